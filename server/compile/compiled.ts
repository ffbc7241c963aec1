/** A plugin's source, made ready for the sandbox. */
export interface Compiled {
  /** The body of a CommonJS module. */
  code: string;
  /** Leads from `code` back to the source. */
  sourceMap: string;
  /** The libraries that it imports, besides the SDK. */
  imports: string[];
  /** Identifies the source and the code. */
  hash: string;
}

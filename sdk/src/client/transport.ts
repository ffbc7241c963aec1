import { type Diagnostic, type ErrorCode, type Remedy, WickworkError } from '../errors.ts';

// The SDK depends on neither Node's types nor the DOM's, so the little that it needs of `fetch` is spelled out here.

/** An `AbortSignal`. */
export interface Signal {
  readonly aborted: boolean;
}

export interface FetchResponse {
  readonly ok: boolean;
  readonly status: number;
  readonly headers: { get(name: string): string | null };
  readonly body: { getReader(): { read(): Promise<{ done: boolean; value?: Uint8Array }> } } | null;
  text(): Promise<string>;
}

declare const fetch: (url: string, init: object) => Promise<FetchResponse>;

/** A file's content: text, bytes or a `Blob`. */
export type FileContent =
  string | Uint8Array | ArrayBuffer | { readonly size: number; arrayBuffer(): Promise<ArrayBuffer> };

export interface ConnectOptions {
  /** The server's address, such as `http://127.0.0.1:8080`. */
  url: string;
  /** An API token. A page that the server itself serves needs none: its cookie is sent. */
  token?: string;
}

export interface CallOptions {
  signal?: Signal;
}

export interface RequestOptions extends CallOptions {
  query?: object;
  json?: unknown;
  file?: FileContent;
}

/** The body of every failure. */
export interface ErrorBody {
  error: {
    id: string;
    code: ErrorCode;
    message: string;
    diagnostics?: Diagnostic[];
    logs?: string[];
    remedies?: Remedy[];
  };
}

export type Method = 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE';

/** Builds a path whose values stay values, whatever they hold. */
export function path(parts: TemplateStringsArray, ...values: (string | number)[]): string {
  return String.raw(parts, ...values.map(encodeURIComponent));
}

/** Requests to one server. Every failure becomes a `WickworkError`. */
export class Transport {
  readonly #url: string;
  readonly #token: string | undefined;

  constructor({ url, token }: ConnectOptions) {
    this.#url = url.replace(/\/(api\/v1\/?)?$/, '');
    this.#token = token;
  }

  async json<Answer>(method: Method, route: string, options: RequestOptions = {}): Promise<Answer> {
    const text = await this.text(method, route, options);
    try {
      return text === '' ? (undefined as Answer) : JSON.parse(text);
    } catch (cause) {
      throw new WickworkError('UNAVAILABLE', `${this.#url} did not answer as a Wickwork server does.`, { cause });
    }
  }

  async text(method: Method, route: string, options: RequestOptions = {}): Promise<string> {
    const response = await this.open(method, route, options);
    return response.text().catch((cause) => this.#unreachable(cause, options));
  }

  /** Gives the response of a request that succeeded, with its body still to be read. */
  async open(method: Method, route: string, options: RequestOptions = {}): Promise<FetchResponse> {
    const { query = {}, json, file, signal } = options;
    const headers: Record<string, string> = this.#token ? { authorization: `Bearer ${this.#token}` } : {};
    if (json !== undefined) headers['content-type'] = 'application/json';
    if (file !== undefined) headers['content-type'] = 'application/octet-stream';
    const pairs = Object.entries(query).flatMap(([name, value]) =>
      value === undefined ? [] : [path`${name}=${value}`],
    );
    const url = `${this.#url}/api/v1${route}${pairs.length > 0 ? `?${pairs.join('&')}` : ''}`;

    const body = json === undefined ? file : JSON.stringify(json);
    const response = await fetch(url, { method, headers, body, signal }).catch((cause) =>
      this.#unreachable(cause, options),
    );
    if (!response.ok) throw await this.#failureOf(response);
    return response;
  }

  #unreachable(cause: unknown, { signal }: CallOptions): never {
    if (signal?.aborted) throw cause;
    throw new WickworkError('UNAVAILABLE', `The server${this.#url && ` at ${this.#url}`} cannot be reached.`, {
      cause,
    });
  }

  async #failureOf(response: FetchResponse): Promise<WickworkError> {
    try {
      const { code, message, ...details } = (JSON.parse(await response.text()) as ErrorBody).error;
      if (typeof code !== 'string') throw new TypeError('The error has no code.');
      return new WickworkError(code, message, {
        ...details,
        retryAfterSeconds: Number(response.headers.get('retry-after')) || undefined,
      });
    } catch (cause) {
      return new WickworkError(
        'UNAVAILABLE',
        `The server answered with status ${response.status} and no explanation.`,
        { cause },
      );
    }
  }
}

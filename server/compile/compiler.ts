import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { WickworkError } from '@wickwork/sdk';
import { built } from '../paths.ts';
import type { Settings } from '../settings.ts';
import { Turns } from '../turns.ts';
import type { Compiled } from './compiled.ts';
import { checkImports, SDK, type Whitelist } from './imports.ts';
import { Positions, START } from './positions.ts';
import { compileError, transform } from './transform.ts';

type CompilerSettings = Pick<Settings, 'imports' | 'maxSourceKb' | 'maxQueued' | 'maxWaitMs'>;

/** Turns TypeScript or JavaScript into code for the sandbox. It never runs the source, and reads no file for it. */
export class Compiler {
  readonly #whitelist: Whitelist;
  readonly #maxSourceKb: number;
  // One source at a time, since stopping esbuild on one that overstays stops all of its work.
  readonly #turns: Turns;

  constructor(settings: CompilerSettings) {
    const exported: Record<string, string[]> = JSON.parse(readFileSync(built('sandbox', 'exports.json'), 'utf8'));
    this.#whitelist = new Map([SDK, ...settings.imports].map((name) => [name, exported[name]]));
    this.#maxSourceKb = settings.maxSourceKb;
    this.#turns = new Turns({ ...settings, places: 1, placesEach: 1 });
  }

  async compile(user: string, source: string): Promise<Compiled> {
    if (typeof source !== 'string') throw new WickworkError('INVALID_REQUEST', 'A plugin’s source must be text.');
    const sizeKb = Math.ceil(Buffer.byteLength(source) / 1024);
    if (sizeKb > this.#maxSourceKb) {
      throw new WickworkError('TOO_LARGE', `The source is ${sizeKb} KB, and the limit is ${this.#maxSourceKb} KB.`);
    }

    const { module, script } = await this.#turns.take(user, () =>
      transform(source.toWellFormed().replace(/^#!/, '//')),
    );
    const hash = createHash('sha256').update(source).update(script.code).digest('hex').slice(0, 32);
    try {
      return { ...script, imports: checkImports(module, this.#whitelist), hash };
    } catch (error) {
      if (!(error instanceof SyntaxError || error instanceof RangeError)) throw error;
      // What esbuild passes and the inspection cannot parse, such as a bad regular expression, has the transformed code's position.
      const { loc } = error as { loc?: { line: number; column: number } };
      const position = loc && new Positions(module).of({ line: loc.line, column: loc.column + 1 });
      const message = /stack/.test(error.message)
        ? 'The source is nested too deeply.'
        : error.message.replace(/ \(\d+:\d+\)$/, '');
      throw compileError([{ ...(position ?? START), message: message.slice(0, 500) }]);
    }
  }
}

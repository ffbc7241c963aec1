import { WickworkError } from '@wickwork/sdk';
import type { Compiled } from '../compile/compiled.ts';
import { Landmarks } from '../compile/landmarks.ts';
import { type Position, Positions } from '../compile/positions.ts';
import { type Failure, fileOf } from './protocol.ts';

type Labelled = Compiled & { label: string };

interface FailureSetting {
  /** What was run, for the message. */
  label: string;
  /** The plugin whose source the caller is looking at; none for a built-in. */
  program?: Compiled;
  /** All the custom code that took part. */
  programs: readonly Labelled[];
  /** The member to point at when the failure has no place of its own. */
  landmarks: string[];
  timeoutMs: number;
  memoryMb: number;
}

const FRAME = /^\s+at .*?(plugin-[0-9a-f]+):(\d+):(\d+)\)?$/gm;

/** The compiler writes an imported `ta` as `import_sdk.ta`, or where it is called as `(0 , import_sdk.ta)`. */
const BUNDLERS_NAME = /\(0 ?, import_\w+\.(\w+)\)|\bimport_\w+\.(\w+)/g;

/** Turns a failure in the sandbox into an error that points into the user's own source. */
export function explain(failure: Failure, setting: FailureSetting, logs: string[] = []): WickworkError {
  const { program } = setting;
  const frames = [...failure.stack.matchAll(FRAME)].map(([, file, line, column]) => ({
    file,
    line: Number(line) - 1,
    column: Number(column),
  }));
  const placeIn = (code: Compiled) => {
    const { positions } = mapOf(code);
    return frames.flatMap((frame) => (frame.file === fileOf(code.hash) ? (positions.of(frame) ?? []) : []))[0];
  };

  const culprit = setting.programs.find(({ hash }) => fileOf(hash) === frames[0]?.file && hash !== program?.hash);
  const reason = reasonOf(failure, setting) + (culprit ? ` (in ${culprit.label}${lineOf(placeIn(culprit))})` : '');
  const place = program && placeIn(program);
  const error = new WickworkError(failure.code, `${setting.label} failed${lineOf(place, ' at')}: ${reason}`, {
    diagnostics: program && [{ ...(place ?? fallbackPlace(failure, program, setting.landmarks)), message: reason }],
    logs: logs.length > 0 ? logs : undefined,
  });
  error.context.plugin = setting.label;
  return error;
}

function reasonOf({ code, message }: Failure, { timeoutMs, memoryMb }: FailureSetting): string {
  if (code === 'TIMEOUT')
    return message || `It ran for more than ${timeoutMs / 1000} s. Look for an endless loop, or use fewer bars.`;
  if (code === 'OUT_OF_MEMORY')
    return `It needed more than ${memoryMb} MB of memory. Keep less per bar, or use fewer bars.`;
  return message.replace(BUNDLERS_NAME, '$1$2');
}

function lineOf(place: Position | undefined, lead = ','): string {
  return place ? `${lead} line ${place.line}` : '';
}

function fallbackPlace(failure: Failure, program: Compiled, members: string[]): Position {
  const { fallbacks } = mapOf(program);
  const mayBeThrown = failure.code === 'PLUGIN_ERROR';
  const key = `${mayBeThrown} ${members}`;
  const known = fallbacks.get(key);
  if (known) return known;
  const landmarks = new Landmarks(program);
  const place = (mayBeThrown ? landmarks.plainThrow() : undefined) ?? landmarks.member(...members);
  fallbacks.set(key, place);
  return place;
}

/** Finding a place means decoding the source map or parsing the plugin, and a batch can fail thousands of times. */
const maps = new WeakMap<Compiled, { positions: Positions; fallbacks: Map<string, Position> }>();

function mapOf(code: Compiled) {
  const map = maps.get(code) ?? { positions: new Positions(code), fallbacks: new Map<string, Position>() };
  maps.set(code, map);
  return map;
}

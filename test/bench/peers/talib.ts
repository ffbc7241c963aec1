import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import './libraries.ts';

const SOURCES = join(import.meta.dirname, 'node_modules/talib/src/lib');
const FUNCTIONS =
  'SMA EMA RSI MACD BBANDS ATR ADX STOCH CCI MFI OBV WMA MA DEMA TEMA TRIMA KAMA MAMA T3 STDDEV VAR TRANGE utility';

/** Compiles TA-Lib's C with the -O2 of its own makefile, and gives what takes each function's median milliseconds on these bars. */
export function buildTaLib({ high, low, close, volume }) {
  const program = join(import.meta.dirname, 'node_modules/time-talib');
  const files = [...FUNCTIONS.split(' ').map((name) => `src/ta_func/ta_${name}.c`), 'src/ta_common/ta_global.c'];
  const includes = ['-Iinclude', '-Isrc/ta_common', '-Isrc/ta_func'];
  execFileSync('cc', ['-O2', '-w', ...includes, join(import.meta.dirname, 'talib.c'), ...files, '-lm', '-o', program], {
    cwd: SOURCES,
  });
  const input = Buffer.concat([high, low, close, volume].map((column) => new Uint8Array(column.buffer)));
  return () => {
    const lines = execFileSync(program, [String(close.length)], { input })
      .toString()
      .trim()
      .split('\n');
    return Object.fromEntries(lines.map((line) => line.split(' ')).map(([name, time]) => [name, Number(time)]));
  };
}

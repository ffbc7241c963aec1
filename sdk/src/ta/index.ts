import * as library from './library.ts';

type Library = typeof library;

type Functions = {
  readonly [Name in keyof Library as Library[Name] extends CallableFunction ? Name : never]: Library[Name];
};

function functionsOfLibrary(): Functions {
  return Object.fromEntries(Object.entries(library).filter(([, member]) => typeof member === 'function')) as Functions;
}

/**
 * The built-in indicators and the series helpers. Each gives one value a bar, with `NaN` where there is none.
 *
 *     ta.sma(ta.rsi(bars.close, 14), 3)
 */
export const ta: Functions = functionsOfLibrary();

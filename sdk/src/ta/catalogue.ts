import type { IndicatorDefinition } from '../indicator.ts';
import * as library from './library.ts';

/** The registry entry of every built-in. */
export const catalogue: readonly IndicatorDefinition[] = Object.values(library).filter(
  (member) => typeof member !== 'function',
);

const STRETCH = 256;

/**
 * Runs a recursive loop from `start` to `end` a stretch at a time, handing each call the state that the last returned.
 *
 * This is for speed alone. V8 optimises one long loop while it runs, and often stays with that code, which allocates
 * its carried numbers on every bar and is several times slower than the code for a function that is called often.
 */
export function inStretches<State>(
  start: number,
  end: number,
  initial: State,
  advance: (state: State, from: number, to: number) => State,
): void {
  let state = initial;
  for (let from = start; from < end; from += STRETCH) state = advance(state, from, Math.min(from + STRETCH, end));
}

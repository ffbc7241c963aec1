let state = 0;

/** Gives the seed that takes up the sequence where it was left. */
export function seedRandom(seed: number): number {
  const left = state;
  state = seed | 0;
  return left;
}

/** A Weyl sequence through MurmurHash3's finaliser: evenly spread, and the same for the same seed. */
function next32(): number {
  state = (state + 0x9e3779b9) | 0;
  let mixed = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
  mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
  return (mixed ^ (mixed >>> 16)) >>> 0;
}

export function tameRandom(): void {
  Object.defineProperty(Math, 'random', { value: () => next32() / 2 ** 32 });
}

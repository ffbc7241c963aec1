// The isolate's own limit counts its heap and ordinary buffers, and only between collections.
// These bound what the process really holds.

const MB = 2 ** 20;
const LOOK_EVERY_MS = 20;

/** Calls `onExcess` if the process grows by more than a run may need. Gives the function that ends the watch. */
export function watchMemory(memoryMb: number, blockBytes: number, onExcess: () => void): () => void {
  // Measured from the start of the run, so that what earlier runs left behind cannot fail this one.
  // The margin is for the collector's own needs and for the copy of the result.
  const limit = process.memoryUsage.rss() + 2 * memoryMb * MB + blockBytes;
  const timer = setInterval(() => {
    if (process.memoryUsage.rss() > limit) onExcess();
  }, LOOK_EVERY_MS);
  return () => clearInterval(timer);
}

/** Whether the process holds so much between runs that it should be replaced. */
export function isBloated(memoryMb: number): boolean {
  return process.memoryUsage.rss() > Math.max(2 * memoryMb, 512) * MB;
}

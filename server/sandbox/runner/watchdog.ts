// The limits that an isolate cannot hold by itself. Its own memory limit counts its heap and ordinary buffers,
// and only between collections; its own timeout covers a whole call.
import type { IndicatorSignal, Task } from '../protocol.ts';

const MB = 2 ** 20;
const LOOK_EVERY_MS = 20;

let lastLook = { at: Number.NEGATIVE_INFINITY, bytes: 0 };

/** A look takes a tenth as long as a short run, so short runs share one. */
function residentBytes(): number {
  const at = performance.now();
  if (at - lastLook.at > LOOK_EVERY_MS / 4) lastLook = { at, bytes: process.memoryUsage.rss() };
  return lastLook.bytes;
}

/** Calls `onExcess` if the process grows by more than a run may need. Gives the function that ends the watch. */
export function watchMemory(memoryMb: number, blockBytes: number, onExcess: () => void): () => void {
  // Measured from the start of the run, so that what earlier runs left behind cannot fail this one.
  // The margin is for the collector's own needs and for the copy of the result.
  const limit = residentBytes() + 2 * memoryMb * MB + blockBytes;
  const timer = setInterval(() => {
    if (residentBytes() > limit) onExcess();
  }, LOOK_EVERY_MS);
  return () => clearInterval(timer);
}

/** Whether the process holds so much between runs that it should be replaced. */
export function isBloated(memoryMb: number): boolean {
  return residentBytes() > Math.max(2 * memoryMb, 512) * MB;
}

/** Gives the signal by which a backtest's indicators are timed. Calls `onOverrun` with the complaint if one overstays. */
export function watchIndicators(task: Task, onOverrun: (message: string) => void): IndicatorSignal {
  let timer: NodeJS.Timeout | undefined;
  return (name) => {
    clearTimeout(timer);
    if (name === null || task.kind !== 'backtest') return;
    const limitMs = task.indicatorTimeoutMs;
    const message = `The indicator ${String(name).slice(0, 64)} ran for more than ${limitMs / 1000} s. Look for an endless loop in it, or use fewer bars.`;
    timer = setTimeout(onOverrun, limitMs, message);
  };
}

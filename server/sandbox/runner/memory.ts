// A run on long bars is quickest in the memory that the last one used, which is still mapped and cached.
import { LEAST_FREED_BYTES } from '../protocol.ts';

/** Gives a large buffer back to the allocator now, not at some later collection. */
export function free(buffer: ArrayBuffer): void {
  if (buffer.byteLength >= LEAST_FREED_BYTES) buffer.transfer(0);
}

/** glibc returns freed memory to the system beyond twice the largest block that it has seen freed, so it is shown one. */
export function keepFreedMemory(): void {
  free(Buffer.allocUnsafeSlow(30 * 2 ** 20).buffer);
}

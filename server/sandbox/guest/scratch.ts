import { onNewColumn } from '@wickwork/sdk/engine';
import { LEAST_FREED_BYTES } from '../protocol.ts';

/*
 * Frees the long columns of one task as the next begins. The collector would get to them only many runs later, so
 * each run would work in memory that is not in the processor's cache.
 */

const { transfer } = ArrayBuffer.prototype;
let buffers: ArrayBuffer[] = [];
let room = 0;

export function freeLater(buffer: ArrayBuffer): void {
  if (buffer.byteLength < LEAST_FREED_BYTES || buffer.byteLength > room) return;
  room -= buffer.byteLength;
  buffers.push(buffer);
}

/** What is on the list cannot be collected, so the coming task may put only `roomBytes` on it. */
export function freeScratch(roomBytes: number): void {
  for (const buffer of buffers) {
    try {
      // Not `buffer.transfer`: a plugin has had the buffer, and none of its code may run in a later task.
      transfer.call(buffer, 0);
    } catch {
      // The plugin detached it first.
    }
  }
  buffers = [];
  room = roomBytes;
}

onNewColumn((column) => freeLater(column.buffer));

import type { Assembly } from '../protocol.ts';
import { free } from './memory.ts';

/** The columns that the server has had this runner keep. Isolates get copies, and the server decides what goes. */
const kept = new Map<number, Uint8Array>();

/** Makes a task's block from what came in the frame and what was kept. */
export function assemble(frame: ArrayBuffer, { pieces, forget }: Assembly): ArrayBuffer {
  let used = 0;
  const parts = pieces.map((piece) => {
    if ('kept' in piece) return kept.get(piece.kept) as Uint8Array;
    const part = new Uint8Array(frame, used, piece.sent * 8);
    used += part.length;
    if (piece.keepAs !== undefined) kept.set(piece.keepAs, part.slice());
    return part;
  });
  for (const id of forget) kept.delete(id);

  const block = Buffer.allocUnsafeSlow(parts.reduce((sum, part) => sum + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    block.set(part, offset);
    offset += part.length;
  }
  free(frame);
  return block.buffer;
}

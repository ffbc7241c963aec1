import type { OnReadOpts } from 'node:net';
import type { Writable } from 'node:stream';

/** One message on the pipe to a runner: two lengths, JSON, then a block of Float64 columns. */
export interface Frame {
  json: string;
  block: ArrayBuffer;
}

export interface FrameLimits {
  jsonBytes: number;
  blockBytes: number;
}

const PREFIX_BYTES = 8;
const INBOX_BYTES = 2 ** 16;

/** A frame's bytes, in parts. The columns are not copied. */
export function frameParts(message: unknown, columns: readonly ArrayBufferView[]): Uint8Array[] {
  const json = JSON.stringify(message);
  const head = Buffer.allocUnsafe(PREFIX_BYTES + Buffer.byteLength(json));
  head.writeUInt32LE(head.length - PREFIX_BYTES, 0);
  head.writeUInt32LE(byteLength(columns), 4);
  head.write(json, PREFIX_BYTES);
  return [head, ...columns.map((column) => new Uint8Array(column.buffer, column.byteOffset, column.byteLength))];
}

/** Calls `onSent` once the other end has taken all but what the pipe itself holds. */
export function writeFrame(
  pipe: Writable,
  message: unknown,
  columns: readonly ArrayBufferView[] = [],
  onSent?: () => void,
): void {
  const parts = frameParts(message, columns);
  pipe.cork();
  for (const [i, part] of parts.entries()) pipe.write(part, i === parts.length - 1 ? onSent : undefined);
  pipe.uncork();
}

export function byteLength(columns: readonly ArrayBufferView[]): number {
  return columns.reduce((sum, column) => sum + column.byteLength, 0);
}

export interface FrameHandlers {
  /** Is told that a frame begins, and how many bytes it has. It gives the most that it may have. */
  admit?(bytes: number): FrameLimits | undefined;
  onFrame(frame: Frame): void;
}

/** Gathers a pipe's bytes into frames. It throws on one that is over the limits, before allocating for it. */
export class FrameReader {
  readonly #handlers: FrameHandlers;
  /** The prefix, and once that has been read, the JSON and the block. */
  #parts: Buffer<ArrayBuffer>[] = [Buffer.alloc(PREFIX_BYTES)];
  #part = 0;
  #filled = 0;

  constructor(handlers: FrameHandlers) {
    this.#handlers = handlers;
  }

  push(chunk: Buffer): void {
    for (let used = 0; used < chunk.length; ) {
      const copied = chunk.copy(this.#parts[this.#part], this.#filled, used);
      used += copied;
      this.#advance(copied);
    }
  }

  /** Has a socket read into this, with the bulk of a large block going straight to its place. */
  onread(onError: (error: unknown) => void): OnReadOpts {
    const inbox = Buffer.allocUnsafeSlow(INBOX_BYTES);
    return {
      buffer: () => {
        const part = this.#parts[this.#part];
        return part.length - this.#filled > INBOX_BYTES ? part.subarray(this.#filled) : inbox;
      },
      callback: (count, buffer) => {
        try {
          if (buffer === inbox) this.push(inbox.subarray(0, count));
          else this.#advance(count);
          return true;
        } catch (error) {
          onError(error);
          return false;
        }
      },
    };
  }

  #advance(count: number): void {
    this.#filled += count;
    while (this.#filled === this.#parts[this.#part].length) {
      const part = this.#parts[this.#part];
      this.#filled = 0;
      if (this.#part === 0) this.#allocate(part.readUInt32LE(0), part.readUInt32LE(4));
      if (++this.#part === this.#parts.length) this.#finish();
    }
  }

  #allocate(jsonBytes: number, blockBytes: number): void {
    const limits = this.#handlers.admit?.(jsonBytes + blockBytes);
    if (limits && (jsonBytes > limits.jsonBytes || blockBytes > limits.blockBytes))
      throw new RangeError('The frame is larger than expected.');
    // "Slow" means outside Node's shared pool: the block owns its memory, and every byte is written before it is read.
    this.#parts.push(Buffer.allocUnsafe(jsonBytes), Buffer.allocUnsafeSlow(blockBytes));
  }

  #finish(): void {
    const [json, block] = this.#parts.splice(1);
    this.#part = 0;
    this.#handlers.onFrame({ json: json.toString(), block: block.buffer });
  }
}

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

export function writeFrame(pipe: Writable, message: unknown, columns: readonly ArrayBufferView[] = []): void {
  const json = JSON.stringify(message);
  const head = Buffer.allocUnsafe(PREFIX_BYTES + Buffer.byteLength(json));
  head.writeUInt32LE(head.length - PREFIX_BYTES, 0);
  head.writeUInt32LE(byteLength(columns), 4);
  head.write(json, PREFIX_BYTES);

  pipe.cork();
  pipe.write(head);
  for (const column of columns) pipe.write(new Uint8Array(column.buffer, column.byteOffset, column.byteLength));
  pipe.uncork();
}

export function byteLength(columns: readonly ArrayBufferView[]): number {
  return columns.reduce((sum, column) => sum + column.byteLength, 0);
}

/** Gathers a pipe's chunks into frames. It throws on one that is over the limits, before allocating for it. */
export class FrameReader {
  readonly #limits: () => FrameLimits;
  readonly #onFrame: (frame: Frame) => void;
  /** The prefix, and once that has been read, the JSON and the block. */
  #parts: Buffer<ArrayBuffer>[] = [Buffer.alloc(PREFIX_BYTES)];
  #part = 0;
  #filled = 0;

  constructor(limits: () => FrameLimits, onFrame: (frame: Frame) => void) {
    this.#limits = limits;
    this.#onFrame = onFrame;
  }

  push(chunk: Buffer): void {
    let used = 0;
    for (;;) {
      const part = this.#parts[this.#part];
      const copied = chunk.copy(part, this.#filled, used);
      used += copied;
      this.#filled += copied;
      if (this.#filled < part.length) return;
      this.#filled = 0;
      if (this.#part === 0) this.#allocate(part.readUInt32LE(0), part.readUInt32LE(4));
      if (++this.#part === this.#parts.length) this.#finish();
    }
  }

  #allocate(jsonBytes: number, blockBytes: number): void {
    const limits = this.#limits();
    if (jsonBytes > limits.jsonBytes || blockBytes > limits.blockBytes)
      throw new RangeError('The frame is larger than expected.');
    // "Slow" means outside Node's shared pool: the block owns its memory, and every byte is written before it is read.
    this.#parts.push(Buffer.allocUnsafe(jsonBytes), Buffer.allocUnsafeSlow(blockBytes));
  }

  #finish(): void {
    const [json, block] = this.#parts.splice(1);
    this.#part = 0;
    this.#onFrame({ json: json.toString(), block: block.buffer });
  }
}

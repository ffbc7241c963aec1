// What a server and its workers agree on. A job's columns and its outcome travel as frames under keys of their own,
// so that BullMQ's records and events stay small.

import { VERSION } from '../paths.ts';
import { type Frame, type FrameLimits, FrameReader, frameParts } from '../sandbox/frames.ts';

/** A worker takes only the jobs of a server of its own version, since the two must have the same guest. */
export const QUEUE = `wickwork-${VERSION}`;

export interface JobData {
  user: string;
  replyLimits: FrameLimits;
}

export const inputKey = (id: string) => `${QUEUE}:input:${id}`;
export const outcomeKey = (id: string) => `${QUEUE}:outcome:${id}`;

export function toBytes(message: unknown, columns: readonly ArrayBufferView[]): Buffer {
  return Buffer.concat(frameParts(message, columns));
}

/** Throws unless the bytes are one frame within the limits. */
export function fromBytes(bytes: Buffer, limits?: FrameLimits): Frame {
  const frames: Frame[] = [];
  new FrameReader({ admit: () => limits, onFrame: (frame) => frames.push(frame) }).push(bytes);
  if (frames.length !== 1) throw new RangeError('The bytes are not one frame.');
  return frames[0];
}

/** A Redis URL without its password, for messages. */
export function addressOf(url: string): string {
  const { protocol, host } = new URL(url);
  return `${protocol}//${host}`;
}

import type { Caller } from '../accounts/caller.ts';

export interface ChannelEvent {
  event: string;
  id?: number;
  data: unknown;
}

export interface Listener {
  /** There may be something to read. */
  wake(): void;
  /** The channel cannot go on. */
  end(reason: unknown): void;
}

/** Events that a reader pulls when it is ready for them, so that nothing queues up behind a slow one. */
export interface Channel {
  /** What is new since the last read, with the rights that the caller has now. A failure ends the channel. */
  read(caller: Caller): Promise<ChannelEvent[]>;
  /** Gives the function that stops listening. */
  listen(listener: Listener): () => void;
}

export type * from './alert-types.ts';
export type { Subscription } from './event-stream.ts';
export type * from './live-types.ts';
export type * from './screen-types.ts';

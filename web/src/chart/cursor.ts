import { createStore, type Store } from '../store.ts';

/** The bar that is pointed at, shared by a chart and the table of its values. `by` says which of them moved it. */
export type Cursor = Store<{ date: number; by: 'pointer' | 'keyboard' | 'table' } | undefined>;

export const createCursor = (): Cursor => createStore<ReturnType<Cursor['get']>>(undefined);

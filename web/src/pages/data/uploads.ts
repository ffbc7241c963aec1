// Files on their way in. They are kept outside React, so that charting one does not lose the others.
import type { ImportOptions, ImportResult } from '@wickwork/sdk/client';
import { api, noticeExpiry, reread } from '../../api/client.ts';
import { createStore } from '../../store.ts';
import type { Shelf } from './shelves.ts';

export interface Upload {
  id: number;
  file: File;
  shelf: Shelf;
  name: string;
  options: ImportOptions;
  status: 'reading' | 'refused' | 'ready' | 'importing' | 'imported';
  result?: ImportResult;
  error?: unknown;
}

export const uploads = createStore<Upload[]>([]);

let lastId = 0;
/** Files are sent one at a time: the server bounds a user's queue, and the browser its connections. */
let turn = Promise.resolve();

export function amend(id: number, change: Partial<Upload>): void {
  uploads.set(uploads.get().map((upload) => (upload.id === id ? { ...upload, ...change } : upload)));
}

export function dismiss(ids: readonly number[]): void {
  uploads.set(uploads.get().filter(({ id }) => !ids.includes(id)));
}

/** `brk.b.csv.gz` as `BRK.B`. */
function nameOf({ name }: File): string {
  const stem = name.replace(/(\.(csv|tsv|txt|dat|prn|jsonl?|ndjson|xlsx|gz|zip))+$/i, '').replace(/ \(\d+\)$/, '');
  return stem
    .toUpperCase()
    .replace(/[^\p{L}\p{N}_.=^!&-]+/gu, '_')
    .replace(/^[_.=!&-]+|_+$/g, '')
    .slice(0, 48);
}

export function addFiles(files: readonly File[], shelf: Shelf): void {
  const added = files.map(
    (file): Upload => ({ id: ++lastId, file, shelf, name: nameOf(file), options: {}, status: 'reading' }),
  );
  uploads.set([...added, ...uploads.get()]);
  for (const upload of added) preview(upload);
}

/** Has the server read the file and store nothing. A later reading supersedes this one. */
export function preview({ id, file, shelf, options: given }: Upload): void {
  const options = { ...given };
  const isWanted = () => uploads.get().some((upload) => upload.id === id && upload.options === options);
  amend(id, { shelf, options, status: 'reading' });
  turn = turn.then(async () => {
    if (!isWanted()) return;
    try {
      // The name is judged on import, so that typing one does not send the file again.
      const result = await api[shelf].import('PREVIEW', file, { ...options, dryRun: true });
      if (isWanted()) amend(id, { status: 'ready', result, error: undefined });
    } catch (error) {
      void noticeExpiry(error);
      if (isWanted()) amend(id, { status: 'refused', result: undefined, error });
    }
  });
}

export function store({ id, file, shelf, name, options }: Upload): void {
  amend(id, { status: 'importing', error: undefined });
  turn = turn.then(async () => {
    try {
      const result = await api[shelf].import(name.trim(), file, options);
      await reread(shelf);
      amend(id, { status: 'imported', result });
    } catch (error) {
      void noticeExpiry(error);
      amend(id, { status: 'ready', error });
    }
  });
}

export const canStore = ({ status, name }: Upload): boolean => status === 'ready' && name.trim() !== '';

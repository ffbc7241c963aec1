// Unsaved sources, kept in the browser for each user under the path of the view that edits them.
import { useMemo } from 'react';
import { readStored, storedKeys, writeStored } from '../../storage.ts';
import { createStore, useStore } from '../../store.ts';

export interface Draft {
  path: string;
  source: string;
  /** The version that it was edited from, or 0 for a new plugin. */
  baseVersion: number;
}

const revision = createStore(0);
const announce = () => revision.set(revision.get() + 1);
addEventListener('storage', announce);

/** Paths that name one plugin give one key, whatever their case and separators. */
export const pathKey = (path: string) => path.toUpperCase().replace(/%20|-/g, '_');

const keyOf = (user: string, path: string) => `draft:${user}:${pathKey(path)}`;

export function readDraft(user: string, path: string): Draft | undefined {
  const draft = readStored<Draft>(keyOf(user, path));
  return typeof draft?.source === 'string' ? draft : undefined;
}

/** Returns whether the browser took it. */
export function writeDraft(user: string, draft: Draft): boolean {
  const stored = writeStored(keyOf(user, draft.path), draft);
  announce();
  return stored;
}

/** Removes a draft only if it is this one. Another tab may have written its own since. */
export function removeDraft(user: string, { path, source }: Pick<Draft, 'path' | 'source'>): void {
  if (readDraft(user, path)?.source !== source) return;
  writeStored(keyOf(user, path), undefined);
  announce();
}

export function useDrafts(user: string): Draft[] {
  const current = useStore(revision);
  return useMemo(
    () =>
      storedKeys(`draft:${user}:`)
        .sort()
        .flatMap((key) => readStored<Draft>(key) ?? []),
    [user, current],
  );
}

/** Where a new plugin from a template can be written without taking the place of an earlier one's draft. */
export function freePath(user: string, templateId: string): string {
  let path = `/new/${templateId}`;
  for (let copy = 2; readDraft(user, path); copy++) path = `/new/${templateId}/${copy}`;
  return path;
}

/** Keeps a source as a new plugin's draft, and gives the path that edits it. */
export function startDraft(user: string, source: string): string {
  const path = freePath(user, 'blank');
  if (!writeDraft(user, { path, source, baseVersion: 0 })) {
    throw new Error("This browser's storage is full or switched off, so a draft cannot be started.");
  }
  return path;
}

export const lastOpened = (user: string) => readStored<string>(`last-opened:${user}`);

export const rememberOpened = (user: string, path: string | undefined) => writeStored(`last-opened:${user}`, path);

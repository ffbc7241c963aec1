import { readStored, writeStored } from '../../storage.ts';
import { createStore } from '../../store.ts';

/** A narrower window needs all its width for the editor and the chart. */
const WIDE_ENOUGH = 1280;

export const catalogueOpen = createStore(readStored<boolean>('catalogue-open') ?? innerWidth >= WIDE_ENOUGH);

export function toggleCatalogue(): void {
  catalogueOpen.set(!catalogueOpen.get());
  writeStored('catalogue-open', catalogueOpen.get());
}

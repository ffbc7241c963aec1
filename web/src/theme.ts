import { readStored, writeStored } from './storage.ts';
import { createStore, useStore } from './store.ts';

export type Theme = 'light' | 'dark';

const prefersDark = matchMedia('(prefers-color-scheme: dark)');
const systemTheme = (): Theme => (prefersDark.matches ? 'dark' : 'light');
const chosenTheme = () => readStored<Theme>('theme') ?? systemTheme();

export const theme = createStore(chosenTheme());

function show(next: Theme): void {
  document.documentElement.dataset.theme = next;
  theme.set(next);
}

show(theme.get());
prefersDark.addEventListener('change', () => show(chosenTheme()));

/** Choosing what the system uses goes back to following the system. */
export function toggleTheme(): void {
  const next = theme.get() === 'dark' ? 'light' : 'dark';
  writeStored('theme', next === systemTheme() ? undefined : next);
  show(next);
}

export const useTheme = (): Theme => useStore(theme);

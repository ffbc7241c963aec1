import { X } from 'lucide-react';
import { messageOf } from '../api/client.ts';
import { createStore, useStore } from '../store.ts';
import type { Tone } from './badge.tsx';
import { IconButton } from './button.tsx';
import { TONE_ICONS } from './notice.tsx';

interface Toast {
  message: string;
  tone: Tone;
}

const MAX_SHOWN = 3;
const shown = createStore<Toast[]>([]);
const dismiss = (gone: Toast) => shown.set(shown.get().filter((other) => other !== gone));

/** A passing word on something that the user just did. */
export function toast(message: string, tone: Tone = 'success'): void {
  const added = { message, tone };
  shown.set([...shown.get().filter((other) => other.message !== message), added].slice(-MAX_SHOWN));
  setTimeout(() => dismiss(added), tone === 'success' ? 4000 : 10_000);
}

export const toastError = (error: unknown): void => toast(messageOf(error), 'danger');

export function Toasts() {
  return (
    <div className="toasts" role="status">
      {useStore(shown).map((each) => {
        const Icon = TONE_ICONS[each.tone];
        return (
          <div key={each.message} className={`toast tone-${each.tone}`}>
            <Icon />
            <span>{each.message}</span>
            <IconButton icon={X} label="Dismiss" size="small" onClick={() => dismiss(each)} />
          </div>
        );
      })}
    </div>
  );
}

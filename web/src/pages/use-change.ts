import { useMutation } from '@tanstack/react-query';
import { reread } from '../api/client.ts';
import { toastError } from '../ui/toast.tsx';

/** A change on the server, after which the queries under `key` are read again. Its caller shows its error. */
export function useChange<Input = void, Answer = unknown>(key: string, change: (input: Input) => Promise<Answer>) {
  // Not awaited: the fresh list may remove the row that asked, before its `onSuccess` has run.
  return useMutation({ mutationFn: change, onSettled: () => void reread(key) });
}

export const TOAST_ERRORS = { onError: toastError };

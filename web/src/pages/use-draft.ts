import { useState } from 'react';

/** A value that a form edits. It starts anew whenever `source` changes, as it does on Back. */
export function useDraft<Value>(source: Value): [Value, (draft: Value) => void] {
  const from = JSON.stringify(source);
  const [held, hold] = useState({ from, draft: source });
  if (held.from !== from) hold({ from, draft: source });
  return [held.from === from ? held.draft : source, (draft) => hold({ from, draft })];
}

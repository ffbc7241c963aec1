import { FileUp } from 'lucide-react';
import { useLayoutEffect, useRef, useState } from 'react';
import { Button } from '../../ui/button.tsx';
import type { Shelf } from './shelves.ts';
import { addFiles } from './uploads.ts';

const PROMPTS = {
  symbols: ['Drop files of price bars here', 'CSV, JSON or xlsx, as your broker or exchange saves them.'],
  series: ['Drop files of dates and values here', 'CSV, JSON or xlsx, with a date and one column of values.'],
};

/** Takes files that are dropped anywhere on the page, since a near miss would make the browser open the file. */
function useFileDrop(shelf: Shelf): boolean {
  const [isOver, setOver] = useState(false);
  // On a busy machine a plain effect runs well after the zone can be seen.
  useLayoutEffect(() => {
    const listening = new AbortController();
    const onFiles = (type: 'dragover' | 'dragleave' | 'drop', handle: (event: DragEvent) => void) =>
      addEventListener(
        type,
        (event) => {
          if (!event.dataTransfer?.types.includes('Files')) return;
          event.preventDefault();
          handle(event);
        },
        listening,
      );
    onFiles('dragover', () => setOver(true));
    onFiles('dragleave', ({ relatedTarget }) => setOver(relatedTarget !== null));
    onFiles('drop', ({ dataTransfer }) => {
      setOver(false);
      addFiles([...(dataTransfer?.files ?? [])], shelf);
    });
    return () => listening.abort();
  }, [shelf]);
  return isOver;
}

export function DropZone({ shelf }: { shelf: Shelf }) {
  const input = useRef<HTMLInputElement>(null);
  const isOver = useFileDrop(shelf);
  const [prompt, formats] = PROMPTS[shelf];
  return (
    <div className="data-drop" data-over={isOver || undefined}>
      <FileUp />
      <div>
        <strong>{prompt}</strong>
        <p className="muted">{formats} You see how each was read before anything is stored.</p>
      </div>
      <Button variant="primary" onClick={() => input.current?.click()}>
        Choose files
      </Button>
      <input
        ref={input}
        type="file"
        multiple
        hidden
        onChange={({ target }) => {
          addFiles([...(target.files ?? [])], shelf);
          target.value = '';
        }}
      />
    </div>
  );
}

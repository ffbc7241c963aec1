import { formatCount } from '../../format.ts';
import { useStore } from '../../store.ts';
import { Button } from '../../ui/button.tsx';
import { Imported, UploadCard } from './upload-card.tsx';
import { canStore, dismiss, store, uploads } from './uploads.ts';

export function UploadList() {
  const all = useStore(uploads);
  const waiting = all.filter(({ status }) => status !== 'imported' && status !== 'importing');
  const ready = all.filter(canStore);
  const refused = all.filter(({ status }) => status === 'refused');
  return (
    <>
      {waiting.length > 1 && (
        <div className="heading">
          <p role="status">
            <strong>{formatCount(waiting.length, 'file')}:</strong> {ready.length} ready
            {refused.length > 0 && `, ${refused.length} refused`}
          </p>
          <div className="row">
            <Button onClick={() => dismiss(waiting.map(({ id }) => id))}>Discard all</Button>
            <Button variant="primary" disabled={ready.length === 0} onClick={() => ready.forEach(store)}>
              Import {formatCount(ready.length, 'file')}
            </Button>
          </div>
        </div>
      )}
      {all.map((upload) =>
        upload.status === 'imported' ? (
          <Imported key={upload.id} upload={upload} />
        ) : (
          <UploadCard key={upload.id} upload={upload} />
        ),
      )}
    </>
  );
}

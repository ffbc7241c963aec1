import { symbolKey } from '@wickwork/sdk/engine';
import { ChartCandlestick, X } from 'lucide-react';
import { messageOf } from '../../api/client.ts';
import { useUser } from '../../api/session.ts';
import { formatCount, formatNumber } from '../../format.ts';
import { chartPath } from '../../paths.ts';
import { Badge } from '../../ui/badge.tsx';
import { Button, ButtonLink, IconButton } from '../../ui/button.tsx';
import { Field } from '../../ui/field.tsx';
import { ErrorNotice, Notice } from '../../ui/notice.tsx';
import { Card } from '../../ui/page.tsx';
import { Loading } from '../../ui/states.tsx';
import { OptionsForm } from './options-form.tsx';
import { Reading } from './reading.tsx';
import { waysToRead, withoutFlags } from './remedies.ts';
import { datasetPath, type Shelf, useShelf, WORDS } from './shelves.ts';
import { amend, canStore, dismiss, preview, store, type Upload } from './uploads.ts';

const BADGES = {
  reading: <Badge>reading…</Badge>,
  refused: <Badge tone="danger">refused</Badge>,
  ready: <Badge tone="info">not stored yet</Badge>,
  importing: <Badge>importing…</Badge>,
  imported: null,
};

/** A file that waits to be imported: how it was read, or why it was not. */
export function UploadCard({ upload }: { upload: Upload }) {
  const { id, file, shelf, status, result, error } = upload;
  const actions = (
    <>
      {BADGES[status]}
      <IconButton
        icon={X}
        label={`Discard ${file.name}`}
        disabled={status === 'importing'}
        onClick={() => dismiss([id])}
      />
    </>
  );
  return (
    <Card title={file.name} actions={actions}>
      {result && <Reading shelf={shelf} result={result} />}
      {status === 'reading' && !result && <Loading label="Reading the file…" />}
      {status === 'refused' && <Refusal upload={upload} />}
      <OptionsForm upload={upload} />
      {result && <ErrorNotice error={error} />}
      <Destination upload={upload} />
    </Card>
  );
}

function Refusal({ upload }: { upload: Upload }) {
  const remedies = waysToRead(upload.error);
  return (
    <>
      <Notice tone="danger">{withoutFlags(messageOf(upload.error))}</Notice>
      {remedies.length > 0 && (
        <div className="row">
          <strong>Read it with</strong>
          {remedies.map(({ label, options }) => (
            <Button key={label} onClick={() => preview({ ...upload, options: { ...upload.options, ...options } })}>
              {label}
            </Button>
          ))}
        </div>
      )}
    </>
  );
}

function Destination({ upload }: { upload: Upload }) {
  const { id, shelf, name, status, result } = upload;
  const user = useUser();
  const namesake = useShelf(shelf).data?.find(({ symbol }) => symbol === symbolKey(name));
  const { row } = WORDS[shelf];
  return (
    <form
      className="form-foot data-destination"
      onSubmit={(event) => {
        event.preventDefault();
        if (canStore(upload)) store(upload);
      }}
    >
      <Field label="Import as">
        <select
          value={shelf}
          disabled={status === 'importing'}
          onChange={({ target }) => preview({ ...upload, shelf: target.value as Shelf })}
        >
          <option value="symbols">A symbol’s bars</option>
          <option value="series">An outside series</option>
        </select>
      </Field>
      <Field label="Name">
        <input
          required
          value={name}
          maxLength={48}
          spellCheck={false}
          readOnly={status === 'importing'}
          onChange={({ target }) => amend(id, { name: target.value })}
        />
      </Field>
      <p className="small muted">
        {namesake?.owner === user.name &&
          `Merges into your ${namesake.symbol}, which has ${formatCount(namesake.count, row)}. Those of the same date are replaced.`}
        {namesake &&
          namesake.owner !== user.name &&
          `For you alone, this takes the place of the ${namesake.owner ? 'shared' : 'sample'} ${namesake.symbol}.`}
      </p>
      <Button type="submit" variant="primary" busy={status === 'importing'} disabled={status === 'reading' || !result}>
        Import {result && formatCount(result.count, row)}
      </Button>
    </form>
  );
}

export function Imported({ upload: { id, file, shelf, name, result } }: { upload: Upload }) {
  const { count = 0, total = 0 } = result ?? {};
  const symbol = symbolKey(name);
  const to = shelf === 'symbols' ? chartPath({ symbol }) : datasetPath(shelf, symbol);
  const actions = (
    <>
      <ButtonLink to={to} icon={ChartCandlestick}>
        Chart {symbol}
      </ButtonLink>
      <IconButton icon={X} label="Dismiss" onClick={() => dismiss([id])} />
    </>
  );
  return (
    <Notice tone="success" action={actions}>
      <span role="status">
        Imported {formatCount(count, WORDS[shelf].row)} from {file.name} into <strong>{symbol}</strong>
        {total > count && `, which now has ${formatNumber(total, 0)}`}.
      </span>
    </Notice>
  );
}

import type { ImportOptions } from '@wickwork/sdk/client';
import { type ChangeEvent, useEffect, useState } from 'react';
import { hasCode } from '../../api/client.ts';
import { Button } from '../../ui/button.tsx';
import { Field } from '../../ui/field.tsx';
import { useDraft } from '../use-draft.ts';
import { DATE_FORMATS, DECIMAL_MARKS } from './remedies.ts';
import { preview, type Upload } from './uploads.ts';
import { ZoneInput } from './zone-input.tsx';

const DETECT = 'From the file';

const choices = (labels: Record<string, string>) =>
  Object.entries({ '': DETECT, ...labels }).map(([value, label]) => (
    <option key={value} value={value}>
      {label}
    </option>
  ));

/** The import options, which settle what a file leaves open. */
export function OptionsForm({ upload }: { upload: Upload }) {
  const { options, shelf, status, error } = upload;
  const [draft, setDraft] = useDraft(options);
  const [isOpen, setOpen] = useState(false);
  const needsOptions = hasCode(error, 'INVALID_BARS') && !error.remedies;
  useEffect(() => {
    if (needsOptions) setOpen(true);
  }, [needsOptions]);

  function read(fields: ImportOptions) {
    // A message spells an option as `columns=close=NAME`, and all of that may have been pasted.
    const bare = Object.entries(fields).map(([name, value]) => [name, value.replace(`${name}=`, '').trim()]);
    const given = bare.filter(([, value]) => value !== '');
    preview({ ...upload, options: Object.fromEntries(given) });
  }

  // What is shown is what gets imported, so a choice counts at once, and a text as soon as it is left.
  const bind = (name: keyof ImportOptions) => ({
    value: draft[name] ?? '',
    onChange({ target }: ChangeEvent<HTMLInputElement | HTMLSelectElement>) {
      (target instanceof HTMLSelectElement ? read : setDraft)({ ...draft, [name]: target.value });
    },
    onBlur: () => (draft[name] ?? '') !== (options[name] ?? '') && read(draft),
  });

  return (
    <details open={isOpen} onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>
        Import options{' '}
        <span className="muted small">
          {Object.entries(options)
            .map(([name, value]) => `${name}=${value}`)
            .join('; ')}
        </span>
      </summary>
      <form
        className="stack"
        onSubmit={(event) => {
          event.preventDefault();
          read(draft);
        }}
      >
        <fieldset className="data-options" disabled={status === 'importing'}>
          <Field label="Date format">
            <select {...bind('dateFormat')}>{choices(DATE_FORMATS)}</select>
          </Field>
          <Field label="Time zone" hint="Of times that name none">
            <ZoneInput {...bind('timeZone')} placeholder="UTC" />
          </Field>
          <Field label="Decimal mark">
            <select {...bind('decimal')}>{choices(DECIMAL_MARKS)}</select>
          </Field>
          <Field label="Columns" hint="By heading, or position from 1">
            <input {...bind('columns')} placeholder={shelf === 'symbols' ? 'date=Time,close=5' : 'date=Time,value=2'} />
          </Field>
          {shelf === 'symbols' && (
            <Field label="Prices">
              <select {...bind('prices')}>{choices({ '': 'As traded', adjusted: 'Adjusted' })}</select>
            </Field>
          )}
          <Field label="Ticker" hint="In a file that holds several">
            <input {...bind('ticker')} />
          </Field>
          <Field label="Sheet" hint="Of a workbook">
            <input {...bind('sheet')} />
          </Field>
          <Field label="Encoding" hint="Such as windows-1251">
            <input {...bind('encoding')} placeholder={DETECT} />
          </Field>
        </fieldset>
        <div className="row">
          <Button type="submit" busy={status === 'reading' || status === 'importing'}>
            Read again
          </Button>
        </div>
      </form>
    </details>
  );
}

import type { ScreenRequest } from '@wickwork/sdk/client';
import { BellPlus, Play, Save } from 'lucide-react';
import { useState } from 'react';
import { IntervalSelect } from '../../plugin/market-pickers.tsx';
import { Button, ButtonLink } from '../../ui/button.tsx';
import { ConfirmDialog } from '../../ui/dialog.tsx';
import { Field } from '../../ui/field.tsx';
import { Card } from '../../ui/page.tsx';
import { toast } from '../../ui/toast.tsx';
import { ConditionBuilder } from '../conditions/condition-builder.tsx';
import { writeRequest } from '../conditions/conditions.ts';
import { SymbolsField } from '../symbols-field.tsx';
import { useSavedScreens, useScreenSaving } from './hooks.ts';

interface ScreenFormProps {
  draft: ScreenRequest;
  /** Of the saved screen that it came from. */
  name?: string;
  busy: boolean;
  onChange(draft: ScreenRequest): void;
  onRun(savedAs?: string): void;
}

export function ScreenForm({ draft, name, busy, onChange, onRun }: ScreenFormProps) {
  const [saving, setSaving] = useState(false);
  return (
    <Card>
      <form
        className="stack"
        onSubmit={(event) => {
          event.preventDefault();
          onRun();
        }}
      >
        <ConditionBuilder where={draft.where} onChange={(where) => onChange({ ...draft, where })} />
        <div className="form-foot screen-scope">
          <SymbolsField
            value={draft.symbols ?? []}
            whenEmpty="All symbols"
            onChange={(symbols) => onChange({ ...draft, symbols: symbols.length > 0 ? symbols : undefined })}
          />
          <Field label="Interval">
            <IntervalSelect value={draft.interval} onChange={(interval) => onChange({ ...draft, interval })} />
          </Field>
          <div className="row">
            <ButtonLink variant="ghost" icon={BellPlus} to={`/alerts/new?${writeRequest(draft)}`}>
              Make an alert
            </ButtonLink>
            <Button icon={Save} onClick={() => setSaving(true)}>
              Save…
            </Button>
            <Button type="submit" variant="primary" icon={Play} busy={busy}>
              Run screen
            </Button>
          </div>
        </div>
      </form>
      {saving && <SaveDialog draft={draft} name={name} onRun={onRun} onClose={() => setSaving(false)} />}
    </Card>
  );
}

function SaveDialog(props: Pick<ScreenFormProps, 'draft' | 'name' | 'onRun'> & { onClose(): void }) {
  const { draft, onRun, onClose } = props;
  const [name, setName] = useState(props.name ?? '');
  const saving = useScreenSaving(draft);
  const namesake = useSavedScreens().data?.find((saved) => saved.name.toLowerCase() === name.trim().toLowerCase());
  function onSuccess(saved: { name: string }) {
    toast(`Saved ${saved.name}`);
    onClose();
    onRun(saved.name);
  }
  return (
    <ConfirmDialog
      title="Save the screen"
      confirm={namesake ? 'Replace' : 'Save'}
      busy={saving.isPending}
      error={saving.error}
      onClose={onClose}
      onConfirm={() => saving.mutate(name.trim(), { onSuccess })}
    >
      <Field label="Name" hint={namesake && 'This replaces the saved screen of that name.'}>
        <input required autoComplete="off" value={name} onChange={({ target }) => setName(target.value)} />
      </Field>
    </ConfirmDialog>
  );
}

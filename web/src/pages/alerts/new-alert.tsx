import type { AlertRequest } from '@wickwork/sdk/client';
import { useState } from 'react';
import { useNavigate, useSearchParams } from 'react-router';
import { useSymbols } from '../../api/queries.ts';
import { IntervalSelect, SymbolSelect, useSymbolInfo } from '../../plugin/market-pickers.tsx';
import { Button, ButtonLink } from '../../ui/button.tsx';
import { Field } from '../../ui/field.tsx';
import { ErrorNotice, Notice } from '../../ui/notice.tsx';
import { Card, Page } from '../../ui/page.tsx';
import { Loaded } from '../../ui/states.tsx';
import { toast } from '../../ui/toast.tsx';
import { ConditionBuilder } from '../conditions/condition-builder.tsx';
import { readRequest } from '../conditions/conditions.ts';
import { useAlertCreation } from './hooks.ts';

/** The URL may bring a symbol, and a screen's conditions. */
export function NewAlert() {
  const [query] = useSearchParams();
  const { where = [{ name: 'RSI', op: 'crossesUnder', value: 30 }], interval } = readRequest(query) ?? {};
  return (
    <Page title="New alert" description="It fires on each bar that closes with all its conditions met.">
      <Loaded query={useSymbols()}>
        {(symbols) => {
          const symbol = query.get('symbol') ?? (symbols.find(({ owner }) => owner !== null) ?? symbols[0]).symbol;
          return <AlertForm start={{ symbol, interval, where }} />;
        }}
      </Loaded>
    </Page>
  );
}

function AlertForm({ start }: { start: AlertRequest }) {
  const navigate = useNavigate();
  const creation = useAlertCreation();
  const [draft, setDraft] = useState(start);
  const { symbol, interval, where, name = '' } = draft;
  const isSample = useSymbolInfo(symbol)?.owner === null;

  function onSuccess() {
    toast(`Watching ${symbol}`);
    navigate('/alerts', { replace: true });
  }

  return (
    <Card>
      <form
        className="stack"
        onSubmit={(event) => {
          event.preventDefault();
          creation.mutate({ ...draft, name: name.trim() || undefined }, { onSuccess });
        }}
      >
        <div className="fields">
          <Field label="Symbol">
            <SymbolSelect value={symbol} onChange={(next) => setDraft({ ...draft, symbol: next })} />
          </Field>
          <Field label="Interval">
            <IntervalSelect
              symbol={symbol}
              value={interval}
              onChange={(next) => setDraft({ ...draft, interval: next })}
            />
          </Field>
          <Field label="Name">
            <input
              placeholder="Optional"
              value={name}
              onChange={({ target }) => setDraft({ ...draft, name: target.value })}
            />
          </Field>
        </div>
        {isSample && (
          <Notice>
            {symbol} is a sample and gets no new bars, so this alert stays quiet until you import bars under that name.
          </Notice>
        )}
        <ConditionBuilder where={where} onChange={(next) => setDraft({ ...draft, where: next })} />
        <ErrorNotice error={creation.error} />
        <div className="form-foot">
          <div className="row">
            <ButtonLink to="/alerts">Cancel</ButtonLink>
            <Button type="submit" variant="primary" busy={creation.isPending}>
              Create alert
            </Button>
          </div>
        </div>
      </form>
    </Card>
  );
}

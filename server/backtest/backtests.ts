import { type PluginInfo, ta, WickworkError } from '@wickwork/sdk';
import type { BacktestRequest, BacktestResult, BacktestSubject } from '@wickwork/sdk/client';
import { intervalOf, lastDateOf, type ResolvedParams, resolveParams, showDate, symbolKey } from '@wickwork/sdk/engine';
import type { Caller } from '../accounts/caller.ts';
import { dependenciesOf, lookingAhead } from '../registry/dependencies.ts';
import { programOf } from '../registry/drafts.ts';
import { parseReference } from '../registry/names.ts';
import { addNeeds, type Needs } from '../registry/plans.ts';
import type { Registry } from '../registry/registry.ts';
import { labelOf, type VersionHead } from '../registry/version-store.ts';
import type { Program } from '../sandbox/program.ts';
import type { Played, Sandbox } from '../sandbox/sandbox.ts';
import type { Settings } from '../settings.ts';
import { type LoadedData, loadData } from './backtest-data.ts';
import { buyAndHoldOf, metricsOf } from './metrics.ts';
import { backtestRequest, type CheckedRequest, readRequest } from './requests.ts';
import { thinned } from './thinning.ts';

export interface BacktestParts {
  settings: Pick<Settings, 'backtestTimeoutMs' | 'maxBars'>;
  sandbox: Sandbox;
  registry: Registry;
}

/** A request whose strategy has been found and may be run, with any params. */
export interface BacktestPlan {
  caller: Caller;
  request: CheckedRequest;
  program: Program<PluginInfo>;
  subject: BacktestSubject;
  /** The stored versions that take part. */
  versions: VersionHead[];
  /** The data that was last read. Params seldom change what is needed, so a sweep reads it once. */
  loaded?: { key: string; data: LoadedData };
}

const refOf = ({ owner, name, version }: VersionHead) => ({ owner, name, version });

/** Running strategies over bars. A result's `dates` may be shared with the caller's bars or with a cache. */
export class Backtests {
  readonly #parts: BacktestParts;

  constructor(parts: BacktestParts) {
    this.#parts = parts;
  }

  async run(caller: Caller, given: unknown, signal?: AbortSignal): Promise<BacktestResult> {
    const plan = await this.plan(caller, readRequest(backtestRequest, given));
    const params = resolveParams(plan.program.spec, plan.request.params ?? undefined);
    return thinned(await this.execute(plan, params, signal), plan.request.maxPoints);
  }

  async plan(caller: Caller, request: CheckedRequest): Promise<BacktestPlan> {
    const { program, head, used } = await this.#find(caller, request);
    const { spec } = program;
    const suspects = lookingAhead(this.#parts.registry.store, used);
    if (suspects.length > 0 && !request.allowLookAhead) {
      throw new WickworkError(
        'CONFLICT',
        `${spec.name} uses ${suspects.map(labelOf).join(', ')}, which failed the look-ahead check, so it would trade on later bars. Mend that and save the strategy again, or run it with look-ahead (allowLookAhead).`,
        { remedies: [{ option: 'allowLookAhead', value: true }] },
      );
    }
    const subject = {
      name: spec.name,
      owner: head?.owner ?? null,
      version: head?.version ?? null,
      spec,
      uses: used.map(refOf),
      lookAhead: suspects.map(refOf),
    };
    return { caller, request, program, subject, versions: head ? [head, ...used] : used };
  }

  /** Throws if a version of the plan has been revoked or deleted since it was made. */
  confirm({ versions }: BacktestPlan): void {
    const gone = versions.find(({ id }) => (this.#parts.registry.store.byId(id)?.status ?? 'revoked') === 'revoked');
    if (gone) throw new WickworkError('FORBIDDEN', `${labelOf(gone)} has been revoked or deleted.`);
  }

  load(plan: BacktestPlan, params: ResolvedParams): LoadedData {
    const { registry, settings } = this.#parts;
    const { caller, request, program } = plan;
    const needs: Needs = { symbols: new Set(), series: new Set() };
    addNeeds(needs, program.spec, params, program);
    for (const value of Object.values(params))
      if (typeof value === 'object' && 'symbol' in value) needs.symbols.add(symbolKey(value.symbol));
    const interval = intervalOf(program.spec, params);
    const key = JSON.stringify([interval, [...needs.symbols], [...needs.series]]);
    if (plan.loaded?.key !== key) {
      const parts = { datasets: registry.datasets, maxBars: settings.maxBars };
      plan.loaded = { key, data: loadData(parts, caller, request, needs, interval) };
    }
    return plan.loaded.data;
  }

  async execute(plan: BacktestPlan, params: ResolvedParams, signal?: AbortSignal): Promise<BacktestResult> {
    const { sandbox, settings } = this.#parts;
    const { caller, request, program, subject } = plan;
    const { cash, feeBps, slippageBps } = request;
    const data = this.load(plan, params);
    const terms = { params, from: data.from, cash, feeBps, slippageBps };
    const trial = { program, data, terms, timeoutMs: settings.backtestTimeoutMs };
    const played = await sandbox.backtest(caller.name, trial, signal);

    const { dates, equity, trades, openPositions, openOrders, rejectedOrders, logs, elapsedMs } = played;
    const buyAndHold = buyAndHoldOf(data.markets, dates, cash);
    return {
      ...subject,
      params,
      symbols: data.markets.map(({ symbol }) => symbol),
      interval: data.interval,
      request: { ...pinnedRequest(plan), params, from: data.from, to: data.to },
      metrics: metricsOf(played, buyAndHold),
      warnings: warningsOf(subject, data, played),
      ...{ trades, openPositions, openOrders, rejectedOrders, logs, elapsedMs },
      ...{ dates, equity, drawdown: ta.drawdown(equity), buyAndHold },
    };
  }

  async #find(
    caller: Caller,
    { name = '', source }: CheckedRequest,
  ): Promise<{ program: Program<PluginInfo>; head?: VersionHead; used: VersionHead[] }> {
    const { names, programs, drafts, store } = this.#parts.registry;
    if (source === undefined) {
      const head = names.resolvePlugin(caller, parseReference(name), 'strategy');
      return { program: programs.strategy(head), head, used: store.dependencies(head.id) };
    }
    const draft = await drafts.prepare(caller, source);
    if (draft.kind !== 'strategy')
      throw new WickworkError('INVALID_REQUEST', `${draft.spec.name} is an indicator, not a strategy.`);
    return { program: programOf(draft), used: dependenciesOf(store, draft) };
  }
}

/** The request with its strategy's exact version, and without what is too large to send back. */
export function pinnedRequest({ request, subject: { owner, name, version } }: BacktestPlan): BacktestRequest {
  const { source, bars, params, ...rest } = request;
  return { ...rest, name: owner === null || version === null ? undefined : labelOf({ owner, name, version }) };
}

function warningsOf({ lookAhead }: BacktestSubject, { markets, from }: LoadedData, played: Played): string[] {
  const { rejectedCount, rejectedOrders, equity, dates } = played;
  const warnings = lookAhead.map(
    (ref) => `${labelOf(ref)} failed the look-ahead check, so these results may rest on later bars.`,
  );
  if (rejectedOrders.length > 0) {
    const [{ symbol, rejectedDate, reason }] = rejectedOrders;
    const lead = rejectedCount === 1 ? 'An order was rejected,' : `${rejectedCount} orders were rejected, the first`;
    warnings.push(`${lead} for ${symbol} on ${showDate(rejectedDate)}. ${reason}`);
  }
  const ruin = equity.findIndex((value) => value <= 0);
  if (ruin >= 0)
    warnings.push(`Equity was gone on ${showDate(dates[ruin])}. A real broker would have closed the account.`);
  for (const { symbol, table } of markets) {
    if (!(lastDateOf(table) >= from)) warnings.push(`${symbol} has no bars in these dates.`);
    else if (!table.names.includes('open'))
      warnings.push(`${symbol} has no opening prices, so its orders filled at the next close.`);
  }
  return warnings;
}

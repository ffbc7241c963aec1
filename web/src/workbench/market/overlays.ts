import type { IndicatorCall, RunResult } from '@wickwork/sdk/client';
import { api, hasCode, messageOf } from '../../api/client.ts';
import type { Market } from './view.ts';

/** An indicator that was added to the chart: its values, or why it has none. */
export interface Overlay {
  call: IndicatorCall;
  result?: RunResult;
  problem?: string;
}

export interface Overlays extends Market {
  overlays: Overlay[];
}

/**
 * Runs each indicator on its own, so that one failure does not hide the rest. With `mayLead`, the first one whose
 * params choose an interval chooses it for the chart.
 */
export async function runOverlays(
  calls: readonly IndicatorCall[],
  market: Market,
  mayLead: boolean,
  signal: AbortSignal,
): Promise<Overlays> {
  const run = async (call: IndicatorCall): Promise<Overlay> => {
    try {
      return { call, result: await api.run(call.name, market, call.params, { signal }) };
    } catch (error) {
      if (signal.aborted || hasCode(error, 'UNAUTHORIZED', 'UNAVAILABLE')) throw error;
      return { call, problem: messageOf(error) };
    }
  };
  const overlays = await Promise.all(calls.map(run));
  const strayed = ({ result }: Overlay) => result !== undefined && result.interval !== market.interval;
  const interval = overlays.find(strayed)?.result?.interval;
  if (interval && mayLead) return runOverlays(calls, { ...market, interval }, false, signal);
  return {
    ...market,
    overlays: overlays.map((overlay) =>
      strayed(overlay)
        ? {
            call: overlay.call,
            problem: `It runs on ${overlay.result?.interval} bars. Choose that interval to see it.`,
          }
        : overlay,
    ),
  };
}

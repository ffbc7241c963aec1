import type { Bars } from '../../bars.ts';
import { newColumn } from '../../column-memory.ts';
import { show } from '../../engine/show.ts';
import { WickworkError } from '../../errors.ts';
import { defineIndicator } from '../../indicator.ts';
import { param } from '../../params.ts';
import { TimeZone } from '../../time-zone.ts';
import { checkChoices, toColumns, toTimeZone } from '../arguments.ts';
import { skippingGaps } from '../kernels/gaps.ts';
import { typicalPrices } from '../kernels/prices.ts';

const RESETS = ['day', 'week', 'month', 'never'] as const;

type Reset = (typeof RESETS)[number];

const SESSIONS = { day: '1d', week: '1w', month: '1M' } as const;

/**
 * Volume-Weighted Average Price: the average price paid since the day, week (from Monday) or month began in
 * `timeZone`, or since the first bar.
 *
 *     VWAP = sum((high + low + close) / 3 * volume) / sum(volume), over the bars since the reset
 *
 * Until a session has had any volume, it is the bar's own (high + low + close) / 3. Run by name, it counts in the
 * symbol's time zone unless given another; pass `ctx.timeZone` here for the same.
 */
export function vwap(
  bars: Pick<Bars, 'date' | 'high' | 'low' | 'close' | 'volume'>,
  reset: Reset = 'day',
  timeZone = 'UTC',
): Float64Array {
  checkChoices('vwap', { reset }, RESETS);
  const zone = toTimeZone('vwap', timeZone);
  const columns = toColumns('vwap', bars, 'date', 'high', 'low', 'close', 'volume');
  const sessionEnd = (time: number) =>
    reset === 'never' ? Number.POSITIVE_INFINITY : zone.spanOf(time, SESSIONS[reset]).end;

  return skippingGaps([columns.date, typicalPrices(columns), columns.volume], (date, price, volume) => {
    const means = newColumn(date.length);
    let end = Number.NEGATIVE_INFINITY;
    let traded = 0;
    for (let i = 0; i < means.length; i++) {
      if (date[i] >= end) {
        end = sessionEnd(date[i]);
        traded = 0;
      }
      const before = traded;
      traded += volume[i];
      means[i] =
        before === 0 || traded === 0 ? price[i] : means[i - 1] + (price[i] - means[i - 1]) * (volume[i] / traded);
    }
    return means;
  });
}

/** A param's bounds cannot list the time zones, so the entry refuses a wrong one itself. */
function checkedTimeZone(timeZone: string): string {
  try {
    return new TimeZone(timeZone).name;
  } catch {
    throw new WickworkError(
      'INVALID_PARAMS',
      `The param timeZone of VWAP must be a time zone such as "America/New_York", not ${show(timeZone)}.`,
    );
  }
}

export const VWAP = defineIndicator({
  spec: {
    name: 'VWAP',
    description: 'Volume-Weighted Average Price',
    category: 'Volume',
    params: {
      reset: param.string({ default: 'day', choices: RESETS, description: 'When the average starts afresh' }),
      timeZone: param.string({
        default: '',
        description: "A time zone such as America/New_York; the symbol's own when empty",
      }),
    },
    valueType: 'PRICE',
    warmup: () => 0,
  },
  computeSeries: (params, bars, ctx) =>
    vwap(bars, params.reset, params.timeZone === '' ? ctx.timeZone : checkedTimeZone(params.timeZone)),
});

// Checked by tsc alone: each line either must compile or is marked as an expected error.
import {
  type Bar,
  type Bars,
  type DatedValue,
  defineIndicator,
  Indicator,
  type IndicatorSpec,
  type Interval,
  type ParamsOf,
  param,
  type Source,
} from '@wickwork/sdk';
import { expectTypeOf } from 'vitest';

const about = { name: 'X', description: 'x' };

defineIndicator({
  spec: {
    ...about,
    valueType: 'NUMBER',
    params: {
      period: param.integer({ default: 14 }),
      width: param.float({ default: 2 }),
      on: param.boolean({ default: true }),
      text: param.string({ default: 'a' }),
      mode: param.string({ default: 'fast', choices: ['fast', 'slow'] }),
      interval: param.barInterval(),
      source: param.source(),
      against: param.symbol({ default: 'SPX' }),
      plain: { type: 'INTEGER', default: 3 },
    },
    warmup: ({ period }) => period - 1,
  },
  computeSeries(params, bars) {
    expectTypeOf(params).toEqualTypeOf<{
      readonly period: number;
      readonly width: number;
      readonly on: boolean;
      readonly text: string;
      readonly mode: 'fast' | 'slow';
      readonly interval: Interval;
      readonly source: Source;
      readonly against: string;
      readonly plain: number;
    }>();
    expectTypeOf(bars[0]).toEqualTypeOf<Bar>();
    // @ts-expect-error a param that the spec does not declare
    params.perod;
    return bars[params.source];
  },
});

// @ts-expect-error a default that is not among the choices
param.string({ default: 'medium', choices: ['fast', 'slow'] });

defineIndicator({
  spec: { ...about, valueType: 'BOOLEAN' },
  computeSeries: (_, bars) => bars.map((bar) => bar.close > 1),
});

defineIndicator({
  spec: { ...about, valueType: 'NUMBER' },
  // @ts-expect-error booleans for a NUMBER
  computeSeries: (_, bars) => bars.map((bar) => bar.close > 1),
});

// @ts-expect-error a promise
defineIndicator({ spec: { ...about, valueType: 'NUMBER' }, computeSeries: async (_, bars) => bars.close });

defineIndicator({
  spec: { ...about, valueType: 'ENUM', labels: ['up', 'down'] },
  computeSeries: (_, bars) => bars.map((bar) => (bar.close > bar.open ? 'up' : 'down')),
});

defineIndicator({
  spec: { ...about, valueType: 'ENUM', labels: ['up', 'down'] },
  // @ts-expect-error a label that the spec does not list
  computeSeries: (_, bars) => bars.map(() => 'sideways' as const),
});

defineIndicator({
  spec: {
    ...about,
    valueType: 'PRICE',
    params: { shift: param.integer({ default: 2 }) },
    outputs: { line: { offset: ({ shift }) => shift, plot: 'step' }, signal: { valueType: 'BOOLEAN' }, plain: {} },
  },
  computeSeries: (_, bars) => ({ line: bars.close, signal: [{ date: bars.date[0], value: true }], plain: [1, null] }),
});

defineIndicator({
  spec: { ...about, valueType: 'PRICE', outputs: { upper: {}, lower: { label: 'Lower' } } },
  // @ts-expect-error an output is missing
  computeSeries: (_, bars) => ({ upper: bars.high }),
});

const spec = {
  ...about,
  valueType: 'BOOLEAN',
  params: { fast: param.integer({ default: 5 }) },
} satisfies IndicatorSpec;

export class Signal extends Indicator {
  getIndicatorSpec() {
    return spec;
  }

  computeSeries(params: ParamsOf<typeof spec>, bars: Bars): DatedValue<boolean>[] {
    expectTypeOf(params.fast).toEqualTypeOf<number>();
    return bars.map(({ date }) => ({ date, value: true }));
  }
}

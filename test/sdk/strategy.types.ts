// Checked by the compiler, never run.
import { defineStrategy, param, type Series } from '@wickwork/sdk';
import { expectTypeOf } from 'vitest';

defineStrategy({
  spec: {
    name: 'TYPED',
    description: 'Params and state follow from the definition',
    params: { low: param.float({ default: 30 }), side: param.string({ default: 'long', choices: ['long', 'short'] }) },
  },
  state: { entries: 0 },
  onBar(ctx) {
    expectTypeOf(ctx.params.low).toEqualTypeOf<number>();
    expectTypeOf(ctx.params.side).toEqualTypeOf<'long' | 'short'>();
    expectTypeOf(ctx.state.entries).toEqualTypeOf<number>();
    expectTypeOf(ctx.run('MACD').output('signal')).toEqualTypeOf<Series>();
    ctx.buy({ equityFraction: 0.5, lotSize: 1, stopLoss: { fraction: 0.05 } });
    // @ts-expect-error: an order has one size
    ctx.buy({ quantity: 1, equityFraction: 1 });
    // @ts-expect-error: a bare number could be a price or a fraction
    ctx.sell({ quantity: 1, stopLoss: 0.05 });
    // @ts-expect-error: the spec has no such param
    ctx.params.high;
  },
});

import { readBars } from '@wickwork/sdk/engine';
import { DAY, START } from '../../support/bars.ts';
import { testServices } from '../../support/services.ts';

export const day = (n) => START + n * DAY;

/** A strategy's source. `top` is line 2 and `body`, that of `onBar`, starts on line 6. */
export function strategy(body, { name = 'TEST_STRATEGY', spec = '', top = '', more = '' } = {}) {
  return `import { defineStrategy, param } from '@wickwork/sdk';
${top}
export default defineStrategy({
  spec: { name: '${name}', description: 'A test', ${spec} },
  onBar(ctx) {
    ${body}
  },
  ${more}
});
`;
}

/** An `onBar` body that runs each piece of code on the day that it is listed under. */
export const onDays = (steps) =>
  Object.entries(steps)
    .map(([n, code]) => `if (ctx.bar.date === ${day(Number(n))}) { ${code} }`)
    .join('\n');

/** Daily bars, each [open, high, low, close], or one number for all four. `null` skips a day. */
export const candles = (rows) =>
  rows.flatMap((row, i) => {
    if (row === null) return [];
    const [open, high, low, close] = Array.isArray(row) ? row : [row, row, row, row];
    return { date: day(i), open, high, low, close, volume: 100 };
  });

/** The real services, with short ways to store bars and to backtest a source. */
export function backtestServices(settings = {}) {
  const services = testServices(settings);
  const { admin, backtests, market, registry } = services;
  const backtest = (source, request) => backtests.run(admin, { source, ...request });
  return {
    ...services,
    backtest,
    store: (symbol, bars, timeZone?) => market.symbols.writer.merge(admin, symbol, readBars(bars), timeZone),
    save: (source) => registry.authoring.save(admin, source),
    /** The value of an expression at each call of `onBar`. `NaN` comes back as `null`. */
    async trace(expression, request, options?) {
      const { logs } = await backtest(strategy(`console.log(JSON.stringify([${expression}]));`, options), request);
      return logs.map((line) => JSON.parse(line)[0]);
    },
  };
}

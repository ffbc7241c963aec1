import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { csvOf } from '../../support/bars.ts';
import { scratchFolder, wickwork } from '../../support/command.ts';
import { candles, onDays, strategy } from '../backtest/scripts.ts';

const ROUND_TRIP = onDays({ 0: 'ctx.buy({ quantity: ctx.params.size })', 1: 'ctx.close()' });

function backtest(flags, body = ROUND_TRIP) {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'trip.ts'), strategy(body, { spec: 'params: { size: param.integer({ default: 10 }) }' }));
  writeFileSync(join(cwd, 'bars.csv'), csvOf(candles([8, 10, 12, 16])));
  return wickwork(['backtest', 'trip.ts', ...flags.split(' ').filter(Boolean)], { cwd });
}

describe('wickwork backtest', () => {
  it('prints the metrics beside those of buying and holding', async () => {
    const { code, stdout } = await backtest('--bars bars.csv --cash 1000');
    expect([code, stdout]).toEqual([0, expect.stringMatching(/Return +2\.00% +100\.00%/)]);
  });

  it('prints the trades as CSV', async () => {
    const { stdout } = await backtest('--bars bars.csv --symbol abc -p size=5 --fee-bps 1000 --format csv');
    expect(stdout.split('\n')).toEqual([
      'symbol,side,quantity,entryDate,entryPrice,exitDate,exitPrice,exitReason,fees,pnl',
      'ABC,long,5,2024-01-02,10,2024-01-03,12,order,11,-1',
      '',
    ]);
  });

  it('prints everything as JSON, for stored symbols', async () => {
    const { stdout } = await backtest('--symbol AAPL,SPX --from 2015-03-02 --to 2015-03-04 --json');
    expect(JSON.parse(stdout)).toMatchObject({ symbols: ['AAPL', 'SPX'], equity: [100_000, 100_000, 100_000] });
  });

  it('sweeps a grid', async () => {
    const { stdout } = await backtest('--bars bars.csv --cash 1000 --sweep size=10:30:10 --format csv');
    const rows = stdout.trim().split('\n');
    expect(rows.map((row) => row.split(',', 2).join())).toEqual(['size,finalEquity', '10,1020', '20,1040', '30,1060']);
  });

  it('points at the line that failed', async () => {
    const { code, stderr } = await backtest('--symbol AAPL', 'ctx.buy({})');
    expect([code, stderr]).toEqual([1, expect.stringMatching(/^trip\.ts:6:\d+: PLUGIN_ERROR: .*takes one size/)]);
  });

  it.each(['', '--symbol AAPL --cash lots', '--symbol AAPL --sweep size'])(
    'calls "%s" a usage error',
    async (flags) => {
      expect((await backtest(flags)).code).toBe(2);
    },
  );
});

import { WickworkError } from '@wickwork/sdk';
import { describe, expect, it } from 'vitest';
import { SampleData } from '../../../server/checks/sample-data.ts';
import { checkSpeed } from '../../../server/checks/speed.ts';

/** The verdict on an indicator whose running time is `msFor(bars)`. Real timings would make this a timed test. */
function verdict(msFor) {
  const samples = new SampleData([]);
  const resultOn = ({ table }) => {
    const elapsedMs = msFor(table.length);
    return elapsedMs > 1000 ? new WickworkError('TIMEOUT', 'Too slow.') : { outputs: {}, elapsedMs };
  };
  const data = samples.daily();
  const subject = { defaults: {}, run: async (cases) => cases.map((one) => resultOn(one.data)) };
  return checkSpeed(subject, { data, result: resultOn(data) }, samples, { timeoutMs: 1000, maxBars: 2_000_000 });
}

describe('the speed check', () => {
  it('tells the time per 10,000 bars, and how many fit', async () => {
    expect(await verdict((bars) => bars / 500)).toMatchObject({
      status: 'pass',
      message: 'About 20 ms per 10,000 bars. About 500,000 bars fit in the 1 s limit.',
    });
  });

  it('warns of time that grows with the square of the bars', async () => {
    const { status, message } = await verdict((bars) => (bars / 1000) ** 2);
    expect(status).toBe('warn');
    expect(message).toMatch(/faster than linearly.*About 100 ms per 10,000 bars. About 32,000 bars fit/);
  });

  it('is not misled by one slow run', async () => {
    let unlucky = true;
    const msFor = (bars) => {
      const pause = bars === 10_000 && unlucky ? 100 : 0;
      if (pause) unlucky = false;
      return bars / 5000 + pause;
    };
    expect((await verdict(msFor)).status).toBe('pass');
  });

  it('is not misled by one steep step after which time is linear again', async () => {
    expect((await verdict((bars) => bars / (bars > 20_000 ? 1000 : 4000))).status).toBe('pass');
  });

  it('warns when more bars run out of time', async () => {
    expect(await verdict((bars) => (bars > 5000 ? 2000 : 1))).toMatchObject({
      status: 'warn',
      message: 'On 10,000 bars: Too slow.',
    });
  });
});

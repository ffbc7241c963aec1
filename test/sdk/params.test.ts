import { param } from '@wickwork/sdk';
import { resolveParams } from '@wickwork/sdk/engine';
import { describe, expect, it } from 'vitest';

const spec = {
  name: 'X',
  params: {
    period: param.integer({ default: 14, min: 2, max: 50 }),
    nbDev: param.float({ default: 2 }),
    on: param.boolean({ default: false }),
    kind: param.string({ default: 'SMA', choices: ['SMA', 'EMA'] }),
    interval: param.barInterval(),
    source: param.source(),
    other: param.symbol({ default: 'SPX' }),
  },
};

describe('params', () => {
  it('are plain objects', () => {
    expect(param.integer({ default: 14 })).toEqual({ type: 'INTEGER', default: 14 });
  });

  it('take their defaults', () => {
    expect(resolveParams(spec)).toEqual({
      period: 14,
      nbDev: 2,
      on: false,
      kind: 'SMA',
      interval: '1d',
      source: 'close',
      other: 'SPX',
    });
  });

  it('match ignoring case and underscores, with timeperiod for period', () => {
    expect(resolveParams(spec, { time_period: 5, NB_DEV: 1.5 })).toMatchObject({ period: 5, nbDev: 1.5 });
  });

  it('are read from text, as a command line gives them', () => {
    const given = { period: '50', nbDev: '-1e-2', on: 'true', kind: 'ema', source: 'HL2', interval: '1M' };
    expect(resolveParams(spec, given)).toMatchObject({
      period: 50,
      nbDev: -0.01,
      on: true,
      kind: 'EMA',
      source: 'hl2',
      interval: '1M',
    });
  });

  it.each([
    [{ peroid: 3 }, 'X has no param "peroid". Did you mean period?'],
    [{ period: 1 }, '"period" of X must be a whole number from 2 to 50, not 1.'],
    [{ period: 51 }, 'not 51'],
    [{ period: 2.5 }, 'not 2.5'],
    [{ period: null }, 'not null'],
    [{ period: 3, timeperiod: 4 }, 'given twice'],
    [{ nbDev: '' }, '"nbDev" of X must be a number'],
    [{ nbDev: Number.NaN }, 'not NaN'],
    [{ on: 1 }, 'true or false'],
    [{ kind: 'WMA' }, 'one of SMA, EMA'],
    [{ interval: '2h' }, 'one of 1m, 5m'],
    [{ source: 'date' }, 'one of open, high'],
    [{ source: { name: 'OBV', period: 3 } }, '{ name, params?, output? }'],
    [{ other: ' ' }, 'a symbol'],
    [[14], 'must be an object'],
  ])('refuse %j', (given, message) => {
    expect(() => resolveParams(spec, given)).toThrow(
      expect.objectContaining({ code: 'INVALID_PARAMS', message: expect.stringContaining(message) }),
    );
  });
});

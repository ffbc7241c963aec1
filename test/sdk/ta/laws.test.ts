import { builtIns } from '@wickwork/sdk/engine';
import { describe, expect, test } from 'vitest';
import { catalogue } from '../../../sdk/src/ta/catalogue.ts';
import { changeBars, MEASURES, PRICES, randomBars, sliceColumns } from './random-bars.ts';
import { expectClose, runBuiltIn } from './run-built-in.ts';

const LENGTH = 500;
const BARS = randomBars(LENGTH);

/** An angle on a chart depends on the units of its axes. */
const DEPENDS_ON_SCALE = ['LINEARREG_ANGLE'];

/** Recursive, but so quick to forget that on ordinary prices it passes for an indicator of one window. */
const FORGETS_QUICKLY = ['CONNORS_RSI'];

/** The defaults, every param at its minimum, and each param alone at each of its bounds and choices. */
function settingsOf({ params }) {
  const entries = Object.entries(params);
  const edgesOf = (param) => (param.type === 'BOOLEAN' ? [!param.default] : (param.choices ?? [param.min, param.max]));
  const alone = entries.flatMap(([name, param]) =>
    edgesOf(param).flatMap((value) => (value === undefined || value === param.default ? [] : [{ [name]: value }])),
  );
  const least = Object.fromEntries(entries.map(([name, param]) => [name, param.min ?? param.default]));
  const defaults = Object.fromEntries(entries.map(([name, param]) => [name, param.default]));
  return [defaults, least, ...alone].map((setting) => ({ ...defaults, ...setting }));
}

function expectSame(actual, expected, tolerance, label) {
  for (const name of Object.keys(expected)) expectClose(actual[name], expected[name], tolerance, `${label} ${name}`);
}

function agree(actual, expected) {
  return Object.keys(expected).every((name) =>
    expected[name].every((value, i) => Math.abs(actual[name][i] - value) <= 1e-9 * Math.max(1, Math.abs(value))),
  );
}

/** The bars, from `start` on, on which some output has no value. */
function barsWithoutValue(outputs, start = 0) {
  const columns = Object.values(outputs);
  return [...columns[0].keys()].filter((i) => i >= start && columns.some((column) => Number.isNaN(column[i])));
}

/** Whether each value comes from the last `warmup + 1` bars alone: starting elsewhere then changes nothing. */
function readsOneWindow({ name, warmup }) {
  const whole = runBuiltIn(name, BARS);
  return [37, 101, 202].every((start) =>
    agree(sliceColumns(runBuiltIn(name, sliceColumns(BARS, start)), warmup), sliceColumns(whole, start + warmup)),
  );
}

const specs = builtIns().map(({ spec }) => spec);

describe.each(specs)('$name', (spec) => {
  const { warmup } = catalogue.find((entry) => entry.spec.name === spec.name).spec;
  const run = (bars, params = {}) => runBuiltIn(spec.name, bars, params);
  const settings = settingsOf(spec).map((params) => ({ params, label: JSON.stringify(params), first: warmup(params) }));

  test('has a value on every bar from its warm-up on and no sooner, with each param at its bounds', () => {
    for (const { params, label, first } of settings)
      expect(barsWithoutValue(run(BARS, params)), label).toEqual([...Array(Math.min(first, LENGTH)).keys()]);
  });

  test('leaves its input as it was', () => {
    const bars = sliceColumns(BARS);
    for (const { params } of settings) run(bars, params);
    expectSame(bars, BARS, 0, 'the column');
  });

  test('never looks ahead, and takes too few bars or none', () => {
    for (const { params, label, first } of settings) {
      const whole = run(BARS, params);
      for (const end of [0, 1, 2, first, first + 1, first + 2, 251])
        expectSame(run(sliceColumns(BARS, 0, end), params), sliceColumns(whole, 0, end), 0, `${label} up to ${end}`);
    }
  });

  test('takes leading gaps as warm-up', () => {
    const late = changeBars(BARS, MEASURES, (value, i) => (i < 7 ? Number.NaN : value));
    for (const { params, label } of settings) {
      const outputs = run(late, params);
      expect(Object.values(sliceColumns(outputs, 0, 7)).every((column) => column.every(Number.isNaN))).toBe(true);
      expectSame(sliceColumns(outputs, 7), run(sliceColumns(BARS, 7), params), 1e-8, label);
    }
  });

  test('recovers from a gap in any column, early or late', () => {
    for (const names of [MEASURES, ...MEASURES.map((name) => [name])]) {
      const bars = changeBars(BARS, names, (value, i) => (i === 3 || i === 150 ? Number.NaN : value));
      for (const { params, label, first } of names === MEASURES ? settings : settings.slice(0, 1))
        expect(barsWithoutValue(run(bars, params), 153 + first), `${label} without ${names}`).toEqual([]);
    }
  });

  test.each([
    ['flat prices', PRICES, 100.1],
    ['zero volume', ['volume'], 0],
    ['a zero price', PRICES, 0],
  ])('has a finite value during and after %s', (_, names, level) => {
    for (const [start, end] of [
      [0, 150],
      [150, 300],
      [150, 151],
    ]) {
      const bars = changeBars(BARS, names, (value, i) => (i >= start && i < end ? level : value));
      for (const { params, label, first } of settings)
        expect(barsWithoutValue(run(bars, params), first), `${label} from ${start} to ${end}`).toEqual([]);
    }
  });

  if (!DEPENDS_ON_SCALE.includes(spec.name)) {
    test.each([1e-9, 1e9])('gives the same, in its own units, for prices times %d', (factor) => {
      const scaled = run(changeBars(BARS, PRICES, (price) => price * factor));
      const sizeOf = (column) => column.reduce((sum, value) => sum + (Math.abs(value) || 0), 0);
      for (const [name, expected] of Object.entries(run(BARS))) {
        // An output is in prices, in squared prices, in no unit and so on.
        const measured = Math.round(Math.log(sizeOf(scaled[name]) / sizeOf(expected)) / Math.log(factor)) || 0;
        const power = spec.outputs[name].valueType === 'PRICE' ? 1 : measured;
        expectClose(
          scaled[name].map((value) => value / factor ** power),
          expected,
          1e-8,
          name,
        );
      }
    });
  }
});

describe('an indicator of one window', () => {
  const windowed = specs.filter((spec) => !FORGETS_QUICKLY.includes(spec.name) && readsOneWindow(spec));

  test('is told from a recursive one', () => {
    const names = windowed.map(({ name }) => name);
    expect(names).toEqual(expect.arrayContaining(['SMA', 'WMA', 'VAR', 'BBANDS', 'CORREL', 'MFI', 'TSF', 'STOCH']));
    expect(names).not.toContain('EMA');
  });

  test.each(windowed)('keeps no trace of a spike of 1e12 that has left the window: $name', ({ name, warmup }) => {
    const spiked = changeBars(BARS, MEASURES, (value, i) => (i === 150 ? value * 1e10 : value));
    const after = 151 + warmup;
    expectSame(sliceColumns(runBuiltIn(name, spiked), after), sliceColumns(runBuiltIn(name, BARS), after), 1e-12, name);
  });
});

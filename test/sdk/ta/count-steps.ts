// Prints how many steps each built-in takes, by V8's own counters, which no load on the machine can sway.
// It is a process of its own because counting must begin before the SDK is compiled.
import { Session } from 'node:inspector/promises';
import { randomBars } from './random-bars.ts';

const session = new Session();
session.connect();
await session.post('Profiler.enable');
await session.post('Profiler.startPreciseCoverage', { callCount: true, detailed: true });

const { toBars } = await import('../../../sdk/src/index.ts');
const { defaultParams } = await import('../../../sdk/src/engine/index.ts');
const { catalogue } = await import('../../../sdk/src/ta/catalogue.ts');

/** How often the busiest block ran since the last call. A total would not do: V8 merges blocks of equal count. */
async function takeSteps() {
  const { result } = await session.post('Profiler.takePreciseCoverage');
  return result
    .filter(({ url }) => url.includes('/sdk/src/ta/'))
    .flatMap(({ functions }) => functions.flatMap(({ ranges }) => ranges))
    .reduce((most, { count }) => Math.max(most, count), 0);
}

const few = toBars(randomBars(1000));
const many = toBars(randomBars(4000));
const steps = {};
await takeSteps();
for (const { spec, computeSeries } of catalogue) {
  const count = (bars, params) => {
    computeSeries(params, bars, { timeZone: 'UTC' });
    return takeSteps();
  };
  const defaults = defaultParams(spec.params);
  const longer = { ...defaults };
  for (const [name, param] of Object.entries(spec.params ?? {})) {
    if (param.type === 'INTEGER') longer[name] = Math.min(10 * param.default, param.max ?? Number.POSITIVE_INFINITY);
  }
  steps[spec.name] = {
    fewBars: await count(few, defaults),
    manyBars: await count(many, defaults),
    longPeriods: await count(many, longer),
  };
}
console.log(JSON.stringify(steps));

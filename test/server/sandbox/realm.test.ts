import { describe, expect, it } from 'vitest';
import { barsOf, DAY, START } from '../../support/bars.ts';
import { failureOf, indicator } from '../../support/plugins.ts';
import { testServices } from '../../support/services.ts';

const { preview } = testServices();

async function valueInside(expression, top = '') {
  const { logs } = await preview(
    indicator(`console.log(JSON.stringify([${expression}])); return bars.close;`, { top }),
  );
  return JSON.parse(logs[0])[0];
}

describe('inside the isolate', () => {
  it('has none of the host’s powers', async () => {
    const names =
      'process require Buffer fetch XMLHttpRequest WebSocket setTimeout setInterval setImmediate queueMicrotask performance WebAssembly SharedArrayBuffer Atomics eval WeakRef FinalizationRegistry Temporal';
    expect(await valueInside(`'${names}'.split(' ').filter((name) => name in globalThis)`)).toEqual([]);
  });

  it.each([
    "Function('return 1')",
    "new Function('return 1')",
    "(() => {}).constructor('return 1')",
    "(async () => {}).constructor('return 1')",
    "(function* () {}).constructor('return 1')",
    "(async function* () {}).constructor('return 1')",
    "bars.map.constructor('return 1')",
    "Object.getPrototypeOf((async () => {}).constructor)('return 1')()()",
  ])('cannot make code from text: %s', async (code) => {
    expect((await failureOf(preview(indicator(`${code}; return bars.close;`)))).code).toBe('PLUGIN_ERROR');
  });

  it('has a clock that stands at the last bar', async () => {
    const ways = [
      'Date.now()',
      '+new Date()',
      'Date.parse(Date())',
      '+new (new Date(0).constructor)()',
      '+new (class extends Date {})()',
      "Date.parse(new Intl.DateTimeFormat('en-US').format())",
      "Date.parse(new Intl.DateTimeFormat('en-US').formatToParts().map((part) => part.value).join(''))",
    ];
    expect(await valueInside(`[${ways}]`)).toEqual(ways.map(() => START + 2 * DAY));
  });

  it('is in UTC, and knows other zones', async () => {
    const hour = "new Date(0).toLocaleString('en-GB', { timeZone: 'Asia/Tokyo', hour: '2-digit' })";
    expect(await valueInside(`[new Date(0).getHours(), ${hour}]`)).toEqual([0, '09']);
  });

  it('seeds Math.random anew on each run', async () => {
    const draw = () => valueInside('Array.from({ length: 2000 }, Math.random)');
    const first = await draw();
    expect(await draw()).toEqual(first);
    expect(new Set(first).size).toBe(2000);
    expect(first.reduce((sum, value) => sum + value) / 2000).toBeCloseTo(0.5, 1);
  });

  it('lets ordinary code shadow what frozen prototypes have', async () => {
    const top =
      "class Mine extends Error { constructor() { super(); this.name = 'Mine'; this.message = 'hi'; } } const counts = {}; counts.constructor = 1; counts.toString = 2;";
    expect(await valueInside('[String(new Mine()), counts]', top)).toEqual([
      'Mine: hi',
      { constructor: 1, toString: 2 },
    ]);
  });

  it.each([
    ['ta.smaa(bars.close)', 'TypeError: ta.smaa is not a function'],
    ['ta(bars.close)', 'TypeError: ta is not a function'],
  ])('calls an import by the user’s own name for it: %s', async (code, message) => {
    expect((await failureOf(preview(indicator(`return ${code};`)))).message).toContain(`: ${message}`);
  });

  it('logs values of any kind readably', async () => {
    const code =
      "const loop = { n: 1 }; loop.self = loop; console.log('a', 1n, null, [Number.NaN], bars[0].close, new Date(0)); console.warn(loop); console.log(new Float64Array(22));";
    expect((await preview(indicator(`${code} return bars.close;`))).logs).toEqual([
      'a 1 null [NaN] 1 1970-01-01T00:00:00.000Z',
      'warning: { n: 1, self: { n: 1, self: { n: 1, self: … } } }',
      `[${'0, '.repeat(20)}… 2 more]`,
    ]);
  });
});

describe('no state outlives a run', () => {
  it.each([
    ['a module variable', 'let runs = 0;', 'runs', 'runs++'],
    ['globalThis', '', 'globalThis.runs', 'globalThis.runs = 1'],
    ['Array.prototype', '', '[].runs', 'Array.prototype.runs = 1'],
    ['an iterator’s prototype', '', '[].values().runs', 'Object.getPrototypeOf([].values()).runs = 1'],
    ['the SDK', '', 'ta.sma.runs', 'ta.sma.runs = 1'],
    ['the prototype of Bars', '', 'bars.runs', 'Object.getPrototypeOf(bars).runs = 1'],
    ['the last regular expression', '', 'RegExp.$1', "/(1)/.test('1')"],
    ['a library’s class', "import { Matrix } from 'ml-matrix';", 'Matrix.runs', 'Matrix.runs = 1'],
    [
      'a library’s own variables',
      "import * as dates from 'date-fns';",
      'dates.getDefaultOptions().weekStartsOn',
      'dates.setDefaultOptions({ weekStartsOn: 1 })',
    ],
    ['the input bars', '', 'bars.close[0] - 1', 'bars.close[0] = 2'],
  ])('in %s', async (_, top, read, write) => {
    const source = indicator(`const seen = Number(${read} || 0); try { ${write}; } catch {} return [seen, 0, 0];`, {
      top,
    });
    const bars = { close: Float64Array.of(1, 2, 3) };
    for (let run = 0; run < 3; run++) expect((await preview(source, bars)).outputs.value[0]).toBe(0);
  });

  it('nor passes from a plugin to the built-in that it calls', async () => {
    const { outputs } = await preview(indicator("bars.close.fill(0); return ctx.run('SUM', { period: 2 }).value;"));
    expect([...outputs.value]).toEqual([Number.NaN, 3, 5]);
  });

  it('because every object that two runs both reach is frozen, and holds nothing that freezing misses', async () => {
    // Walks all that a plugin is handed or can make, twice. What both walks meet is shared.
    const top = `import * as sdk from '@wickwork/sdk';
      const attempt = (make) => { try { return make(); } catch (error) { return error; } };
      const roots = (ctx) => [globalThis, ...Object.values(sdk), sdk.toBars({ close: [1] }), sdk.toBars({ close: [1] })[0], ctx.bars({}), ctx.run('SMA'),
        attempt(() => ctx.run('NOPE')), attempt(() => sdk.toBars(1)), attempt(() => null.x), (function () { return arguments; })(),
        (function* () {})(), (async function* () {})(), (async () => {})(), async () => {}, [].values().map(String), Iterator.from({ next() {} }),
        [].values(), ''[Symbol.iterator](), new Map().keys(), new Set().keys(), 'a'.matchAll(/a/g), /(?<a>a)/d.exec('a'), new Float64Array(1).values(),
        new Intl.DateTimeFormat().format, new Intl.NumberFormat().format, new Intl.Collator().compare, new Intl.Locale('en'), new AggregateError([])];
      function walk(start) {
        const paths = new Map(start.map((root, i) => [root, 'root' + i]));
        for (const [object, path] of paths) {
          const add = (value, step) => Object(value) === value && !paths.has(value) && paths.set(value, path + '.' + step);
          add(Object.getPrototypeOf(object), '__proto__');
          for (const key of ArrayBuffer.isView(object) ? [] : Reflect.ownKeys(object)) {
            const { value, get, set } = Object.getOwnPropertyDescriptor(object, key);
            for (const part of [value, get, set]) add(part, String(key));
            if (get) try { add(object[key], String(key)); } catch {}
          }
        }
        return paths;
      }`;
    const findings = `(() => {
      const [first, second] = [walk(roots(ctx)), walk(roots(ctx))];
      const shared = [...first].filter(([object]) => second.has(object));
      const holdsState = (object) => [Map, Set, WeakMap, WeakSet, Date, ArrayBuffer, RegExp].some((kind) => object instanceof kind) || ArrayBuffer.isView(object);
      return { shared: shared.length, open: shared.filter(([object]) => !Object.isFrozen(object) || holdsState(object)).map(([, path]) => path) };
    })()`;
    const { shared, open } = await valueInside(findings, top);
    expect(open).toEqual([]);
    expect(shared).toBeGreaterThan(800);
  });
});

describe('the whitelisted libraries', () => {
  it.each([
    ["import { median } from 'simple-statistics';", 'median([...bars.close])', 2],
    [
      "import { Matrix, solve } from 'ml-matrix';",
      'solve(new Matrix([[2, 0], [0, 4]]), Matrix.columnVector([2, 12])).to1DArray()',
      [1, 3],
    ],
    ["import * as d3 from 'd3-array';", 'd3.extent(bars, (bar) => bar.high)', [2, 4]],
    ["import { format } from 'date-fns';", "format(bars.date[1], 'EEEE d MMMM')", 'Tuesday 2 January'],
  ])('work: %s', async (top, expression, expected) => {
    expect(await valueInside(expression, top)).toEqual(expected);
  });
});

describe('columns that a plugin has not read so far', () => {
  it('are there when it first does, even if it swallows errors', async () => {
    const source = indicator('try { return params.high ? bars.high : bars.close; } catch { return [0, 0, 0]; }', {
      spec: 'params: { high: param.boolean({ default: false }) }',
    });
    expect([...(await preview(source)).outputs.value]).toEqual([1, 2, 3]);
    expect([...(await preview(source, barsOf([1, 2, 3]), { high: true })).outputs.value]).toEqual([2, 3, 4]);
  });
});

import { readFileSync } from 'node:fs';

/** The source of a plugin in plugins/. */
export const example = (name) => readFileSync(new URL(`../../plugins/${name}.ts`, import.meta.url), 'utf8');

/** An indicator's source. `top` is line 2, the spec line 4 and `body` starts on line 6. */
export function indicator(body, { name = 'TEST', spec = '', top = '', valueType = 'NUMBER' } = {}) {
  return `import { defineIndicator, param, ta } from '@wickwork/sdk';
${top}
export default defineIndicator({
  spec: { name: '${name}', description: 'A test', valueType: '${valueType}', ${spec} },
  computeSeries(params, bars, ctx) {
    ${body}
  },
});
`;
}

/** An indicator that gives one number on every bar. */
export const constant = (name, value, spec = '') =>
  indicator(`return new Float64Array(bars.length).fill(${value});`, { name, spec });

/** What a promise is rejected with. */
export const failureOf = (promise) =>
  promise.then(
    () => Promise.reject(new Error('It should have failed.')),
    (error) => error,
  );

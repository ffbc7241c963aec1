export const quantile = (values, share) =>
  values.toSorted((a, b) => a - b)[Math.min(values.length - 1, Math.floor(values.length * share))];

export async function timeOnce(work) {
  const began = performance.now();
  await work();
  return performance.now() - began;
}

/** The median milliseconds of `runs` runs, after a quarter as many to warm up. */
export async function medianMs(runs, work) {
  const times = [];
  for (let run = -Math.ceil(runs / 4); run < runs; run++) {
    const ms = await timeOnce(() => work(run));
    if (run >= 0) times.push(ms);
  }
  return quantile(times, 0.5);
}

export const figure = (value) =>
  Number(value.toPrecision(value >= 100 ? 3 : 2)).toLocaleString('en-US', { maximumFractionDigits: 4 });

export const ms = (value) => `${figure(value)} ms`;

export const target = (text, met) => `${text}: ${met ? 'met' : '**missed**'}`;

export function printTable(header, rows) {
  for (const cells of [header, header.map(() => '---'), ...rows]) console.log(`| ${cells.join(' | ')} |`);
}

export const printFindings = (rows) => printTable(['Work', 'Measured', 'Target'], rows);

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { IndicatorInfo, ParamSpec } from '@wickwork/sdk';
import { builtIns, expectation, MAX_SOURCE_DEPTH } from '@wickwork/sdk/engine';
import { type IndicatorDoc, readHelperDocs, readIndicatorDocs } from './read.ts';

export const PAGE = join(import.meta.dirname, '../../docs/indicators.md');

const CATEGORIES = [
  'Averages',
  'Trend',
  'Momentum',
  'Volatility',
  'Volume',
  'Statistics',
  'Cycles',
  'Price',
  'TradingView',
  'Patterns',
];

/** The text of docs/indicators.md: template.md, filled in from the catalogue and the doc comments. */
export function renderIndicatorDocs(): string {
  const docs = readIndicatorDocs();
  const specs = builtIns()
    .map(({ spec }) => spec)
    .sort((a, b) => (a.name < b.name ? -1 : 1));
  const stray = specs.find(({ category = '' }) => !CATEGORIES.includes(category));
  if (stray) throw new Error(`The category of ${stray.name} must be one of ${CATEGORIES.join(', ')}.`);
  const groups = CATEGORIES.map((category) => ({
    category,
    members: specs.filter((spec) => spec.category === category),
  }));

  const parts: Record<string, string | number> = {
    count: specs.length,
    depth: MAX_SOURCE_DEPTH,
    index: table(
      ['Category', 'Indicators'],
      groups.map(({ category, members }) => [
        category,
        members.map(({ name }) => `[${name}](#${name.toLowerCase()})`).join(', '),
      ]),
    ),
    helpers: table(
      ['Helper', 'Gives'],
      readHelperDocs().map(({ call, summary }) => [code(call), summary]),
    ),
    catalogue: groups
      .flatMap(({ category, members }) => [`## ${category}`, ...members.map((spec) => section(spec, docs[spec.name]))])
      .join('\n\n'),
  };
  const template = readFileSync(join(import.meta.dirname, 'template.md'), 'utf8');
  return template.replace(/\{\{(\w+)\}\}/g, (_, name: string) => String(parts[name]));
}

function section(spec: IndicatorInfo, { summary, formula, notes, call }: IndicatorDoc): string {
  const outputs = Object.entries(spec.outputs).map(([name, { valueType }]) => `${code(name)} (${valueType})`);
  const params = Object.entries(spec.params).map(([name, param]) => [
    code(name),
    code(String(param.default)),
    takes(param),
    param.description ?? '',
  ]);
  return [
    `### ${spec.name}`,
    summary,
    formula && `\`\`\`text\n${formula}\n\`\`\``,
    notes,
    `${code(call)} gives ${outputs.join(', ')}, from bar ${spec.warmup} on.`,
    params.length > 0 && table(['Param', 'Default', 'Takes', 'Meaning'], params),
  ]
    .filter(Boolean)
    .join('\n\n');
}

function takes(param: ParamSpec): string {
  return param.type === 'SOURCE' ? 'a [source](#sources)' : expectation(param);
}

function code(text: string): string {
  return text && `\`${text}\``;
}

function table(headings: string[], rows: string[][]): string {
  return [headings, headings.map(() => '---'), ...rows]
    .map((cells) => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`)
    .join('\n');
}

import { descriptionIn, isStrategy, nameIn } from './source-text.ts';

export interface Template {
  id: string;
  name: string;
  description: string;
  kind: 'indicator' | 'strategy';
  source: string;
}

const BLANK = `import { defineIndicator, param, ta } from '@wickwork/sdk';

export default defineIndicator({
  spec: {
    name: 'MY_INDICATOR',
    description: 'What it shows',
    params: { period: param.integer({ default: 20, min: 1 }) },
    valueType: 'PRICE',
  },
  computeSeries(params, bars) {
    return ta.sma(bars.close, params.period);
  },
});
`;

const files = import.meta.glob<string>('../../../../plugins/*.ts', { query: '?raw', import: 'default', eager: true });

export const BLANK_TEMPLATE: Template = {
  id: 'blank',
  name: 'Blank indicator',
  description: 'A few lines to start from',
  kind: 'indicator',
  source: BLANK,
};

export const TEMPLATES: readonly Template[] = [
  BLANK_TEMPLATE,
  ...Object.entries(files).map(([path, source]): Template => {
    const id = path.replace(/^.*\/|\.ts$/g, '');
    const kind = isStrategy(source) ? 'strategy' : 'indicator';
    return { id, name: nameIn(source) ?? id, description: descriptionIn(source) ?? '', kind, source };
  }),
];

/** What a new user sees first. */
export const FIRST_EXAMPLE = '/new/smooth-rsi';

import docs from 'virtual:indicator-docs';
import type { IndicatorInfo, ParamSpec } from '@wickwork/sdk';
import { expectation } from '@wickwork/sdk/engine';
import { formatCount } from '../../format.ts';
import { CopyButton } from '../../ui/copy-button.tsx';
import { type Column, Table } from '../../ui/table.tsx';
import { literal } from '../document/built-in-starter.ts';

const PARAM_COLUMNS: Column<[string, ParamSpec]>[] = [
  { header: 'Param', cell: ([name]) => <code>{name}</code> },
  { header: 'Default', cell: ([, spec]) => <code>{String(spec.default)}</code> },
  {
    header: 'Meaning',
    cell: ([, spec]) => (
      <>
        {spec.description && <div>{spec.description}</div>}
        <div className="small muted">
          {spec.type === 'SOURCE' ? 'a column of the bars, another symbol or an indicator' : expectation(spec)}
        </div>
      </>
    ),
  },
];

/** A built-in's page: what it means, its formula, its params and how to call it. */
export function BuiltInReference({ spec }: { spec: IndicatorInfo }) {
  const doc = docs[spec.name];
  const params = Object.entries(spec.params);
  const outputs = Object.keys(spec.outputs);
  const defaults = params.filter(([, { type }]) => type !== 'SOURCE').map(([name, param]) => [name, param.default]);
  const byName = [spec.name, ...(defaults.length > 0 ? [Object.fromEntries(defaults)] : [])].map(literal).join(', ');
  const record = `{ ${outputs.join(', ')} }`;

  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
    <article className="reference stack" tabIndex={0}>
      <header>
        <h2>{spec.description}</h2>
        <p className="small muted">
          {spec.category} · {spec.warmup ? `a warm-up of ${formatCount(spec.warmup, 'bar')}` : 'no warm-up'}
        </p>
      </header>
      {doc && <Prose text={doc.summary} />}
      {doc?.formula && (
        <section>
          <h3>Formula</h3>
          <pre className="code-block">{doc.formula}</pre>
        </section>
      )}
      {doc?.notes.split('\n\n').map((text) => text && <Prose key={text} text={text} />)}
      {doc && <Snippet title="Call it" code={`const ${outputs.length > 1 ? record : outputs[0]} = ${doc.call};`} />}
      <Snippet title="Or by name" code={`const ${record} = ctx.run(${byName});`} />
      {params.length > 0 && <Table label="Params" columns={PARAM_COLUMNS} rows={params} rowKey={([name]) => name} />}
    </article>
  );
}

/** A doc comment's paragraph, with its `code`. */
function Prose({ text }: { text: string }) {
  return <p>{text.split('`').map((part, i) => (i % 2 === 1 ? <code key={i}>{part}</code> : part))}</p>;
}

function Snippet({ title, code }: { title: string; code: string }) {
  return (
    <section>
      <h3>{title}</h3>
      <div className="code-block snippet">
        <code>{code}</code>
        <CopyButton text={code} />
      </div>
    </section>
  );
}

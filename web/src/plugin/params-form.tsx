import './plugin.css';
import type { ParamInput, ParamSpec, ParamSpecs, ParamsInput } from '@wickwork/sdk';
import { expectation, INTERVALS, paramKey, readParam } from '@wickwork/sdk/engine';
import { useState } from 'react';
import { Field } from '../ui/field.tsx';
import { SeriesSelect, SymbolSelect } from './market-pickers.tsx';
import { SourceField } from './source-field.tsx';

interface ParamsFormProps {
  specs: ParamSpecs;
  /** Only those that differ from their defaults. */
  values: ParamsInput;
  /** Called at once, and only with values that the spec allows. */
  onChange(values: ParamsInput): void;
}

/** The values that a spec takes, under their declared names, without those that are its defaults anyway. */
export function fittingParams(specs: ParamSpecs, values: ParamsInput): ParamsInput {
  const given = new Map(Object.entries(values).map(([name, value]) => [paramKey(name), value]));
  const fitting = Object.entries(specs).flatMap(([name, spec]) => {
    const value = readParam(spec, given.get(paramKey(name)));
    return value === undefined || value === spec.default ? [] : [[name, value]];
  });
  return Object.fromEntries(fitting);
}

export function ParamsForm({ specs, values, onChange }: ParamsFormProps) {
  const current = fittingParams(specs, values);
  return (
    <div className="params-form">
      {Object.entries(specs).map(([name, spec]) => (
        <ParamField
          key={name}
          name={name}
          spec={spec}
          value={Object.hasOwn(current, name) ? (current[name] ?? spec.default) : spec.default}
          onChange={(value) => onChange(fittingParams(specs, { ...current, [name]: value }))}
        />
      ))}
    </div>
  );
}

interface ParamFieldProps {
  name: string;
  spec: ParamSpec;
  value: ParamInput;
  onChange(value: ParamInput): void;
}

function ParamField(props: ParamFieldProps) {
  const { name, spec, value, onChange } = props;
  const title = spec.description;
  const choices = spec.type === 'BAR_INTERVAL' ? INTERVALS : spec.type === 'STRING' ? spec.choices : undefined;

  if (spec.type === 'SOURCE') return <SourceField {...props} />;
  if (spec.type === 'SYMBOL' || spec.type === 'SERIES') {
    const Select = spec.type === 'SYMBOL' ? SymbolSelect : SeriesSelect;
    return (
      <Field label={name}>
        <Select title={title} value={String(value)} onChange={onChange} />
      </Field>
    );
  }
  if (spec.type === 'BOOLEAN') {
    return (
      <Field label={name}>
        <input type="checkbox" title={title} checked={value === true} onChange={() => onChange(value !== true)} />
      </Field>
    );
  }
  if (!choices) return <TypedField {...props} />;
  return (
    <Field label={name}>
      <select title={title} value={String(value)} onChange={(event) => onChange(event.target.value)}>
        {choices.map((choice) => (
          <option key={choice} value={choice}>
            {choice}
          </option>
        ))}
      </select>
    </Field>
  );
}

/** Holds what is typed for as long as it has the focus, because half a number is seldom a value. */
function TypedField({ name, spec, value, onChange }: ParamFieldProps) {
  const [typed, setTyped] = useState<string>();
  const isWrong = typed !== undefined && readParam(spec, typed) === undefined;
  const numeric = (spec.type === 'INTEGER' || spec.type === 'FLOAT') && {
    type: 'number',
    min: spec.min,
    max: spec.max,
    step: spec.type === 'INTEGER' ? 1 : 'any',
  };
  return (
    <Field label={name} error={isWrong && `Must be ${expectation(spec)}.`}>
      <input
        {...numeric}
        title={spec.description}
        value={typed ?? String(value)}
        onBlur={() => setTyped(undefined)}
        onChange={({ target }) => {
          setTyped(target.value);
          const read = readParam(spec, target.value);
          if (read !== undefined) onChange(read);
        }}
      />
    </Field>
  );
}

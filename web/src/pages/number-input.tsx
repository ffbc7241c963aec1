import { type ComponentProps, useState } from 'react';

type NumberInputProps = Omit<ComponentProps<'input'>, 'value' | 'onChange'> & {
  value: number | undefined;
  onChange(value: number | undefined): void;
};

/** Holds what is typed for as long as it has the focus, because `-` and `0.` are no numbers yet. */
export function NumberInput({ value, onChange, ...rest }: NumberInputProps) {
  const [typed, setTyped] = useState<string>();
  return (
    <input
      type="number"
      step="any"
      value={typed ?? value ?? ''}
      onBlur={() => setTyped(undefined)}
      onChange={({ target }) => {
        setTyped(target.value);
        onChange(Number.isFinite(target.valueAsNumber) ? target.valueAsNumber : undefined);
      }}
      {...rest}
    />
  );
}

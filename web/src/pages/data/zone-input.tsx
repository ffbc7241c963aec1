import { type ComponentProps, useId } from 'react';

const ZONES = [...new Set(['UTC', ...Intl.supportedValuesOf('timeZone')])];

/** A text field that suggests time zones. */
export function ZoneInput(props: ComponentProps<'input'>) {
  const id = useId();
  return (
    <>
      <input list={id} autoComplete="off" spellCheck={false} {...props} />
      <datalist id={id}>
        {ZONES.map((zone) => (
          <option key={zone} value={zone} />
        ))}
      </datalist>
    </>
  );
}

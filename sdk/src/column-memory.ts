let listener: ((column: Float64Array<ArrayBuffer>) => void) | undefined;

/** A column of zeros. Whatever is as long as the bars is made here, so that the sandbox can free it after the run. */
export function newColumn(length: number): Float64Array<ArrayBuffer> {
  const column = new Float64Array(length);
  listener?.(column);
  return column;
}

export function copyOf(values: Float64Array): Float64Array<ArrayBuffer> {
  const copy = new Float64Array(values);
  listener?.(copy);
  return copy;
}

/** Has `given` told of each column as it is made, before any plugin has seen it. */
export function onNewColumn(given: typeof listener): void {
  listener = given;
}

import { newColumn } from '../../column-memory.ts';

/** |values| */
export function magnitudes(values: Float64Array): Float64Array {
  const sizes = newColumn(values.length);
  for (let i = 0; i < sizes.length; i++) sizes[i] = Math.abs(values[i]);
  return sizes;
}

/** sqrt(values) */
export function roots(values: Float64Array): Float64Array {
  const sizes = newColumn(values.length);
  for (let i = 0; i < sizes.length; i++) sizes[i] = Math.sqrt(values[i]);
  return sizes;
}

import type { Transport } from './transport.ts';

export function watchMethods(_http: Transport) {
  return {};
}

import { WickworkError } from '@wickwork/sdk';
import { isRecord, readBars } from '@wickwork/sdk/engine';
import { readArrowBars } from './arrow-bars.ts';
import { type BarFile, type ImportOptions, readBarFile, readSeriesFile } from './import/index.ts';

/** What some bytes are: a file of bars, a file of outside data, a JSON request that may carry bars, or bars in Arrow. */
export type ParseOrder = { as: 'bars' | 'series'; options: ImportOptions } | { as: 'request' | 'arrow' };

export type Parsed<Order extends ParseOrder> = Order extends { options: ImportOptions } ? BarFile : unknown;

const LARGEST_REST = 2 * 2 ** 20;

export async function parse(
  bytes: Uint8Array,
  order: ParseOrder,
  onProgress?: (share: number) => void,
): Promise<unknown> {
  if (!('options' in order)) return order.as === 'arrow' ? readArrowBars(bytes) : parseRequest(bytes);
  return order.as === 'bars' ? readBarFile(bytes, order.options, onProgress) : readSeriesFile(bytes, order.options);
}

/** Turns a request's `bars`, and those of each of its `series`, into columns. Only they may be large. */
function parseRequest(bytes: Uint8Array): unknown {
  let request: unknown;
  try {
    request = JSON.parse(new TextDecoder().decode(bytes));
  } catch (error) {
    throw new WickworkError('INVALID_REQUEST', `The body is not JSON: ${(error as Error).message.slice(0, 200)}`);
  }
  const series = isRecord(request) && Array.isArray(request.series) ? request.series : [];
  if (isRecord(request) && request.bars !== undefined) request.bars = readBars(request.bars);
  for (const item of series) if (isRecord(item) && item.bars !== undefined) item.bars = columnsIfValid(item.bars);

  if (
    bytes.length > LARGEST_REST &&
    JSON.stringify(request, (_, value) => (value instanceof Float64Array ? 0 : value)).length > LARGEST_REST
  ) {
    throw new WickworkError(
      'TOO_LARGE',
      `Apart from valid bars, a request can hold at most ${LARGEST_REST / 2 ** 20} MB.`,
    );
  }
  return request;
}

/** One bad series must not fail a batch, so it is left for its own run to refuse. */
function columnsIfValid(bars: unknown): unknown {
  try {
    return readBars(bars);
  } catch {
    return bars;
  }
}

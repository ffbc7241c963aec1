import { WickworkError } from '@wickwork/sdk';
import { FAILURE_CODES, type Failure, LONGEST_MESSAGE, LONGEST_STACK } from '../protocol.ts';
import { inspect } from './inspect.ts';

/** Describes whatever was thrown. That can run the plugin's getters, so it happens here, under the run's limits. */
export function failureOf(thrown: unknown): Failure {
  try {
    if (!(thrown instanceof Error)) return bounded('PLUGIN_ERROR', `It threw ${inspect(thrown)}.`, '');
    const message = String(thrown.message);
    const stack = String(thrown.stack);
    if (thrown instanceof RangeError && message === 'Array buffer allocation failed')
      return bounded('OUT_OF_MEMORY', '', stack);
    const code = thrown instanceof WickworkError ? FAILURE_CODES.find((known) => known === thrown.code) : undefined;
    return code ? bounded(code, message, stack) : bounded('PLUGIN_ERROR', `${String(thrown.name)}: ${message}`, stack);
  } catch {
    return bounded('PLUGIN_ERROR', 'It threw a value that cannot be read.', '');
  }
}

/** A stack's frames come after its message, so its end is the part to keep. */
function bounded(code: Failure['code'], message: string, stack: string): Failure {
  return { code, message: message.slice(0, LONGEST_MESSAGE), stack: stack.slice(-LONGEST_STACK) };
}

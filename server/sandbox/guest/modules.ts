import * as sdk from '@wickwork/sdk';
import { isRecord } from '@wickwork/sdk/engine';
import type { ModuleFactory } from '../protocol.ts';

/** As plain values: a bundled namespace is made of getters, and freezing does not look behind those. */
export const SDK_EXPORTS = { ...sdk };

const factories = new Map<string, ModuleFactory>();

export function install(name: string, factory: ModuleFactory): void {
  factories.set(name, factory);
}

/**
 * Evaluates a module anew. That goes for libraries too, since some keep state of their own
 * (date-fns has default options). Only the SDK is shared, and it is frozen.
 */
function evaluateModule(name: string): Record<string, unknown> {
  const factory = factories.get(name);
  if (!factory) throw new TypeError(`"${name}" cannot be imported.`);
  const loaded = new Map<string, unknown>([['@wickwork/sdk', SDK_EXPORTS]]);
  const module = { exports: {} };
  factory(module, (library) => {
    if (!loaded.has(library)) loaded.set(library, evaluateModule(library));
    return loaded.get(library);
  });
  return module.exports;
}

/** What a plugin's default export comes to, before anything about it has been checked. */
export type LoadedPlugin = Record<string, unknown>;

const HOW_TO_EXPORT =
  'Write export default defineIndicator({ spec, computeSeries }), export default class extends Indicator, or export default defineStrategy({ spec, onBar }).';

/** Evaluates a plugin's module and gives its default export. The class form comes back in the shape of the other. */
export function loadPlugin(hash: string): LoadedPlugin {
  const exported = evaluateModule(hash).default;
  if (exported === undefined) throw new sdk.WickworkError('INVALID_SPEC', `It has no default export. ${HOW_TO_EXPORT}`);
  const isClass = typeof exported === 'function' && exported.prototype !== undefined;
  const plugin: unknown = isClass ? Reflect.construct(exported, []) : exported;
  if (!isRecord(plugin))
    throw new sdk.WickworkError('INVALID_SPEC', `Its default export is not a plugin. ${HOW_TO_EXPORT}`);

  const { getIndicatorSpec, computeSeries } = plugin;
  if (typeof getIndicatorSpec !== 'function') return plugin;
  return {
    spec: getIndicatorSpec.call(plugin),
    computeSeries: typeof computeSeries === 'function' ? computeSeries.bind(plugin) : undefined,
  };
}

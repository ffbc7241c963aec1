// The flags that several commands share.
import { WickworkError } from '@wickwork/sdk';
import { type Command, Option } from 'commander';
import { type ImportOptions, importOptionsSchema } from '../market/import/options.ts';
import { flagOf, readSettings, type SettingName, type Settings, settingsSchema, variableOf } from '../settings.ts';
import { UsageError } from './failures.ts';

export const DEFAULT_DATA = './data';

export const SETTING_NAMES = Object.keys(settingsSchema.shape) as SettingName[];

export function withExample(command: Command, ...examples: string[]): Command {
  return command.addHelpText(
    'after',
    `\nExample${examples.length > 1 ? 's' : ''}:\n${examples.map((example) => `  wickwork ${example}`).join('\n')}`,
  );
}

/** Adds a flag for each setting. Those that are not `shown` work all the same, but stay out of the help. */
export function withSettings(command: Command, shown: readonly SettingName[]): Command {
  const defaults: Settings = { ...readSettings(), data: DEFAULT_DATA };
  for (const name of SETTING_NAMES) {
    const byDefault = defaults[name] === undefined ? '' : ` (default: ${defaults[name]})`;
    const option = new Option(`${flagOf(name)} <value>`, `${settingsSchema.shape[name].description}${byDefault}`);
    command.addOption(option.env(variableOf(name)).hideHelp(!shown.includes(name)));
  }
  return command;
}

/** The settings from a command's flags and the environment. */
export function settingsOf(flags: Record<string, unknown>, overrides: Partial<Settings> = {}): Settings {
  const given = SETTING_NAMES.flatMap((name) => (flags[name] === undefined ? [] : [[name, flags[name]]]));
  try {
    return readSettings({ ...Object.fromEntries(given), ...overrides });
  } catch (error) {
    throw error instanceof WickworkError ? new UsageError(error.message) : error;
  }
}

export function withParams(command: Command): Command {
  const collect = (pair: string, pairs: string[] = []) => [...pairs, pair];
  return command.option(
    '-p, --param <name=value>',
    'A param; repeat it for more. A chained source is JSON: source=\'{"name":"OBV"}\'',
    collect,
  );
}

export function paramsOf(pairs: string[] = []): Record<string, unknown> {
  const entries = pairs.map((pair) => {
    const [, name, value] = /^([^=]+)=(.*)$/s.exec(pair) ?? [];
    if (name === undefined) throw new UsageError(`--param takes name=value, such as period=14, not "${pair}".`);
    try {
      return [name, value.startsWith('{') ? JSON.parse(value) : value];
    } catch {
      return [name, value];
    }
  });
  return Object.fromEntries(entries);
}

export function withImportOptions(command: Command): Command {
  for (const [name, schema] of Object.entries(importOptionsSchema.shape))
    command.option(`${flagOf(name)} <value>`, schema.description);
  return command;
}

/** The reader checks their values. */
export function importOptionsOf(flags: Record<string, unknown>): ImportOptions {
  return Object.fromEntries(Object.keys(importOptionsSchema.shape).map((name) => [name, flags[name]]));
}

import { WickworkError } from '@wickwork/sdk';
import type { Check } from '@wickwork/sdk/client';
import type { Command } from 'commander';
import { about, EXIT } from '../failures.ts';
import { readSource } from '../files.ts';
import { asLocalUser, type LocalFlags, withCaller } from '../local.ts';
import { withExample } from '../options.ts';
import { print, printJson, printTable } from '../output.ts';

export function addCheck(program: Command): void {
  const command = program
    .command('check')
    .description('Put a plugin through the checks of a save, without saving it; exits with 1 if one fails')
    .argument('<file>', 'The plugin’s .ts or .js file')
    .option('--json', 'Print the findings as JSON');

  withExample(asLocalUser(command), 'check ./my-indicator.ts').action(
    async (path: string, flags: LocalFlags & { json?: boolean }) => {
      const file = await readSource(path);
      const { draft, checks } = await withCaller(flags, 'memory', ({ registry }, caller) =>
        about(file, () => registry.authoring.check(caller, file.text)),
      ).catch((error) => refuseInJson(error, flags.json));
      if (checks.some(({ status }) => status === 'fail')) process.exitCode = EXIT.failed;
      if (flags.json) printJson({ name: draft.spec.name, kind: draft.kind, spec: draft.spec, checks });
      else printChecks(checks);
    },
  );
}

export function printChecks(checks: readonly Check[]): void {
  printTable(checks.map(({ id, status, message }) => [status, id, message]));
}

/** A refusal is a finding too, and the one that an editor most wants to read. */
export function refuseInJson(error: unknown, json: boolean | undefined): never {
  if (json && error instanceof WickworkError)
    print(JSON.stringify({ error: { code: error.code, message: error.message, diagnostics: error.diagnostics } }));
  throw error;
}

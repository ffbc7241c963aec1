import type { CatalogueEntry } from '@wickwork/sdk/client';
import type { Command } from 'commander';
import { asLocalUser, type LocalFlags, withCaller } from '../local.ts';
import { withExample } from '../options.ts';
import { printJson, printTable } from '../output.ts';

export function addList(program: Command): void {
  const command = program
    .command('list')
    .description('List the indicators that can be run by name')
    .option('--json', 'Print their whole specs as JSON');

  withExample(asLocalUser(command), 'list | grep -i volume').action(async (flags: LocalFlags & { json?: boolean }) => {
    const indicators = await withCaller(flags, 'memory', ({ registry }, caller) =>
      registry.catalogue.indicators(caller),
    );
    if (flags.json) printJson({ indicators });
    else printTable(indicators.map((entry) => [entry.name, originOf(entry), entry.spec.description]));
  });
}

function originOf({ builtIn, spec, owner, version, status }: CatalogueEntry): string {
  return builtIn ? `built-in, ${spec.category}` : `${owner} @${version}, ${status}`;
}

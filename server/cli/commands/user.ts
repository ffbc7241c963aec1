import type { Command } from 'commander';
import { OPERATOR } from '../../accounts/caller.ts';
import { signInLink } from '../../accounts/users.ts';
import type { Settings } from '../../settings.ts';
import { type LocalFlags, withServices } from '../local.ts';
import { withExample, withSettings } from '../options.ts';
import { print, printJson, printTable, tell } from '../output.ts';

type Flags = LocalFlags & { admin?: boolean; json?: boolean };

const linkFor = ({ publicUrl, host, port }: Settings, token = '') =>
  signInLink(publicUrl ?? `http://${host}:${port}`, token);

/** The command cannot see how the server was started. */
const addressHint = ({ publicUrl }: Settings) =>
  publicUrl ? '' : ' (if the server is at another address, put that in its place)';

export function addUser(program: Command): void {
  const user = withExample(
    program.command('user').description('Manage users; these work while the server runs'),
    'user add alice',
  );
  const subcommand = (usage: string, description: string, example: string) =>
    withExample(
      withSettings(user.command(usage).description(description), ['data', 'port', 'publicUrl']),
      `user ${example}`,
    );

  subcommand('add <name>', 'Make a user; the last line on stdout is an API token', 'add alice --admin')
    .option('--admin', 'Make them an admin')
    .option('--json', 'Print the user, the token and the sign-in link as JSON')
    .action((name: string, flags: Flags) =>
      withServices(flags, 'create', async ({ users, access, settings }) => {
        const added = await users.add(OPERATOR, { name, admin: flags.admin });
        const { token } = access.createToken(users.localCaller(name), 'first token');
        const link = linkFor(settings, added.linkToken);
        if (flags.json) return printJson({ user: added.user, token, link });
        tell(
          `Added ${added.user.name}${flags.admin ? ' as an admin' : ''}. This link signs them in once${addressHint(settings)}:\n  ${link}\nTheir API token, which cannot be shown again:`,
        );
        print(token);
      }),
    );

  subcommand(
    'reset <name>',
    'Let someone back in: enable them, clear their password and print a sign-in link',
    'reset admin',
  )
    .option('--admin', 'Also make them an admin')
    .action((name: string, flags: Flags) =>
      withServices(flags, 'refuse', async ({ users, settings }) => {
        users.update(OPERATOR, name, { disabled: false, admin: flags.admin });
        const reset = await users.resetPassword(OPERATOR, name);
        tell(`This link signs in ${reset.user.name} once, to set a new password${addressHint(settings)}:`);
        print(linkFor(settings, reset.linkToken));
      }),
    );

  subcommand('token <name>', 'Print a new API token for a user', 'token admin').action((name: string, flags: Flags) =>
    withServices(flags, 'refuse', ({ users, access }) =>
      print(access.createToken(users.localCaller(name), 'made on the command line').token),
    ),
  );

  subcommand('list', 'List the users', 'list')
    .option('--json', 'Print them as JSON')
    .action((flags: Flags) =>
      withServices(flags, 'refuse', ({ users }) => {
        const all = users.list(OPERATOR);
        if (flags.json) printJson({ users: all });
        else
          printTable(
            all.map(({ name, admin, disabled }) => [name, admin ? 'admin' : 'user', disabled ? 'disabled' : '']),
          );
      }),
    );
}

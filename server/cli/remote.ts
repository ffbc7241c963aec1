import { type Client, connect } from '@wickwork/sdk/client';
import { type Command, Option } from 'commander';
import { UsageError } from './failures.ts';

export interface RemoteFlags {
  url: string;
  token?: string;
}

/** The flags of a command that talks to a server. */
export function withServer(command: Command): Command {
  return command
    .addOption(new Option('--url <url>', 'The server’s address').env('WICKWORK_URL').default('http://127.0.0.1:8080'))
    .addOption(
      new Option('--token <token>', 'An API token; the variable keeps it out of your shell’s history').env(
        'WICKWORK_TOKEN',
      ),
    );
}

export function clientOf({ url, token }: RemoteFlags): Client {
  if (!/^https?:$/.test(URL.parse(url)?.protocol ?? ''))
    throw new UsageError(`--url must be an address such as http://127.0.0.1:8080, not "${url}".`);
  if (!token)
    throw new UsageError(
      'An API token is needed: pass --token, or set WICKWORK_TOKEN. Make one in the web app, under Password and tokens.',
    );
  if (/[^!-~]/.test(token.trim()))
    throw new UsageError('The API token holds a character that no token has. Copy it again, without quotes.');
  return connect({ url, token: token.trim() });
}

import { connect } from '@wickwork/sdk/client';
import { OPERATOR } from '../../server/accounts/caller.ts';
import { startServer } from '../../server/http/server.ts';
import { readSettings } from '../../server/settings.ts';

/** Sends a request as the token's user, or as nobody. An object is sent as JSON, text and bytes as they are. */
export function requester(url, token?) {
  return async (method, path, body?, headers = {}) => {
    const isJson = body !== undefined && typeof body !== 'string' && !(body instanceof Uint8Array);
    const response = await fetch(`${url}/api/v1${path}`, {
      method,
      redirect: 'manual',
      headers: {
        ...(token && { authorization: `Bearer ${token}` }),
        ...(isJson && { 'content-type': 'application/json' }),
        ...headers,
      },
      body: isJson ? JSON.stringify(body) : body,
    });
    const text = await response.text();
    const answer = text && response.headers.get('content-type')?.includes('json') ? JSON.parse(text) : text;
    return { status: response.status, headers: response.headers, body: answer };
  };
}

/** A real server on a free port, in memory unless `data` is given. */
export async function startTestServer(settings = {}, logger?) {
  const server = await startServer(readSettings({ port: 0, runners: 3, ...settings }), logger);
  const { users, access } = server.services;
  return {
    ...server,
    nobody: requester(server.url),
    async addUser(name, options = {}) {
      const { linkToken } = await users.add(OPERATOR, { name, ...options });
      const caller = users.localCaller(name);
      const { token } = access.createToken(caller, 'test');
      const link = `${server.url}/api/v1/sign-in?token=${linkToken}`;
      return {
        name,
        caller,
        token,
        link,
        client: connect({ url: server.url, token }),
        request: requester(server.url, token),
      };
    },
  };
}

/** Saves a plugin as its author, and has an admin approve it. */
export async function publish(author, admin, source) {
  const saved = await author.client.register(source);
  await author.client.plugins.submit(saved);
  return admin.client.plugins.approve(saved);
}

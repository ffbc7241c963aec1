import type { AddressInfo, Socket } from 'node:net';
import { WickworkError } from '@wickwork/sdk';
import type { FastifyBaseLogger } from 'fastify';
import { signInLink } from '../accounts/users.ts';
import { openServices, type Services } from '../services.ts';
import type { Settings } from '../settings.ts';
import type { Api } from './api.ts';
import { createApp } from './app.ts';

/** Past the longest run, a connection that is still open is not waiting for us. */
const DRAIN_MARGIN_MS = 5000;

export interface RunningServer {
  url: string;
  /** Signs in the first admin, while no admin has a way in. */
  link: string | undefined;
  app: Api;
  services: Services;
  /** Takes no more requests, finishes those under way, then closes everything. */
  close(): Promise<void>;
}

export async function startServer(settings: Settings, logger?: FastifyBaseLogger): Promise<RunningServer> {
  const onError = (error: unknown) => logger?.error({ err: error }, 'work in the background failed');
  const services = openServices(settings, onError);
  let drain: (() => Promise<void>) | undefined;
  async function close(): Promise<void> {
    await drain?.();
    await services.close();
  }

  try {
    const [app] = await Promise.all([createApp(services, logger), services.pool.keepSpare()]);
    drain = drainerOf(app, settings.backtestTimeoutMs + DRAIN_MARGIN_MS);
    await listen(app, settings);
    services.watch.start(onError);
    const { port } = app.server.address() as AddressInfo;
    const host = ['0.0.0.0', '::'].includes(settings.host) ? '127.0.0.1' : settings.host;
    const url = `http://${host.includes(':') ? `[${host}]` : host}:${port}`;
    const token = services.users.firstSignIn()?.linkToken;
    return { url, link: token && signInLink(settings.publicUrl ?? url, token), app, services, close };
  } catch (error) {
    await close();
    throw error;
  }
}

/** Gives the function that closes the app: each connection once it has no request under way, and all of them at the deadline. */
function drainerOf(app: Api, deadlineMs: number): () => Promise<void> {
  const sockets = new Set<Socket>();
  app.server.on('connection', (socket: Socket) => sockets.add(socket.on('close', () => sockets.delete(socket))));
  return async () => {
    const closeIdle = setInterval(() => {
      app.server.closeIdleConnections();
      // Browsers connect ahead of need, and Node does not count a connection that has sent nothing as idle.
      for (const socket of sockets) if (socket.bytesRead === 0) socket.destroy();
    }, 100);
    const cutOff = setTimeout(() => app.server.closeAllConnections(), deadlineMs);
    await app.close();
    clearInterval(closeIdle);
    clearTimeout(cutOff);
  };
}

async function listen(app: Api, { host, port }: Settings): Promise<void> {
  await app.ready();
  try {
    await app.listen({ host, port });
  } catch (cause) {
    const { code, message } = cause as NodeJS.ErrnoException;
    const reason =
      code === 'EADDRINUSE'
        ? `Port ${port} is in use. Stop what is using it, or choose another with --port.`
        : `${message}. Check --host and --port.`;
    throw new WickworkError('UNAVAILABLE', `Cannot serve on ${host}: ${reason}`, { cause });
  }
}

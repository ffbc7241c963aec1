import { existsSync } from 'node:fs';
import { sep } from 'node:path';
import helmet from '@fastify/helmet';
import fastifyStatic from '@fastify/static';
import { WickworkError } from '@wickwork/sdk';
import { built } from '../paths.ts';
import type { Settings } from '../settings.ts';
import { API_PREFIX, type Api } from './api.ts';

const SELF = "'self'";

export async function registerSecurityHeaders(app: Api, { publicUrl }: Settings): Promise<void> {
  await app.register(helmet, {
    contentSecurityPolicy: {
      useDefaults: false,
      directives: {
        defaultSrc: ["'none'"],
        scriptSrc: [SELF],
        workerSrc: [SELF],
        connectSrc: [SELF],
        // Monaco writes its theme and its lines' positions as inline styles. No script can be inline.
        styleSrc: [SELF, "'unsafe-inline'"],
        imgSrc: [SELF, 'data:'],
        fontSrc: [SELF, 'data:'],
        baseUri: ["'none'"],
        formAction: [SELF],
        frameAncestors: ["'none'"],
      },
    },
    strictTransportSecurity: publicUrl?.startsWith('https:') ? { includeSubDomains: false } : false,
    // With no referrer at all, a browser would call the origin of the app's own requests "null".
    referrerPolicy: { policy: 'same-origin' },
  });
}

/** The web app and the SDK's tarball. Every view has its own URL, so any other path outside the API gets the app. */
export async function registerPages(app: Api): Promise<void> {
  await app.register(fastifyStatic, {
    root: built('web'),
    preCompressed: true,
    cacheControl: false,
    suppressWarning: true,
    setHeaders(reply, path) {
      // An asset's name holds a hash of its content.
      const isAsset = path.startsWith(built('web', 'assets') + sep);
      reply.header('cache-control', isAsset ? 'public, max-age=31536000, immutable' : 'no-cache');
    },
  });
  app.get('/sdk.tgz', (_, reply) => reply.sendFile('sdk.tgz', built()));

  app.setNotFoundHandler((request, reply) => {
    const [path] = request.url.split('?');
    const isView = ['GET', 'HEAD'].includes(request.method) && !/^\/(api|assets)(\/|$)/.test(path);
    if (isView && existsSync(built('web', 'index.html'))) return reply.sendFile('index.html');
    throw new WickworkError(
      'NOT_FOUND',
      `There is no route ${request.method} ${path.slice(0, 200)}. The routes are listed at ${API_PREFIX}/docs.`,
    );
  });
}

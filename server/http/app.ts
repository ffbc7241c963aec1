import { randomUUID } from 'node:crypto';
import cookie from '@fastify/cookie';
import rateLimit from '@fastify/rate-limit';
import Fastify, { type FastifyBaseLogger, LogController } from 'fastify';
import { validatorCompiler, type ZodTypeProvider } from 'fastify-type-provider-zod';
import type { Services } from '../services.ts';
import { API_PREFIX, type Api } from './api.ts';
import { authenticate } from './authentication.ts';
import { acceptJson } from './bodies.ts';
import { sendError } from './errors.ts';
import { Metrics } from './metrics.ts';
import { registerOpenApi } from './openapi.ts';
import { Outbox } from './outbox.ts';
import { registerPages, registerSecurityHeaders } from './pages.ts';
import { userRateLimits } from './rate-limits.ts';
import { ROUTE_GROUPS } from './routes/index.ts';

/** Long enough for the largest upload on a slow line. */
const REQUEST_TIMEOUT_MS = 10 * 60_000;

/** The HTTP door to the services: the API, its docs and the web app. */
export async function createApp(services: Services, logger?: FastifyBaseLogger): Promise<Api> {
  const app: Api = Fastify({
    loggerInstance: logger,
    // Fastify's own lines hold the URL, and a sign-in link's holds a secret.
    logController: new LogController({ disableRequestLogging: true }),
    genReqId: () => randomUUID(),
    trustProxy: services.settings.trustProxy,
    requestTimeout: REQUEST_TIMEOUT_MS,
    return503OnClosing: false,
    routerOptions: { maxParamLength: 1000 },
    frameworkErrors: sendError,
  }).withTypeProvider<ZodTypeProvider>();

  app.setValidatorCompiler(validatorCompiler);
  // Answers' schemas are for the OpenAPI document and the type checker.
  app.setSerializerCompiler(() => JSON.stringify);
  app.setErrorHandler(sendError);
  acceptJson(app);
  await app.register(cookie);
  await app.register(rateLimit, { global: false });
  await registerSecurityHeaders(app, services.settings);
  await registerOpenApi(app);
  await registerPages(app);
  await app.register(async (api: Api) => registerApi(api, services), { prefix: API_PREFIX });
  return app;
}

function registerApi(api: Api, services: Services): void {
  const metrics = new Metrics(services.pool);
  const countRequest = userRateLimits(api, services.settings);

  api.decorate('outbox', new Outbox()).decorateRequest('caller');
  api.addHook('onRequest', async (request, reply) => {
    reply.header('cache-control', 'no-store').header('x-request-id', request.id);
    authenticate(request, services);
    await countRequest(request);
  });
  api.addHook('onResponse', async ({ method, routeOptions, caller, log }, { statusCode: status, elapsedTime }) => {
    const route = routeOptions.url ?? '';
    metrics.countRequest({ method, route, status }, elapsedTime);
    // Reads and runs are too many to log by default. Failures have their own line.
    const level = method === 'GET' || routeOptions.config.rate === 'runs' ? 'debug' : 'info';
    log[level]({ route: `${method} ${route}`, status, user: caller?.name, ms: Math.round(elapsedTime) }, 'answered');
  });
  for (const routes of ROUTE_GROUPS) api.register(async (scope: Api) => routes(scope, services, metrics));
}

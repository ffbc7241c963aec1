import swagger from '@fastify/swagger';
import swaggerUi from '@fastify/swagger-ui';
import { jsonSchemaTransform, jsonSchemaTransformObject } from 'fastify-type-provider-zod';
import { VERSION } from '../paths.ts';
import { API_PREFIX, type Api } from './api.ts';
import { errorBody } from './schemas/answers.ts';

/** Builds the OpenAPI document from the routes' schemas, and serves a page to browse it. */
export async function registerOpenApi(app: Api): Promise<void> {
  await app.register(swagger, {
    openapi: {
      openapi: '3.1.0',
      info: {
        title: 'Wickwork',
        version: VERSION,
        description: 'Dates are epoch milliseconds (ISO text is accepted too), and a missing value is null.',
      },
      servers: [{ url: API_PREFIX }],
      components: { securitySchemes: { token: { type: 'http', scheme: 'bearer' } } },
      security: [{ token: [] }],
    },
    transform(route) {
      const { schema = {}, url } = route;
      const response = { ...(schema.response as object), default: errorBody };
      const security = route.route.config?.public ? { security: [] } : {};
      return jsonSchemaTransform({
        ...route,
        schema: { ...schema, ...security, response, hide: schema.hide || !url.startsWith(API_PREFIX) },
      });
    },
    transformObject: jsonSchemaTransformObject,
  });
  await app.register(swaggerUi, {
    routePrefix: `${API_PREFIX}/docs`,
    theme: { title: 'Wickwork API' },
    uiConfig: { layout: 'BaseLayout', validatorUrl: null },
  });
}

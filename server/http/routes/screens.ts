import type { ScreenRequest, ScreenResult } from '@wickwork/sdk/client';
import type { FastifyRequest } from 'fastify';
import { z } from 'zod';
import type { Services } from '../../services.ts';
import type { Api } from '../api.ts';
import { loggedBody } from '../errors.ts';
import { noContent } from '../schemas/fields.ts';
import { savedScreen, screenRequest, screenResult, title } from '../schemas/screens.ts';

const tags = ['Screens'];
const params = z.object({ name: title });

export function screenRoutes(api: Api, { watch: { screens, savedScreens } }: Services): void {
  async function run(request: FastifyRequest, screen: ScreenRequest): Promise<ScreenResult> {
    const { failures, ...outcome } = await screens.run(request.caller, screen);
    return { ...outcome, failures: failures.map(({ symbol, error }) => ({ symbol, ...loggedBody(error, request) })) };
  }

  api.post(
    '/screens',
    {
      config: { rate: 'runs' },
      schema: {
        tags,
        summary: 'Find the symbols on whose last bar some conditions hold',
        body: screenRequest,
        response: { 200: screenResult },
      },
    },
    (request) => run(request, request.body),
  );

  api.get(
    '/saved-screens',
    {
      schema: {
        tags,
        summary: 'List your saved screens',
        response: { 200: z.object({ screens: z.array(savedScreen) }) },
      },
    },
    ({ caller }) => ({ screens: savedScreens.list(caller) }),
  );

  api.put(
    '/saved-screens/:name',
    {
      config: { rate: 'saves' },
      schema: {
        tags,
        summary: 'Save a screen, replacing any of that name',
        params,
        body: screenRequest,
        response: { 200: savedScreen },
      },
    },
    ({ caller, params, body }) => savedScreens.put(caller, params.name, body),
  );

  api.post(
    '/saved-screens/:name/run',
    {
      config: { rate: 'runs' },
      schema: { tags, summary: 'Run a saved screen', params, response: { 200: screenResult } },
    },
    (request) => run(request, savedScreens.get(request.caller, request.params.name)),
  );

  api.delete(
    '/saved-screens/:name',
    { schema: { tags, summary: 'Delete a saved screen', params, response: noContent } },
    ({ caller, params }, reply) => {
      savedScreens.remove(caller, params.name);
      return reply.code(204).send();
    },
  );
}

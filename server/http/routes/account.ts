import { WickworkError } from '@wickwork/sdk';
import { z } from 'zod';
import type { Services } from '../../services.ts';
import type { Api } from '../api.ts';
import { identify, sessionOf, setSession } from '../authentication.ts';
import { guessLimit } from '../rate-limits.ts';
import { apiToken, user } from '../schemas/answers.ts';
import { documented, id, noContent } from '../schemas/fields.ts';

const tags = ['Account'];
const password = z.string().max(1024);
const credentials = z.object({ name: z.string().max(200), password });

export function accountRoutes(api: Api, services: Services): void {
  const { access } = services;
  const limitGuesses = guessLimit(api, (request) => request.caller?.name ?? credentials.parse(request.body).name);

  api.post(
    '/sign-in',
    {
      config: { public: true },
      schema: { tags, summary: 'Sign a browser in', body: credentials, response: { 200: user } },
    },
    async (request, reply) => {
      const signedIn = await limitGuesses(request, () => access.signIn(request.body.name, request.body.password));
      setSession(reply, services, signedIn.session);
      return signedIn.user;
    },
  );

  api.get(
    '/sign-in',
    {
      config: { public: true },
      // A link checker's HEAD must not use the link up.
      exposeHeadRoute: false,
      schema: {
        tags,
        summary: 'Who is signed in, if anyone; or, with a token, follow a one-time link',
        querystring: z.object({ token: z.string().max(200).optional() }),
        response: { 200: documented(z.object({ user: user.nullable() })) },
      },
    },
    (request, reply) => {
      const { token } = request.query;
      if (token === undefined) {
        const caller = identify(request, services);
        return { user: caller ? access.user(caller) : null };
      }
      try {
        setSession(reply, services, access.signInByLink(token).session);
        return reply.redirect('/', 303);
      } catch (error) {
        const showsPages =
          error instanceof WickworkError &&
          error.code === 'UNAUTHORIZED' &&
          request.headers.accept?.includes('text/html');
        if (showsPages) return reply.redirect('/sign-in?link=expired', 303);
        throw error;
      }
    },
  );

  api.post(
    '/sign-out',
    { schema: { tags, summary: 'End this browser’s session', response: noContent } },
    (request, reply) => {
      access.signOut(sessionOf(request) ?? '');
      setSession(reply, services);
      return reply.code(204).send();
    },
  );

  api.get('/me', { schema: { tags, summary: 'The caller', response: { 200: user } } }, ({ caller }) =>
    access.user(caller),
  );

  api.put(
    '/me/password',
    {
      schema: {
        tags,
        summary: 'Set the caller’s password',
        body: z.object({ password, current: password.optional() }),
        response: noContent,
      },
      config: { rate: 'saves' },
    },
    async (request, reply) => {
      await limitGuesses(request, () => access.setPassword(request.caller, request.body, sessionOf(request)));
      return reply.code(204).send();
    },
  );

  api.get(
    '/tokens',
    {
      schema: { tags, summary: 'The caller’s API tokens', response: { 200: z.object({ tokens: z.array(apiToken) }) } },
    },
    ({ caller }) => ({
      tokens: access.tokens(caller),
    }),
  );

  api.post(
    '/tokens',
    {
      config: { rate: 'saves' },
      schema: {
        tags,
        summary: 'Make an API token, which is shown this once',
        body: z.object({ name: z.string().trim().min(1).max(100) }),
        response: { 201: apiToken.extend({ token: z.string() }) },
      },
    },
    async ({ caller, body }, reply) => reply.code(201).send(access.createToken(caller, body.name)),
  );

  api.delete(
    '/tokens/:id',
    { schema: { tags, summary: 'Revoke an API token', params: z.object({ id }), response: noContent } },
    ({ caller, params }, reply) => {
      access.revokeToken(caller, params.id);
      return reply.code(204).send();
    },
  );
}

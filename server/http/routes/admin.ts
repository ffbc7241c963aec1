import type { FastifyRequest } from 'fastify';
import { z } from 'zod';
import { type Invited, signInLink } from '../../accounts/users.ts';
import type { Services } from '../../services.ts';
import type { Api } from '../api.ts';
import { auditEntry, invitation, user } from '../schemas/answers.ts';
import { id } from '../schemas/fields.ts';

const tags = ['Admin'];
const params = z.object({ name: z.string() });
const password = z.string().optional().describe('Without one, the answer has a link that signs the user in once');

export function adminRoutes(api: Api, { users, audit, settings }: Services): void {
  const withLink = ({ protocol, host }: FastifyRequest, invited: Invited) => ({
    user: invited.user,
    link: invited.linkToken && signInLink(settings.publicUrl ?? `${protocol}://${host}`, invited.linkToken),
  });

  api.get(
    '/users',
    { schema: { tags, summary: 'Every user', response: { 200: z.object({ users: z.array(user) }) } } },
    ({ caller }) => ({ users: users.list(caller) }),
  );

  api.post(
    '/users',
    {
      schema: {
        tags,
        summary: 'Add a user',
        body: z.object({ name: z.string(), admin: z.boolean().optional(), password }),
        response: { 201: invitation },
      },
    },
    async (request, reply) => reply.code(201).send(withLink(request, await users.add(request.caller, request.body))),
  );

  api.patch(
    '/users/:name',
    {
      schema: {
        tags,
        summary: 'Disable, enable, promote or demote a user',
        params,
        body: z.strictObject({ admin: z.boolean(), disabled: z.boolean() }).partial(),
        response: { 200: user },
      },
    },
    (request) => users.update(request.caller, request.params.name, request.body),
  );

  api.post(
    '/users/:name/reset-password',
    {
      schema: {
        tags,
        summary: 'Replace or clear a password, and end the user’s sessions',
        params,
        body: z.object({ password }).nullish(),
        response: { 200: invitation },
      },
    },
    async (request) =>
      withLink(request, await users.resetPassword(request.caller, request.params.name, request.body?.password)),
  );

  api.get(
    '/audit',
    {
      schema: {
        tags,
        summary: 'The audit log, newest first',
        querystring: z.object({ before: id.optional(), limit: id.max(1000).optional() }),
        response: { 200: z.object({ entries: z.array(auditEntry) }) },
      },
    },
    ({ caller, query }) => ({ entries: audit.page(caller, query) }),
  );
}

import { z } from 'zod';
import { parseReference } from '../../registry/names.ts';
import { REVIEW_STEPS, type ReviewStep } from '../../registry/review.ts';
import type { Services } from '../../services.ts';
import type { Api } from '../api.ts';
import { catalogueEntry, version } from '../schemas/answers.ts';
import { id, name, noContent } from '../schemas/fields.ts';

const tags = ['Plugins'];
const pluginPath = z.object({ owner: z.string(), name: z.string() });
const versionPath = pluginPath.extend({ n: id });
const withSource = version.and(z.object({ source: z.string() }));
const remarks = z.object({
  comment: z.string().max(4000).optional(),
  override: z.boolean().optional().describe('Approves in spite of a failed check'),
});

const SUMMARIES: Record<ReviewStep, string> = {
  submit: 'Submit a draft for review',
  approve: 'Approve a pending version (admins)',
  reject: 'Reject a pending version (admins)',
  revoke: 'Stop a version from running (admins)',
};

export function pluginRoutes(api: Api, { registry, settings }: Services): void {
  const { catalogue, authoring, review } = registry;

  api.get(
    '/indicators',
    {
      schema: {
        tags,
        summary: 'Every indicator that the caller can run by a bare name',
        response: { 200: z.object({ indicators: z.array(catalogueEntry) }) },
      },
    },
    ({ caller }) => ({ indicators: catalogue.indicators(caller) }),
  );

  api.get(
    '/indicators/:name',
    { schema: { tags, summary: 'One indicator', params: z.object({ name }), response: { 200: catalogueEntry } } },
    ({ caller, params }) => catalogue.indicator(caller, params.name),
  );

  api.post(
    '/plugins',
    {
      config: { rate: 'saves' },
      // JSON can take six bytes to write one of the source.
      bodyLimit: 6 * 1024 * (settings.maxSourceKb + 1),
      schema: {
        tags,
        summary: 'Compile, check and save an indicator or a strategy',
        body: z.object({
          source: z.string(),
          baseVersion: z.int().min(0).optional().describe('The version that was edited, or 0 for a new plugin'),
        }),
        response: {
          201: version.and(z.object({ created: z.boolean().describe('False when the source was unchanged') })),
        },
      },
    },
    async ({ caller, body }, reply) => reply.code(201).send(await authoring.save(caller, body.source, body)),
  );

  api.get(
    '/plugins',
    {
      schema: {
        tags,
        summary: 'The caller’s plugins, and others’ approved ones',
        response: { 200: z.object({ plugins: z.array(version) }) },
      },
    },
    ({ caller }) => ({ plugins: catalogue.plugins(caller) }),
  );

  api.get(
    '/plugins/:name',
    {
      schema: {
        tags,
        summary: 'The version that a name means, with its source',
        params: z.object({ name }),
        response: { 200: withSource },
      },
    },
    ({ caller, params }) => catalogue.version(caller, parseReference(params.name)),
  );

  api.get(
    '/plugins/:owner/:name',
    {
      schema: {
        tags,
        summary: 'A plugin’s versions, newest first',
        params: pluginPath,
        response: { 200: z.object({ versions: z.array(version) }) },
      },
    },
    ({ caller, params }) => ({ versions: catalogue.versions(caller, params.owner, params.name) }),
  );

  api.delete(
    '/plugins/:owner/:name',
    { schema: { tags, summary: 'Delete a plugin with all its versions', params: pluginPath, response: noContent } },
    ({ caller, params }, reply) => {
      authoring.remove(caller, params);
      return reply.code(204).send();
    },
  );

  api.get(
    '/plugins/:owner/:name/versions/:n',
    { schema: { tags, summary: 'One version, with its source', params: versionPath, response: { 200: withSource } } },
    ({ caller, params }) => catalogue.version(caller, { ...params, version: params.n }),
  );

  for (const step of REVIEW_STEPS) {
    api.post(
      `/plugins/:owner/:name/versions/:n/${step}`,
      {
        schema: {
          tags: ['Review'],
          summary: SUMMARIES[step],
          params: versionPath,
          body: remarks.nullish(),
          response: { 200: version },
        },
      },
      ({ caller, params, body }) => review.step(caller, step, { ...params, version: params.n }, body ?? {}),
    );
  }

  api.get(
    '/reviews',
    {
      schema: {
        tags: ['Review'],
        summary: 'The versions that wait for review (admins)',
        response: { 200: z.object({ reviews: z.array(version.and(z.object({ baseline: z.int().nullable() }))) }) },
      },
    },
    ({ caller }) => ({ reviews: review.queue(caller) }),
  );
}

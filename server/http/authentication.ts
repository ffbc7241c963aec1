import { WickworkError } from '@wickwork/sdk';
import type { FastifyReply, FastifyRequest } from 'fastify';
import type { Caller } from '../accounts/caller.ts';
import { LIFETIME_MS } from '../accounts/credential-store.ts';
import type { Services } from '../services.ts';

const COOKIE = 'wickwork_session';

export const sessionOf = (request: FastifyRequest): string | undefined => request.cookies[COOKIE];

/** Without a session it clears the cookie. */
export function setSession(reply: FastifyReply, { settings }: Services, session?: string): void {
  const secure = settings.publicUrl?.startsWith('https:') || reply.request.protocol === 'https';
  const maxAge = session ? (LIFETIME_MS.session ?? 0) / 1000 : 0;
  reply.setCookie(COOKIE, session ?? '', { path: '/', httpOnly: true, sameSite: 'strict', secure, maxAge });
}

/** Whose token or cookie the request carries, as things stand now. */
export function identify(request: FastifyRequest, { access }: Services): Caller | undefined {
  const token = tokenOf(request);
  if (token !== undefined) return access.identify('token', token);
  const session = sessionOf(request);
  return session ? access.identify('session', session) : undefined;
}

/** Runs before the body is read, on every route of the API. */
export function authenticate(request: FastifyRequest, services: Services): void {
  const hasToken = tokenOf(request) !== undefined;
  if (!hasToken && request.method !== 'GET' && request.method !== 'HEAD')
    refuseCrossSite(request, services.settings.publicUrl);
  if (request.routeOptions.config.public) return;

  const caller = identify(request, services);
  if (!caller) {
    const message = hasToken
      ? 'The API token is wrong or has been revoked, or its user is disabled.'
      : 'Sign in, or send an API token as "Authorization: Bearer TOKEN".';
    throw new WickworkError('UNAUTHORIZED', message);
  }
  request.caller = caller;
}

function tokenOf(request: FastifyRequest): string | undefined {
  return /^Bearer +(.*)$/i.exec(request.headers.authorization ?? '')?.[1].trim();
}

/**
 * SameSite alone would let in another port or subdomain of the same site. A browser says where a request
 * comes from, and a page cannot change that. A request with neither header is not a browser's.
 */
function refuseCrossSite({ headers, host }: FastifyRequest, publicUrl: string | undefined): void {
  const { origin, 'sec-fetch-site': site } = headers;
  const hosts = [host, publicUrl && new URL(publicUrl).host];
  const isOwn =
    site === undefined
      ? origin === undefined || hosts.includes(URL.parse(origin)?.host ?? '-')
      : site === 'same-origin';
  if (!isOwn)
    throw new WickworkError(
      'FORBIDDEN',
      'This request came from another site, so it cannot use your sign-in. Use an API token.',
    );
}

import { WickworkError } from '@wickwork/sdk';
import type { FastifyRequest } from 'fastify';
import type { Settings } from '../settings.ts';
import type { Api } from './api.ts';

/** A second's allowance may be spent ten at a time, so it is counted over ten seconds. */
const BURST_SECONDS = 10;
const FAILURES_A_MINUTE = { name: 10, address: 30 };

type Limiter = ReturnType<Api['createRateLimit']>;

async function spend(limiter: Limiter, request: FastifyRequest, reason: string): Promise<void> {
  const limit = await limiter(request);
  if (limit.isAllowed || !limit.isExceeded) return;
  const retryAfterSeconds = Math.max(1, limit.ttlInSeconds);
  throw new WickworkError('RATE_LIMITED', `${reason} Try again in ${retryAfterSeconds} s.`, { retryAfterSeconds });
}

/** Gives the hook that counts a request against its route's `rate`. */
export function userRateLimits(api: Api, settings: Settings): (request: FastifyRequest) => Promise<void> {
  const perSecond = { runs: settings.runsPerSecond, saves: settings.savesPerSecond };
  const limiter = (max: number) =>
    api.createRateLimit({
      max: max * BURST_SECONDS,
      timeWindow: BURST_SECONDS * 1000,
      keyGenerator: ({ caller }) => caller.id,
    });
  const limiters = { runs: limiter(perSecond.runs), saves: limiter(perSecond.saves) };
  return async (request) => {
    const { rate } = request.routeOptions.config;
    if (rate) await spend(limiters[rate], request, `You are over your ${perSecond[rate]} ${rate} a second.`);
  };
}

/** Limits failed tries at a password, by address and by name at that address. A try that succeeds is not counted. */
export function guessLimit(api: Api, nameOf: (request: FastifyRequest) => string) {
  const limiters = [
    api.createRateLimit({ max: FAILURES_A_MINUTE.address, timeWindow: 60_000 }),
    api.createRateLimit({
      max: FAILURES_A_MINUTE.name,
      timeWindow: 60_000,
      keyGenerator: (request) => `${request.ip} ${nameOf(request).toLowerCase()}`,
    }),
  ];
  return async <Result>(request: FastifyRequest, attempt: () => Promise<Result>): Promise<Result> => {
    for (const limiter of limiters) await spend(limiter, request, 'There have been too many wrong passwords.');
    const result = await attempt();
    for (const limiter of limiters) await limiter(request, { refund: true });
    return result;
  };
}

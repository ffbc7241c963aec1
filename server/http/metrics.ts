import { Counter, Gauge, Histogram, Registry } from 'prom-client';
import type { PoolStats, RunnerPool } from '../sandbox/pool.ts';

/** What the server tells Prometheus. No label holds a user's text. */
export class Metrics {
  readonly #registry = new Registry();
  readonly #requests: Histogram<'method' | 'route' | 'status'>;

  constructor(pool: RunnerPool) {
    const registers = [this.#registry];
    const counter = (name: string, help: string, read: (stats: PoolStats) => number) =>
      new Counter({
        name: `wickwork_${name}_total`,
        help,
        registers,
        collect() {
          this.reset();
          this.inc(read(pool.stats()));
        },
      });
    const gauge = (name: string, help: string, read: (stats: PoolStats) => number) =>
      new Gauge({
        name: `wickwork_${name}`,
        help,
        registers,
        collect() {
          this.set(read(pool.stats()));
        },
      });

    counter('runs', 'Jobs that the sandbox has run', ({ jobs }) => jobs);
    counter('timeouts', 'Jobs that ran out of time', ({ timeouts }) => timeouts);
    counter('out_of_memory', 'Jobs that ran out of memory', ({ outOfMemory }) => outOfMemory);
    counter('runner_kills', 'Runners that were killed at their deadline, or died at work', ({ kills }) => kills);
    gauge('queue_depth', 'Jobs that wait for a runner', ({ waiting }) => waiting);
    gauge('runners_busy', 'Runners at work', ({ busy }) => busy);
    gauge('runners', 'Runner processes', ({ pids }) => pids.length);
    gauge('resident_memory_bytes', 'Memory of the server process', () => process.memoryUsage.rss());
    this.#requests = new Histogram({
      name: 'wickwork_request_seconds',
      help: 'Time to answer a request of the API',
      labelNames: ['method', 'route', 'status'],
      buckets: [0.002, 0.01, 0.05, 0.25, 1, 2, 10, 30],
      registers,
    });
  }

  get contentType(): string {
    return this.#registry.contentType;
  }

  countRequest(labels: { method: string; route: string; status: number }, ms: number): void {
    this.#requests.observe(labels, ms / 1000);
  }

  text(): Promise<string> {
    return this.#registry.metrics();
  }
}

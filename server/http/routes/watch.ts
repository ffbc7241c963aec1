import type { Services } from '../../services.ts';
import type { Api } from '../api.ts';
import { EventStreams } from '../event-streams.ts';
import { liveRoutes } from './live.ts';

export function watchRoutes(api: Api, services: Services): void {
  const streams = new EventStreams(api, services);
  liveRoutes(api, services, streams);
}

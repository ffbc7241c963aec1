import type { Services } from '../../services.ts';
import type { Api } from '../api.ts';
import { EventStreams } from '../event-streams.ts';
import { alertRoutes } from './alerts.ts';
import { liveRoutes } from './live.ts';
import { screenRoutes } from './screens.ts';

export function watchRoutes(api: Api, services: Services): void {
  const streams = new EventStreams(api, services);
  liveRoutes(api, services, streams);
  screenRoutes(api, services);
  alertRoutes(api, services, streams);
}

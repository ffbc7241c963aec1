import type { Services } from '../../services.ts';
import type { Api } from '../api.ts';
import type { Metrics } from '../metrics.ts';
import { accountRoutes } from './account.ts';
import { adminRoutes } from './admin.ts';
import { backtestRoutes } from './backtests.ts';
import { marketRoutes } from './market.ts';
import { operationRoutes } from './operations.ts';
import { pluginRoutes } from './plugins.ts';
import { runRoutes } from './runs.ts';
import { watchRoutes } from './watch.ts';

/** Each group is registered in a scope of its own, so that it can choose how its bodies are read. */
export const ROUTE_GROUPS: ((api: Api, services: Services, metrics: Metrics) => void)[] = [
  runRoutes,
  backtestRoutes,
  pluginRoutes,
  marketRoutes,
  watchRoutes,
  accountRoutes,
  adminRoutes,
  operationRoutes,
];

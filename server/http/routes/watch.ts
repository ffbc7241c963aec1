import type { Services } from '../../services.ts';
import type { Api } from '../api.ts';

export function watchRoutes(_api: Api, _services: Services): void {}

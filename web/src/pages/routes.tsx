import type { PageRoute } from '../shell/page-route.ts';

/** The pages beside the workbench, in the order of their navigation entries. */
export const pageRoutes: PageRoute[] = [];

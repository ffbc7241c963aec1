import './pages.css';
import { Bell, Database, FlaskConical, KeyRound, ListFilter, ScrollText, ShieldCheck, Users } from 'lucide-react';
import { lazy } from 'react';
import type { PageRoute } from '../shell/page-route.ts';
import { FiringsBadge } from './alerts/firings-badge.tsx';
import { QueueBadge } from './review/queue-badge.tsx';

/** The pages beside the workbench, in the order of their navigation entries. */
export const pageRoutes: PageRoute[] = [
  {
    path: '/backtests/*',
    label: 'Backtests',
    icon: FlaskConical,
    nav: 'main',
    component: lazy(() => import('./backtests/backtests.tsx')),
  },
  {
    path: '/screens',
    label: 'Screens',
    icon: ListFilter,
    nav: 'main',
    component: lazy(() => import('./screens/screens.tsx')),
  },
  {
    path: '/alerts/*',
    label: 'Alerts',
    icon: Bell,
    nav: 'main',
    component: lazy(() => import('./alerts/alerts.tsx')),
    badge: FiringsBadge,
  },
  { path: '/data/*', label: 'Data', icon: Database, nav: 'main', component: lazy(() => import('./data/data.tsx')) },
  {
    path: '/admin/review/*',
    label: 'Review',
    icon: ShieldCheck,
    nav: 'main',
    adminOnly: true,
    component: lazy(() => import('./review/review.tsx')),
    badge: QueueBadge,
  },
  {
    path: '/account',
    label: 'Password and tokens',
    icon: KeyRound,
    nav: 'account',
    component: lazy(() => import('./account/account.tsx')),
  },
  {
    path: '/admin/users',
    label: 'Users',
    icon: Users,
    nav: 'account',
    adminOnly: true,
    component: lazy(() => import('./admin/users.tsx')),
  },
  {
    path: '/admin/audit',
    label: 'Audit log',
    icon: ScrollText,
    nav: 'account',
    adminOnly: true,
    component: lazy(() => import('./admin/audit.tsx')),
  },
];

import { lazy } from 'react';
import { createBrowserRouter } from 'react-router';
import { pageRoutes } from '../pages/routes.tsx';
import { AdminOnly, Crashed, NotFound } from './dead-ends.tsx';
import { Shell } from './shell.tsx';
import { SignInPage } from './sign-in.tsx';

const fromWorkbench = (name: keyof typeof import('../workbench/index.ts')) =>
  lazy(async () => ({ default: (await import('../workbench/index.ts'))[name] }));

// One component for both routes, so that the editor and the chart stay as they are when a new plugin is saved.
const PluginView = fromWorkbench('PluginView');

const workbench = {
  Component: fromWorkbench('Workbench'),
  children: [
    { index: true, Component: fromWorkbench('Home') },
    { path: '/new/:template/:copy?', Component: PluginView },
    { path: '/plugins/:owner/:name', Component: PluginView },
    { path: '/indicators/:name', Component: fromWorkbench('BuiltInView') },
  ],
};

const chart = { path: '/chart', Component: lazy(() => import('../workbench/chart-page.tsx')) };

const pages = pageRoutes.map(({ path, adminOnly, component: Page }) => ({
  path,
  element: adminOnly ? (
    <AdminOnly>
      <Page />
    </AdminOnly>
  ) : (
    <Page />
  ),
}));

export const router = createBrowserRouter([
  { path: '/sign-in', Component: SignInPage, ErrorBoundary: Crashed },
  {
    Component: Shell,
    ErrorBoundary: Crashed,
    children: [
      {
        ErrorBoundary: Crashed,
        children: [workbench, chart, ...pages, { path: '*', Component: NotFound }],
      },
    ],
  },
]);

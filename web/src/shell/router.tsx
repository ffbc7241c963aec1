import { lazy } from 'react';
import { createBrowserRouter } from 'react-router';
import { pageRoutes } from '../pages/routes.tsx';
import { AdminOnly, Crashed, NotFound } from './dead-ends.tsx';
import { Shell } from './shell.tsx';
import { SignInPage } from './sign-in.tsx';

const Workbench = lazy(() => import('../workbench/workbench.tsx'));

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
        children: [{ index: true, Component: Workbench }, ...pages, { path: '*', Component: NotFound }],
      },
    ],
  },
]);

import { BookOpen, ChartCandlestick, CircleUser, CodeXml, KeyRound, LogOut, Moon, Scale, Sun } from 'lucide-react';
import { Link, NavLink, useLocation } from 'react-router';
import { useSignOut, useUser } from '../api/session.ts';
import { pageRoutes } from '../pages/routes.tsx';
import { toggleTheme, useTheme } from '../theme.ts';
import { IconButton } from '../ui/button.tsx';
import { Menu, MenuItem, MenuLink } from '../ui/menu.tsx';
import { toastError } from '../ui/toast.tsx';
import { entryPath } from './page-route.ts';

const WORKBENCH_PATHS = /^\/($|(new|plugins|indicators)\/)/;

export function TopBar() {
  const user = useUser();
  const theme = useTheme();
  const signOut = useSignOut();
  const { pathname } = useLocation();
  const entries = (nav: 'main' | 'account') =>
    pageRoutes.filter((route) => route.nav === nav && (user.admin || !route.adminOnly));

  return (
    <header className="top-bar">
      <Link to="/" className="brand">
        <img src="/favicon.svg" alt="" width={24} height={24} />
        Wickwork
      </Link>
      <nav className="link-tabs" aria-label="Main">
        <Link to="/" aria-current={WORKBENCH_PATHS.test(pathname) ? 'page' : undefined}>
          <CodeXml /> Workbench
        </Link>
        <NavLink to="/chart">
          <ChartCandlestick /> Chart
        </NavLink>
        {entries('main').map((route) => (
          <NavLink key={route.path} to={entryPath(route)}>
            <route.icon /> {route.label} {route.badge && <route.badge />}
          </NavLink>
        ))}
      </nav>
      {!user.hasPassword && (
        <Link to="/account" className="password-nudge" title="Your sign-in link works only once">
          <KeyRound /> Set a password
        </Link>
      )}
      <IconButton
        icon={theme === 'dark' ? Sun : Moon}
        label={`Switch to the ${theme === 'dark' ? 'light' : 'dark'} theme`}
        onClick={toggleTheme}
      />
      <Menu label={user.name} icon={CircleUser} variant="ghost" align="end">
        {entries('account').map((route) => (
          <MenuLink key={route.path} to={entryPath(route)} icon={route.icon}>
            {route.label} {route.badge && <route.badge />}
          </MenuLink>
        ))}
        <MenuLink to="/api/v1/docs" icon={BookOpen} target="_blank">
          API reference
        </MenuLink>
        <MenuLink to="/licenses.md" icon={Scale} target="_blank">
          Licences
        </MenuLink>
        <hr />
        <MenuItem icon={LogOut} onClick={() => signOut.mutate(undefined, { onError: toastError })}>
          Sign out
        </MenuItem>
      </Menu>
    </header>
  );
}

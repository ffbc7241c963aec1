import type { LucideIcon } from 'lucide-react';
import type { ComponentType } from 'react';

/** A page, and its place in the navigation. */
export interface PageRoute {
  /** A react-router pattern. Its entry links to the part before the first `/:` or `/*`. */
  path: string;
  label: string;
  icon: LucideIcon;
  /** Where its entry is. A page without one is reached by links only. */
  nav?: 'main' | 'account';
  adminOnly?: boolean;
  /** Made with React's `lazy`. */
  component: ComponentType;
  /** Drawn after the label, such as a count of what waits there. */
  badge?: ComponentType;
}

export const entryPath = ({ path }: PageRoute): string => path.replace(/\/[:*].*$/, '');

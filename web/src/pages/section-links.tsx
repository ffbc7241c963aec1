import type { ReactNode } from 'react';
import { NavLink } from 'react-router';

interface SectionLinksProps {
  label: string;
  links: readonly { to: string; label: string }[];
  /** Drawn at the end of the row. */
  children?: ReactNode;
}

/** Tabs at the top of a flush card, each of which is a page of its own. */
export function SectionLinks({ label, links, children }: SectionLinksProps) {
  return (
    <div className="section-links">
      <nav className="link-tabs" aria-label={label}>
        {links.map((link) => (
          <NavLink key={link.to} to={link.to} end>
            {link.label}
          </NavLink>
        ))}
      </nav>
      {children}
    </div>
  );
}

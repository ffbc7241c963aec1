import { Plus } from 'lucide-react';
import { useNavigate } from 'react-router';
import { useUser } from '../../api/session.ts';
import { Menu, MenuItem } from '../../ui/menu.tsx';
import { freePath } from '../document/drafts.ts';
import { BLANK_TEMPLATE, TEMPLATES } from '../document/templates.ts';
import { useCarriedQuery } from '../market/view.ts';

const GROUPS = Map.groupBy(
  TEMPLATES.toSorted((a, b) => a.kind.localeCompare(b.kind)),
  (template) => (template === BLANK_TEMPLATE ? '' : template.kind === 'strategy' ? 'Strategies' : 'Indicators'),
);

export function NewMenu() {
  const user = useUser();
  const navigate = useNavigate();
  const search = useCarriedQuery();
  return (
    <Menu label="New" icon={Plus}>
      {[...GROUPS].map(([group, templates]) => (
        <fieldset key={group} className="templates" aria-label={group || undefined}>
          {group && <div aria-hidden="true">{group}</div>}
          {templates.map(({ id, name, description }) => (
            <MenuItem key={id} onClick={() => navigate({ pathname: freePath(user.name, id), search })}>
              <strong>{name}</strong>
              <span className="small muted">{description}</span>
            </MenuItem>
          ))}
        </fieldset>
      ))}
    </Menu>
  );
}

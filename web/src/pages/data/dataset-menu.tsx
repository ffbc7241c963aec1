import { useMutation } from '@tanstack/react-query';
import type { SymbolInfo } from '@wickwork/sdk/client';
import { ChartCandlestick, Download, Ellipsis, Globe, Lock, Share2, Trash2 } from 'lucide-react';
import { useState } from 'react';
import { useUser } from '../../api/session.ts';
import { formatCount } from '../../format.ts';
import { chartPath } from '../../paths.ts';
import { ConfirmDialog } from '../../ui/dialog.tsx';
import { Field } from '../../ui/field.tsx';
import { Menu, MenuItem, MenuLink } from '../../ui/menu.tsx';
import { toast } from '../../ui/toast.tsx';
import { DeleteDialog } from '../delete-dialog.tsx';
import { TOAST_ERRORS } from '../use-change.ts';
import { exportRows, type Shelf, useRemoval, useUpdate, WORDS } from './shelves.ts';
import { ZoneInput } from './zone-input.tsx';

interface DatasetMenuProps {
  shelf: Shelf;
  info: SymbolInfo;
  /** Whether its bare name means this one to the user. */
  readable: boolean;
  onDeleted?(): void;
}

/** What the user may do with a symbol or a series. */
export function DatasetMenu({ shelf, info, readable, onDeleted }: DatasetMenuProps) {
  const { symbol, owner, shared } = info;
  const user = useUser();
  const [asking, setAsking] = useState<'zone' | 'delete'>();
  const close = () => setAsking(undefined);
  const update = useUpdate(shelf, info);
  const removal = useRemoval(shelf, info);
  const exporting = useMutation({ mutationFn: () => exportRows(shelf, symbol), ...TOAST_ERRORS });
  const mayChange = owner !== null && (owner === user.name || user.admin);
  if (!readable && !mayChange) return null;

  function toggleSharing() {
    const onSuccess = () => toast(shared ? `${symbol} is no longer shared` : `Every user can now read ${symbol}`);
    update.mutate({ shared: !shared, owner: owner ?? undefined }, { onSuccess, ...TOAST_ERRORS });
  }

  return (
    <>
      <Menu label={`Actions for ${symbol}`} icon={Ellipsis} variant="ghost" compact align="end">
        {readable && shelf === 'symbols' && (
          <MenuLink to={chartPath({ symbol })} icon={ChartCandlestick}>
            Open in the chart
          </MenuLink>
        )}
        {readable && (
          <MenuItem icon={Download} onClick={() => exporting.mutate()}>
            Export CSV
          </MenuItem>
        )}
        {mayChange && shelf === 'symbols' && (
          <MenuItem icon={Globe} onClick={() => setAsking('zone')}>
            Change the time zone…
          </MenuItem>
        )}
        {mayChange && user.admin && (
          <MenuItem icon={shared ? Lock : Share2} onClick={toggleSharing}>
            {shared ? 'Stop sharing' : 'Share with every user'}
          </MenuItem>
        )}
        {mayChange && readable && (
          <MenuItem icon={Trash2} onClick={() => setAsking('delete')}>
            Delete…
          </MenuItem>
        )}
      </Menu>
      {asking === 'zone' && <ZoneDialog info={info} onClose={close} />}
      {asking === 'delete' && (
        <DeleteDialog name={symbol} removal={removal} onClose={close} onDone={onDeleted}>
          Its {formatCount(info.count, WORDS[shelf].row)} will be gone for good{shared && ', for every user'}.
        </DeleteDialog>
      )}
    </>
  );
}

function ZoneDialog({ info, onClose }: { info: SymbolInfo; onClose(): void }) {
  const { admin } = useUser();
  const update = useUpdate('symbols', info);
  const owner = (admin && info.owner) || undefined;
  return (
    <ConfirmDialog
      title={`Time zone of ${info.symbol}`}
      confirm="Save"
      busy={update.isPending}
      error={update.error}
      onClose={onClose}
      onConfirm={(form) => update.mutate({ timeZone: String(form.get('zone')).trim(), owner }, { onSuccess: onClose })}
    >
      <Field label="Time zone" hint="Days, weeks and months are counted in this zone. The stored bars do not move.">
        <ZoneInput name="zone" required defaultValue={info.timeZone} />
      </Field>
    </ConfirmDialog>
  );
}

import { useQuery } from '@tanstack/react-query';
import { api } from '../../api/client.ts';
import { useChange } from '../use-change.ts';

export const RECENT_FIRINGS = 100;

/** A failing alert sends no event, so the list is read again now and then. */
export const useAlerts = () =>
  useQuery({ queryKey: ['alerts', 'list'], queryFn: () => api.alerts.list(), refetchInterval: 30_000 });

export const useFirings = () =>
  useQuery({ queryKey: ['alerts', 'firings'], queryFn: () => api.alerts.firings({ limit: RECENT_FIRINGS }) });

export const useAlertCreation = () => useChange('alerts', api.alerts.create);

export const useAlertSwitch = (id: number) =>
  useChange('alerts', (enabled: boolean) => api.alerts.update(id, { enabled }));

export const useAlertRemoval = (id: number) => useChange('alerts', () => api.alerts.remove(id));

import { skipToken, useQuery } from '@tanstack/react-query';
import type { ScreenRequest } from '@wickwork/sdk/client';
import { api } from '../../api/client.ts';
import { useChange } from '../use-change.ts';

/** `run` tells one running of a request from the next. */
export const useScreen = (request: ScreenRequest | undefined, run: string) =>
  useQuery({
    queryKey: ['screens', request, run],
    queryFn: request ? ({ signal }) => api.screen(request, { signal }) : skipToken,
    refetchOnWindowFocus: false,
  });

export const useSavedScreens = () => useQuery({ queryKey: ['saved-screens'], queryFn: () => api.savedScreens.list() });

export const useScreenSaving = (request: ScreenRequest) =>
  useChange('saved-screens', (name: string) => api.savedScreens.put(name, request));

export const useScreenRemoval = (name: string) => useChange('saved-screens', () => api.savedScreens.remove(name));

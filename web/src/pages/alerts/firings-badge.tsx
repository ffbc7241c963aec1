import { Badge } from '../../ui/badge.tsx';
import { useFiringStream } from './firing-stream.ts';
import { RECENT_FIRINGS, useFirings } from './hooks.ts';
import { useSeenUntil } from './seen.ts';

/** How many firings the user has not seen. It is on every page, so it is also what listens for them. */
export function FiringsBadge() {
  useFiringStream();
  const [seen] = useSeenUntil();
  const count = useFirings().data?.filter(({ firedAt }) => firedAt > seen).length;
  if (!count) return null;
  return (
    <Badge tone="warning">
      {count < RECENT_FIRINGS ? count : `${RECENT_FIRINGS - 1}+`} <span className="visually-hidden">new</span>
    </Badge>
  );
}

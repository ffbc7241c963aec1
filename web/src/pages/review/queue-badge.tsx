import { Badge } from '../../ui/badge.tsx';
import { useQueue } from './hooks.ts';

export function QueueBadge() {
  const count = useQueue().data?.length;
  if (!count) return null;
  return (
    <Badge tone="warning">
      {count} <span className="visually-hidden">waiting</span>
    </Badge>
  );
}

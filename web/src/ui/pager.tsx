import { ChevronFirst, ChevronLast, ChevronLeft, ChevronRight } from 'lucide-react';
import { formatNumber } from '../format.ts';
import { IconButton } from './button.tsx';

interface PagerProps {
  /** From 0. */
  page: number;
  size: number;
  total: number;
  onChange(page: number): void;
}

/** The foot of a table that is too long to show at once. */
export function Pager({ page, size, total, onChange }: PagerProps) {
  const last = Math.ceil(total / size) - 1;
  if (last <= 0) return null;
  const [from, to, of] = [page * size + 1, Math.min(total, (page + 1) * size), total].map((n) => formatNumber(n, 0));
  return (
    <div className="row pager">
      <span className="muted">
        {from} to {to} of {of}
      </span>
      <div className="row">
        <IconButton icon={ChevronFirst} label="First page" disabled={page === 0} onClick={() => onChange(0)} />
        <IconButton icon={ChevronLeft} label="Previous page" disabled={page === 0} onClick={() => onChange(page - 1)} />
        <IconButton icon={ChevronRight} label="Next page" disabled={page >= last} onClick={() => onChange(page + 1)} />
        <IconButton icon={ChevronLast} label="Last page" disabled={page >= last} onClick={() => onChange(last)} />
      </div>
    </div>
  );
}

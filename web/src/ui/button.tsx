import { LoaderCircle, type LucideIcon } from 'lucide-react';
import type { ComponentProps } from 'react';
import { Link, type LinkProps } from 'react-router';

export interface ButtonLook {
  variant?: 'primary' | 'secondary' | 'ghost' | 'danger';
  size?: 'normal' | 'small';
  icon?: LucideIcon;
}

type ButtonProps = ButtonLook & ComponentProps<'button'> & { busy?: boolean };

const classOf = ({ variant = 'secondary', size = 'normal' }: ButtonLook, more = '') =>
  `button button-${variant} button-${size} ${more}`;

/** A busy button ignores presses but is not disabled, which would drop the keyboard's focus. */
export function Button({ variant, size, icon: Icon, busy, className, onClick, children, ...rest }: ButtonProps) {
  return (
    <button
      type="button"
      className={classOf({ variant, size }, className)}
      aria-disabled={busy || undefined}
      onClick={busy ? (event) => event.preventDefault() : onClick}
      {...rest}
    >
      {busy ? <LoaderCircle className="spin" /> : Icon && <Icon />}
      {children}
    </button>
  );
}

/** `label` is its name for screen readers, and its tooltip. */
export function IconButton({ label, ...rest }: ButtonProps & { icon: LucideIcon; label: string }) {
  return <Button variant="ghost" className="button-icon" aria-label={label} title={label} {...rest} />;
}

export function ButtonLink({ variant, size, icon: Icon, className, children, ...rest }: ButtonLook & LinkProps) {
  return (
    <Link className={classOf({ variant, size }, className)} {...rest}>
      {Icon && <Icon />}
      {children}
    </Link>
  );
}

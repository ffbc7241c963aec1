import { ChevronDown, type LucideIcon } from 'lucide-react';
import { type ComponentProps, type ReactNode, type ToggleEvent, useId, useRef } from 'react';
import { Link, type LinkProps } from 'react-router';
import { moveFocus } from './arrow-keys.ts';
import { Button, type ButtonLook } from './button.tsx';

interface MenuProps extends ButtonLook {
  label: string;
  /** The tooltip, for a button whose label may be hidden. */
  title?: string;
  /** Shows the icon alone. */
  compact?: boolean;
  /** Which edge of the button the menu lines up with. */
  align?: 'start' | 'end';
  children: ReactNode;
}

const ITEMS = '[role=menuitem]:not(:disabled)';

/** A button that opens a list of `MenuItem`s and `MenuLink`s. */
export function Menu({ label, compact, align = 'start', children, ...look }: MenuProps) {
  const id = useId();
  const button = useRef<HTMLButtonElement>(null);

  function place({ currentTarget: { style } }: ToggleEvent<HTMLElement>) {
    if (!button.current) return;
    const { bottom, left, right } = button.current.getBoundingClientRect();
    style.top = `${bottom + 4}px`;
    style.maxHeight = `${innerHeight - bottom - 16}px`;
    if (align === 'start') style.left = `${left}px`;
    else style.right = `${innerWidth - right}px`;
  }

  return (
    <>
      <Button
        ref={button}
        popoverTarget={id}
        aria-haspopup="menu"
        {...(compact && { 'aria-label': label, title: label, className: 'button-icon' })}
        {...look}
      >
        {!compact && label}
        {!compact && <ChevronDown />}
      </Button>
      <div
        id={id}
        className="menu"
        role="menu"
        aria-label={label}
        popover="auto"
        onBeforeToggle={place}
        onToggle={(event) =>
          event.newState === 'open' && event.currentTarget.querySelector<HTMLElement>(ITEMS)?.focus()
        }
        onKeyDown={(event) => (event.key === 'Tab' ? event.currentTarget.hidePopover() : moveFocus(event, ITEMS))}
        onClick={(event) => event.currentTarget.hidePopover()}
      >
        {children}
      </div>
    </>
  );
}

export function MenuItem({ icon: Icon, children, ...rest }: ComponentProps<'button'> & { icon?: LucideIcon }) {
  return (
    <button type="button" role="menuitem" {...rest}>
      {Icon && <Icon />}
      {children}
    </button>
  );
}

export function MenuLink({ icon: Icon, children, ...rest }: LinkProps & { icon?: LucideIcon }) {
  return (
    <Link role="menuitem" {...rest}>
      {Icon && <Icon />}
      {children}
    </Link>
  );
}

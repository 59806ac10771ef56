import type { ButtonHTMLAttributes, ReactNode } from 'react';
import type { Icon } from 'react-feather';
import { Link, type LinkProps } from 'react-router-dom';

interface Look {
  variant?: 'primary' | 'danger' | 'quiet';
  small?: boolean;
  /** From `react-feather`. A button with nothing else needs an `aria-label`. */
  icon?: Icon;
  children?: ReactNode;
}

function styledProps<Rest>({ variant, small, icon: Picture, children, ...rest }: Look & Rest) {
  return {
    ...rest,
    className: ['button', variant, small && 'small', !children && 'square']
      .filter(Boolean)
      .join(' '),
    children: (
      <>
        {Picture && <Picture size={15} aria-hidden />}
        {children}
      </>
    ),
  };
}

type ButtonProps = Look & ButtonHTMLAttributes<HTMLButtonElement> & { busy?: boolean };

/** A busy button stays enabled, so that it keeps the keyboard's focus. */
export function Button({ busy, ...props }: ButtonProps) {
  return <button type="button" aria-busy={busy} {...styledProps(props)} />;
}

/** For a download, add `reloadDocument download`. */
export function ButtonLink(props: Look & LinkProps) {
  return <Link {...styledProps(props)} />;
}

import { useMemo, useSyncExternalStore } from 'react';

const DARK = 'screen and (prefers-color-scheme: dark)';

function watchTheme(onChange: () => void): () => void {
  const query = matchMedia(DARK);
  query.addEventListener('change', onChange);
  return () => query.removeEventListener('change', onChange);
}

/** A token holds the colours of both themes, and only an element that uses it chooses one. */
function colourOf(token: string): string {
  const probe = document.body.appendChild(document.createElement('span'));
  probe.style.color = `var(--${token})`;
  const { color } = getComputedStyle(probe);
  probe.remove();
  return color;
}

/** Builds something that cannot use CSS variables from the tokens' colours, anew for each theme. */
export function useColours<Built>(build: (colour: (token: string) => string) => Built): Built {
  const isDark = useSyncExternalStore(watchTheme, () => matchMedia(DARK).matches);
  return useMemo(() => build(colourOf), [isDark]);
}

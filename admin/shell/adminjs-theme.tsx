import { combineStyles } from '@adminjs/design-system';
import { ThemeProvider } from '@adminjs/design-system/styled-components';
import type { ReactNode } from 'react';
import { useColours } from '../screens/use-colours.js';

// styled-components ships no types of its own.
declare module '@adminjs/design-system/styled-components' {
  export function ThemeProvider(props: { theme: object; children: ReactNode }): JSX.Element;
}

/** For each of our tokens, the design system's colours that take its value. */
const COLOURS = {
  accent: ['primary100', 'primary80', 'primary60', 'love'],
  'accent-strong': ['accent'],
  'accent-soft': ['primary40', 'primary20'],
  ink: ['text', 'grey100', 'black'],
  'ink-muted': ['grey60'],
  neutral: ['grey80'],
  'neutral-soft': ['grey20', 'highlight'],
  paper: ['bg'],
  surface: ['white', 'container', 'sidebar'],
  'surface-sunken': ['filterBg'],
  line: ['border', 'separator'],
  'line-strong': ['grey40', 'inputBorder'],
  danger: ['error', 'errorDark'],
  'danger-soft': ['errorLight'],
  success: ['success', 'successDark'],
  'success-soft': ['successLight'],
  warning: ['warning', 'warningDark'],
  'warning-soft': ['warningLight'],
  info: ['info', 'infoDark'],
  'info-soft': ['infoLight'],
};

function themeOf(colour: (token: string) => string) {
  const colors = Object.entries(COLOURS).flatMap(([token, names]) => {
    const value = colour(token);
    return names.map((name) => [name, value] as const);
  });
  const theme = combineStyles({
    colors: Object.fromEntries(colors),
    borders: { default: '1px solid var(--line)', input: '1px solid var(--line-strong)' },
    shadows: {
      card: 'var(--shadow)',
      cardHover: 'var(--shadow-raised)',
      inputFocus: '0 0 0 1px var(--accent)',
      buttonFocus: '0 0 0 2px var(--accent-soft)',
    },
  });
  return { ...theme, font: 'var(--font-text)' };
}

/** Gives AdminJS's design system our tokens. It shades its colours, so they cannot be variables. */
export function AdminJsTheme({ children }: { children: ReactNode }) {
  return <ThemeProvider theme={useColours(themeOf)}>{children}</ThemeProvider>;
}

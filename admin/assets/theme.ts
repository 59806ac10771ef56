/** The design tokens, for AdminJS's design system. It shades its colours, so they cannot be variables. */
export const THEME = {
  font: 'var(--font-text)',
  colors: {
    ...{ primary100: '#1f5f55', primary80: '#4c7f77', primary60: '#799f99' },
    ...{ primary40: '#a5bfbb', primary20: '#e7f1ee', accent: '#174a42', love: '#1f5f55' },
    ...{ text: '#1d2522', grey100: '#1d2522', grey80: '#4d5551', grey60: '#5b6460' },
    ...{ grey40: '#b5b1a5', grey20: '#eeece5', highlight: '#eeece5' },
    ...{ bg: '#f6f4ef', filterBg: '#faf9f5' },
    ...{ border: '#e4e0d6', separator: '#e4e0d6', inputBorder: '#b5b1a5' },
    ...{ error: '#a32a22', errorDark: '#a32a22', errorLight: '#fbeae7' },
    ...{ success: '#22633a', successDark: '#22633a', successLight: '#e5f3e8' },
    ...{ warning: '#7a5104', warningDark: '#7a5104', warningLight: '#fcf2d9' },
    ...{ info: '#1f5482', infoDark: '#1f5482', infoLight: '#e7f0f8' },
  },
  borders: { default: '1px solid var(--line)', input: '1px solid var(--line-strong)' },
  shadows: {
    card: 'var(--shadow)',
    cardHover: 'var(--shadow-raised)',
    inputFocus: '0 0 0 1px var(--accent)',
    buttonFocus: '0 0 0 2px var(--accent-soft)',
  },
};

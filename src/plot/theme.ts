export interface Theme {
  readonly background: string;
  readonly ink: string;
  readonly muted: string;
  readonly grid: string;
  /** For curves, in the order of use. They differ in lightness too, for the colour-blind. */
  readonly series: readonly string[];
}

export const THEMES = {
  light: {
    background: '#ffffff',
    ink: '#1b2128',
    muted: '#5b6670',
    grid: '#e3e7eb',
    series: ['#0072b2', '#d55e00', '#009e73', '#b0569a', '#c99700', '#56b4e9', '#6b4c2a', '#7f7f7f'],
  },
  dark: {
    background: '#12171d',
    ink: '#e8edf2',
    muted: '#9aa7b3',
    grid: '#29323c',
    series: ['#56b4e9', '#ff8f4d', '#2fcf9f', '#e393cf', '#f0e442', '#8c9bff', '#c9a27a', '#b0b0b0'],
  },
} as const satisfies Record<string, Theme>;

export type ThemeName = keyof typeof THEMES;

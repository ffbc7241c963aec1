import { type Theme, useTheme } from '../theme.ts';

/** The colours of a chart. A canvas cannot read the page's tokens. */
export interface Palette {
  background: string;
  text: string;
  grid: string;
  border: string;
  crosshair: string;
  crosshairLabel: string;
  up: string;
  down: string;
  accent: string;
  warning: string;
  /** For outputs that name no colour. None is close to a candle's. */
  plots: readonly string[];
}

const PALETTES: Record<Theme, Palette> = {
  light: {
    background: '#ffffff',
    text: '#596175',
    grid: '#f0f2f6',
    border: '#e1e4ec',
    crosshair: '#8a92a6',
    crosshairLabel: '#2a3042',
    up: '#0b9981',
    down: '#ec3d4e',
    accent: '#2a5ee8',
    warning: '#d97a00',
    plots: ['#2a5ee8', '#ee8500', '#9340d6', '#0899b8', '#d6368f', '#76890a', '#8a5a3c', '#5b6b8c'],
  },
  dark: {
    background: '#131722',
    text: '#9aa3b8',
    grid: '#1b2030',
    border: '#262c3d',
    crosshair: '#6d7690',
    crosshairLabel: '#3b435a',
    up: '#22ab94',
    down: '#f7525f',
    accent: '#5b8cff',
    warning: '#ffb020',
    plots: ['#5b8cff', '#ffa733', '#b980f5', '#2fc6e4', '#f272b8', '#bfd13f', '#c99a76', '#9fb0d3'],
  },
};

export const usePalette = (): Palette => PALETTES[useTheme()];

const probe = document.createElement('canvas').getContext('2d');

/** Black or white, whichever reads better on a CSS colour. */
export function textColorOn(color: string): string {
  if (probe) probe.fillStyle = color;
  const [red, green, blue] = String(probe?.fillStyle).match(/(?<=^#.*)[\da-f]{2}/g) ?? ['0', '0', '0'];
  const level = (hex = '0') => Number.parseInt(hex, 16);
  return 0.299 * level(red) + 0.587 * level(green) + 0.114 * level(blue) > 150 ? '#000000' : '#ffffff';
}

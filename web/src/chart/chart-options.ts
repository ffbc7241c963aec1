import { type ChartOptions, CrosshairMode, type DeepPartial, type PriceFormatCustom } from 'lightweight-charts';
import type { Palette } from './palette.ts';
import type { Pane } from './scene.ts';

export const BAR_SPACING = 6;
export const RIGHT_MARGIN_BARS = 4;

export const FIXED_OPTIONS: DeepPartial<ChartOptions> = {
  autoSize: true,
  // The library's licence asks for the logo's link.
  layout: { attributionLogo: true, fontSize: 11 },
  crosshair: { mode: CrosshairMode.Normal },
  localization: { locale: 'en-US', dateFormat: 'yyyy-MM-dd' },
  rightPriceScale: { minimumWidth: 56, entireTextOnly: true },
  timeScale: { minBarSpacing: 0.0002, maxBarSpacing: 60, enableConflation: true, secondsVisible: false },
};

export function colorOptions(palette: Palette): DeepPartial<ChartOptions> {
  const crosshairLine = { color: palette.crosshair, labelBackgroundColor: palette.crosshairLabel };
  return {
    layout: {
      background: { color: palette.background },
      textColor: palette.text,
      fontFamily: getComputedStyle(document.body).fontFamily,
      panes: { separatorColor: palette.border, separatorHoverColor: `${palette.accent}33` },
    },
    grid: { vertLines: { color: palette.grid }, horzLines: { color: palette.grid } },
    crosshair: { vertLine: crosshairLine, horzLine: crosshairLine },
    rightPriceScale: { borderColor: palette.border },
    timeScale: { borderColor: palette.border },
  };
}

export function axisFormat({ decimals, format }: Pane): PriceFormatCustom {
  return { type: 'custom', formatter: format, minMove: 10 ** -decimals, base: 10 ** decimals };
}

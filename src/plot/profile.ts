import type { Atmosphere } from '../atmosphere/atmosphere.js';
import { findDucts } from '../refractivity/find-ducts.js';
import { modifiedRefractivityM, refractivityN } from '../air/refractivity-terms.js';
import { extentOf, niceDomain, type Domain } from './axis.js';
import { curve } from './curve.js';
import { drawFrame, themeOf, type Area, type Panel, type Picture, type PictureOptions } from './frame.js';
import { element } from './svg.js';

const { max, min } = Math;

export interface ProfilePlotOptions extends PictureOptions {
  /** By default the lowest 6 km of a sounding, where its ducts show, and the lowest 30 km of a formula. */
  readonly heightRangeKm?: Domain;
}

const SOUNDING_DEPTH_KM = 6;
const FORMULA_DEPTH_KM = 30;
const SAMPLES = 400;
const NARROW_WIDTH = 620;
const MIN_BAND_PIXELS = 2;
const ASSUMED_DASH = '5 4';

/** Temperature, vapour density and modified refractivity against height, with the ducts shaded. */
export function profilePlot(atmosphere: Atmosphere, options: ProfilePlotOptions = {}): Picture {
  const { groundKm, bottomKm, topKm, levelHeightsKm } = atmosphere;
  const ducts = findDucts({ atmosphere }).ducts.map(({ baseM, topM }) => [
    groundKm + baseM / 1e3,
    groundKm + topM / 1e3,
  ]);
  const depthKm = levelHeightsKm ? SOUNDING_DEPTH_KM : FORMULA_DEPTH_KM;
  const domain = options.heightRangeKm ?? [
    groundKm,
    min(topKm, max(groundKm + depthKm, (ducts.at(-1)?.[1] ?? 0) + 0.5)),
  ];
  const [low, high] = [max(domain[0], bottomKm), min(domain[1], topKm)];

  const levels = Array.from(levelHeightsKm ?? []);
  const samples = Array.from({ length: SAMPLES + 1 }, (_, i) => low + ((high - low) * i) / SAMPLES);
  const heights = [...samples, ...levels, high].filter((h) => h >= low && h <= high).sort((a, b) => a - b);
  const air = heights.map((h) => atmosphere.airAt(h));
  const lastKm = levels.at(-1) ?? Infinity;
  const shownDucts = ducts.filter(([base, top]) => top > low && base < high);

  const { series, muted } = themeOf(options);
  const shade = `${series[4]}55`;
  const band = ({ box, y }: Area, [base, top]: number[]): string => {
    const height = max(MIN_BAND_PIXELS, y(base) - y(top));
    return element('rect', { x: box.x, y: y(base) - height, width: box.width, height, fill: shade, class: 'duct' });
  };
  const narrow = (options.width ?? Infinity) < NARROW_WIDTH;
  const panel = (label: string, shortLabel: string, colour: string, values: number[], fromZero = false): Panel => {
    const [least, most] = extentOf([values]);
    const where = (test: (h: number) => boolean): number[] =>
      values.map((value, i) => (test(heights[i]) ? value : NaN));
    return {
      x: { label: narrow ? shortLabel : label, domain: niceDomain([fromZero ? 0 : least, most]) },
      draw: (area) =>
        shownDucts.map((duct) => band(area, duct)).join('') +
        curve(
          area,
          where((h) => h <= lastKm),
          heights,
          { colour },
        ) +
        (high > lastKm
          ? curve(
              area,
              where((h) => h >= lastKm),
              heights,
              { colour, dash: ASSUMED_DASH },
            )
          : ''),
    };
  };
  const legend = [
    ...(shownDucts.length > 0 ? [{ label: 'Duct', colour: shade, filled: true }] : []),
    ...(high > lastKm ? [{ label: 'Assumed, above the last level', colour: muted, dash: ASSUMED_DASH }] : []),
  ];
  const M = air.map((one, i) => modifiedRefractivityM(refractivityN(one), heights[i] - groundKm));
  return drawFrame({ ...options, legend }, { label: 'Height above sea level (km)', domain }, [
    panel(
      'Temperature (K)',
      'T (K)',
      series[1],
      air.map((one) => one.temperatureK),
    ),
    panel(
      'Vapour density (g/m³)',
      'Vapour (g/m³)',
      series[0],
      air.map((one) => one.vapourDensityGM3),
      true,
    ),
    panel('Modified refractivity (M-units)', 'M (M-units)', series[2], M),
  ]);
}

import type { Atmosphere } from '../../atmosphere/atmosphere.js';
import { parseValues } from '../../tables/values.js';
import { InputError, shown } from '../../quantities/errors.js';
import { HEIGHT } from '../../quantities/ranges.js';
import type { Domain } from '../../plot/axis.js';
import type { PictureOptions } from '../../plot/frame.js';
import type { Figure, FileLookup } from '../protocol.js';
import { STATION_NAMES, type Settings } from '../settings/settings.js';
import { airText, listed } from '../wording.js';
import { rangeText, roundStep } from './sampling.js';

/** About one for each two pixels of a plot's height. */
const LEAST_ROWS = 250;
/** Less air than this makes no picture. */
const LEAST_DEPTH_KM = 0.05;

export interface Heights {
  readonly rangeKm: Domain;
  /** As the command's flag writes them. */
  readonly text: string;
  readonly heightsKm: Float64Array;
}

/** The heights that the heat map and the profile share: from the ground, to the millimetre, up to `topKm`. */
export function heightsOf(atmosphere: Atmosphere, topKm: number): Heights {
  const low = Math.ceil(atmosphere.groundKm * 1e6) / 1e6;
  const high = Math.min(topKm, atmosphere.topKm);
  if (high - low < LEAST_DEPTH_KM) {
    throw new InputError(
      `${shown(topKm)} km is not clear of the ground, which is at ${low} km above sea level`,
      'topKm',
    );
  }
  const text = rangeText(low, high, roundStep((high - low) / LEAST_ROWS));
  return { rangeKm: [low, high], text, heightsKm: parseValues(text, HEIGHT, 'topKm') };
}

/** Only a spectrum's air is fitted to what was measured at the station, so a title says so where that could mislead. */
export function heightsText(settings: Settings, about: FileLookup): string {
  const isMeasured = STATION_NAMES.some((name) => settings[name] !== undefined);
  return listed(airText(settings, about), isMeasured && "without the station's measurements");
}

/** One row of a legend. */
const LEGEND_HEIGHT = 18;

/** Draws a figure that has no legend as low as one that has, so that heights line up across the two panels. */
export function belowLegend(options: PictureOptions, draw: (options: PictureOptions) => Figure): Figure {
  if (options.title || !options.height) return draw(options);
  const figure = draw({ ...options, height: options.height - LEGEND_HEIGHT });
  return { ...figure, top: LEGEND_HEIGHT, box: { ...figure.box, y: figure.box.y + LEGEND_HEIGHT } };
}

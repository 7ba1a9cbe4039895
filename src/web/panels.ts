import {
  ABSORBER_NAMES,
  AIR_NAMES,
  CASES_NAMES,
  CURVE_NAMES,
  LINK_NAMES,
  READING_NAMES,
  STATION_NAMES,
  type Settings,
  type ViewName,
} from './settings/settings.js';

export interface PanelSpec {
  readonly view: ViewName;
  /** It is drawn again when one of these changes. */
  readonly uses: readonly (keyof Settings)[];
  /** These change only how its result is drawn. */
  readonly looks?: readonly (keyof Settings)[];
  /** What a click on it sets, and so how it zooms. Time has no zoom. */
  readonly picks?: 'frequency' | 'place' | 'time';
  /** It shows rows, and no plot. */
  readonly isTable?: boolean;
  readonly when?: (settings: Settings) => boolean;
  /** Settings for a quick, coarse picture to show first, where the real one is slow. */
  readonly draft?: (settings: Settings) => Settings | undefined;
}

export const canZoom = (picks: PanelSpec['picks']): boolean => picks === 'frequency' || picks === 'place';

const SWEEP = ['frequencyGHz', 'band', 'backend'] as const;
const SPECTRUM = [...SWEEP, ...CURVE_NAMES, 'brightness', 'radiometer', 'opacity', 'pins'] as const;
const MAP_AIR = ['mapAir', 'month', 'weather', 'weatherTime', ...READING_NAMES.weather, ...ABSORBER_NAMES] as const;
const MAP_RAY = [
  'pointing',
  'satelliteLongitudeDeg',
  'minElevationDeg',
  'elevationDeg',
  'heightKm',
  'edition',
  'atmosphereEdition',
] as const;

const PLACE = [...MAP_AIR, ...MAP_RAY, 'latitudeDeg', 'longitudeDeg'] as const;

/** A map on this grid takes a twenty-fifth of the usual work. */
const DRAFT_STEP_DEG = 5;

const SPECS = {
  spectrum: { view: 'spectrum', uses: SPECTRUM, picks: 'frequency' },
  transmission: { view: 'spectrum', uses: SPECTRUM, picks: 'frequency', when: ({ opacity }) => opacity },
  brightness: { view: 'spectrum', uses: SPECTRUM, picks: 'frequency', when: ({ brightness }) => brightness },
  series: {
    view: 'spectrum',
    uses: ['frequencyGHz', 'backend', ...CURVE_NAMES],
    picks: 'time',
    when: ({ series, atmosphere }) => series && atmosphere === 'weather',
  },
  heat: {
    view: 'heights',
    uses: [...SWEEP, ...AIR_NAMES, ...STATION_NAMES, ...ABSORBER_NAMES, 'edition', 'topKm'],
    picks: 'frequency',
  },
  profile: { view: 'heights', uses: [...AIR_NAMES, ...STATION_NAMES, 'topKm'] },
  map: {
    view: 'map',
    uses: [...MAP_AIR, ...MAP_RAY, 'frequencyGHz', 'quantity', 'stepDeg', 'backend'],
    looks: ['zoom', 'contours'],
    picks: 'place',
    draft: (settings) =>
      settings.mapAir !== 'weather' && settings.stepDeg < DRAFT_STEP_DEG
        ? { ...settings, stepDeg: DRAFT_STEP_DEG }
        : undefined,
  },
  place: { view: 'map', uses: [...SWEEP, ...PLACE], picks: 'frequency' },
  'place-series': {
    view: 'map',
    uses: ['frequencyGHz', 'backend', ...PLACE],
    picks: 'time',
    when: ({ series, mapAir }) => series && mapAir === 'weather',
  },
  link: { view: 'link', uses: ['frequencyGHz', 'band', ...LINK_NAMES, 'edition'], picks: 'frequency' },
  cases: {
    view: 'cases',
    uses: [
      ...CASES_NAMES,
      ...AIR_NAMES,
      ...ABSORBER_NAMES,
      ...MAP_RAY,
      ...LINK_NAMES,
      'toHeightKm',
      'frequencyGHz',
      'brightness',
      'radiometer',
      'opacity',
      'backend',
    ],
    isTable: true,
    when: ({ cases }) => cases !== undefined,
  },
} satisfies Record<string, PanelSpec>;

export type PanelName = keyof typeof SPECS;

/** The first panel of each view is the one whose back end and time the page shows. */
export const PANELS: Readonly<Record<PanelName, PanelSpec>> = SPECS;

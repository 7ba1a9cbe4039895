import type { Height } from '../atmosphere/atmosphere.js';
import { InputError, shown } from '../quantities/errors.js';
import { checkedChoice, checkedMonth, checkOptions, refuseOptions } from '../quantities/options.js';
import { BY_REFERENCE, P453_EDITION, type Provenance } from '../quantities/provenance.js';
import { checked, LATITUDE, LONGITUDE } from '../quantities/ranges.js';
import { checkedData, NoMapError, type ItuData } from './itu-data.js';
import { checkedMaps, type ClimateMaps } from './map-sets.js';
import { MEDIAN_PERCENT, P2145_MAPS, percentRangeOf, quantitiesIn, SITE_HEIGHT } from './quantities.js';
import type { ClimateQuantity, P2145Quantity } from './quantities.js';

/** The options of `climateAt`. */
export interface ClimateOptions {
  readonly data: ItuData;
  readonly latitudeDeg: number;
  readonly longitudeDeg: number;
  /** Nwet and vapour are exceeded, and the signed gradients are not exceeded, for this much of the time. 50 by default. */
  readonly percent?: number;
  /** 1 to 12. The whole year by default. */
  readonly month?: number;
  /** The height at which water vapour is wanted. The ground of P.1511 by default. */
  readonly heightKm?: Height;
  /** `p2145` takes vapour and temperature from P.2145, and adds its other quantities. `p836` by default. */
  readonly maps?: ClimateMaps;
  /** What to look up; only their maps are loaded. All by default; with `p2145`, all of its own. */
  readonly quantities?: readonly (ClimateQuantity | P2145Quantity)[];
}

/** A quantity is null if it was not asked for, or if its maps are missing, which a warning then says. */
export type Climate = Readonly<Record<ClimateQuantity, number | null> & Partial<Record<P2145Quantity, number | null>>> &
  Provenance;

const P2145_NOTE = 'pressure, temperature and vapour are from the maps of P.2145';

function checkedQuantities(options: ClimateOptions, maps: ClimateMaps): readonly string[] {
  const { all, usual } = quantitiesIn(maps);
  const { quantities = usual } = options;
  if (!Array.isArray(quantities) || quantities.length === 0) {
    throw new InputError(`quantities must be a list of one or more names, not ${shown(quantities)}`, 'quantities');
  }
  const own = quantities.find((name) => !(name in all) && name in P2145_MAPS) as P2145Quantity | undefined;
  if (own) throw new InputError(`only P.2145 has the ${P2145_MAPS[own].label}; choose p2145 as the maps`, 'maps');
  const names = quantities.map((name) => checkedChoice('quantity', name, Object.keys(all), 'quantities'));
  const unused = (['percent', 'month', 'heightKm'] as const).filter(
    (option) => !names.some((name) => all[name].takes[option]),
  );
  refuseOptions(options, unused, `to the ${names.map((name) => all[name].label).join(' or the ')}`);
  return names;
}

/**
 * A place's values in the maps of P.453, P.836, P.1510, P.1511 and P.2145. The layouts of the duct maps, of the maps of the
 * time below -100 N/km and of the monthly maps of P.453 and P.836 were not checked against ITU's files. The names of
 * the gradient files, and the procedures of P.836, P.1510 and P.1511, were not checked against the texts.
 */
export function climateAt(options: ClimateOptions): Climate {
  const known = ['data', 'latitudeDeg', 'longitudeDeg', 'percent', 'month', 'heightKm', 'maps', 'quantities'];
  checkOptions('climateAt', options, known);
  const data = checkedData(options.data);
  const lat = checked(LATITUDE, options.latitudeDeg, 'latitudeDeg');
  const lon = checked(LONGITUDE, options.longitudeDeg, 'longitudeDeg');
  const maps = checkedMaps(options.maps);
  const { all } = quantitiesIn(maps);
  const names = checkedQuantities(options, maps);
  const percent = checked(percentRangeOf(names.map((name) => all[name])), options.percent ?? MEDIAN_PERCENT, 'percent');
  const month = options.month === undefined ? undefined : checkedMonth(options.month);
  const heightKm =
    (options.heightKm ?? 'ground') === 'ground' ? undefined : checked(SITE_HEIGHT, options.heightKm, 'heightKm');

  const values = Object.fromEntries(Object.keys(all).map((name) => [name, null as number | null]));
  const lacks = new Map<string, NoMapError>();
  for (const name of names) {
    const { field, label } = all[name];
    try {
      const value = field(data, { percent, month })(lat, lon, heightKm);
      if (Number.isNaN(value)) throw new NoMapError(`the map of the ${label} has a gap at this place`);
      values[name] = value;
    } catch (error) {
      if (!(error instanceof NoMapError)) throw error;
      const set = name.includes('Duct') ? 'ducts' : name;
      if (!lacks.has(set)) lacks.set(set, error);
    }
  }
  const errors = [...lacks.values()];
  if (names.every((name) => values[name] === null)) throw errors[0];
  return {
    ...(values as Record<ClimateQuantity, number | null>),
    ...BY_REFERENCE,
    editions: { p453: P453_EDITION },
    warnings: [...(maps === 'p2145' ? [P2145_NOTE] : []), ...errors.map(({ message }) => message)],
  };
}

import { InputError, shown } from '../input/errors.js';
import { checkedChoice, checkedMonth, checkOptions, refuseOptions } from '../input/options.js';
import { BY_REFERENCE, P453_EDITION, type Provenance } from '../input/provenance.js';
import { checked, LATITUDE, LONGITUDE } from '../input/quantities.js';
import { checkedData, NoMapError, type ItuData } from './itu-data.js';
import {
  CLIMATE_MAPS,
  CLIMATE_QUANTITIES,
  MEDIAN_PERCENT,
  SITE_HEIGHT,
  TIME_PERCENT,
  type ClimateQuantity,
} from './quantities.js';

export interface ClimateOptions {
  readonly data: ItuData;
  readonly latitudeDeg: number;
  readonly longitudeDeg: number;
  /** Nwet and vapour are exceeded, and the signed gradients are not exceeded, for this much of the time. 50 by default. */
  readonly percent?: number;
  /** 1 to 12. The whole year by default. */
  readonly month?: number;
  /** The height at which water vapour is wanted. The ground of P.1511 by default. */
  readonly heightKm?: number;
  /** What to look up; only their maps are loaded. All by default. */
  readonly quantities?: readonly ClimateQuantity[];
}

/** A quantity is null if it was not asked for, or if its maps are missing, which a warning then says. */
export type Climate = Readonly<Record<ClimateQuantity, number | null>> & Provenance;

function checkedQuantities(options: ClimateOptions): readonly ClimateQuantity[] {
  const { quantities = CLIMATE_QUANTITIES } = options;
  if (!Array.isArray(quantities) || quantities.length === 0) {
    throw new InputError(`quantities must be a list of one or more names, not ${shown(quantities)}`, 'quantities');
  }
  const names = quantities.map((name) => checkedChoice('quantity', name, CLIMATE_QUANTITIES, 'quantities'));
  const unused = (['percent', 'month', 'heightKm'] as const).filter(
    (option) => !names.some((name) => CLIMATE_MAPS[name].takes[option]),
  );
  refuseOptions(options, unused, `to the ${names.map((name) => CLIMATE_MAPS[name].label).join(' or the ')}`);
  return names;
}

/**
 * A place's values in the maps of P.453, P.836, P.1510 and P.1511. The layouts of the duct maps, of the maps of the
 * time below -100 N/km and of the monthly maps of P.453 and P.836 were not checked against ITU's files. The names of
 * the gradient files, and the procedures of P.836, P.1510 and P.1511, were not checked against the texts.
 */
export function climateAt(options: ClimateOptions): Climate {
  const known = ['data', 'latitudeDeg', 'longitudeDeg', 'percent', 'month', 'heightKm', 'quantities'];
  checkOptions('climateAt', options, known);
  const data = checkedData(options.data);
  const lat = checked(LATITUDE, options.latitudeDeg, 'latitudeDeg');
  const lon = checked(LONGITUDE, options.longitudeDeg, 'longitudeDeg');
  const percent = checked(TIME_PERCENT, options.percent ?? MEDIAN_PERCENT, 'percent');
  const month = options.month === undefined ? undefined : checkedMonth(options.month);
  const heightKm = options.heightKm === undefined ? undefined : checked(SITE_HEIGHT, options.heightKm, 'heightKm');
  const names = checkedQuantities(options);

  const values = Object.fromEntries(CLIMATE_QUANTITIES.map((name) => [name, null as number | null]));
  const lacks = new Map<string, NoMapError>();
  for (const name of names) {
    const { field, label, column } = CLIMATE_MAPS[name];
    try {
      const value = field(data, { percent, month })(lat, lon, heightKm);
      if (Number.isNaN(value)) throw new NoMapError(`the map of the ${label} has a gap at this place`);
      values[name] = value;
    } catch (error) {
      if (!(error instanceof NoMapError)) throw error;
      const set = column.includes('_duct_') ? 'ducts' : name;
      if (!lacks.has(set)) lacks.set(set, error);
    }
  }
  const errors = [...lacks.values()];
  if (names.every((name) => values[name] === null)) throw errors[0];
  return {
    ...(values as Record<ClimateQuantity, number | null>),
    ...BY_REFERENCE,
    editions: { p453: P453_EDITION },
    warnings: errors.map(({ message }) => message),
  };
}

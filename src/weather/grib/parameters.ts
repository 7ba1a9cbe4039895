// The numbers by which GRIB names the quantities that we need. Their names here are ecCodes' short names.
import type { GribHeader } from '../../formats/grib/types.js';
import type { MixedPhaseModel } from '../fields.js';
import type { RoleName } from '../roles.js';

export interface Quantity {
  readonly name: string;
  readonly units: string;
  readonly role: RoleName;
}

interface Parameter {
  /** Discipline, category and number (GRIB 2, code table 4.2). */
  readonly edition2: string;
  /** In GRIB 1: WMO's table 2, and ECMWF's table 128. */
  readonly wmo?: number;
  readonly ecmwf?: readonly number[];
  readonly onLevels?: Quantity;
  readonly atGround?: Quantity;
}

const as = (name: string, units: string, role: RoleName): Quantity => ({ name, units, role });

const PARAMETERS: readonly Parameter[] = [
  { edition2: '0.0.0', wmo: 11, ecmwf: [130], onLevels: as('t', 'K', 'temperature') },
  { edition2: '0.0.6', wmo: 17, onLevels: as('dpt', 'K', 'dewPoint') },
  { edition2: '0.1.0', wmo: 51, ecmwf: [133], onLevels: as('q', 'kg/kg', 'specificHumidity') },
  { edition2: '0.1.1', wmo: 52, ecmwf: [157], onLevels: as('r', '%', 'relativeHumidity') },
  { edition2: '0.1.2', wmo: 53, onLevels: as('mixr', 'kg/kg', 'mixingRatio') },
  { edition2: '0.1.22', onLevels: as('clwmr', 'kg/kg', 'liquid') },
  { edition2: '0.1.24', onLevels: as('rwmr', 'kg/kg', 'rain') },
  { edition2: '0.1.83', ecmwf: [246], onLevels: as('clwc', 'kg/kg', 'liquid') },
  { edition2: '0.1.85', ecmwf: [75], onLevels: as('crwc', 'kg/kg', 'rain') },
  {
    edition2: '0.3.0',
    wmo: 1,
    ecmwf: [54, 134],
    onLevels: as('pres', 'Pa', 'pressure'),
    atGround: as('sp', 'Pa', 'surfacePressure'),
  },
  {
    edition2: '0.3.4',
    wmo: 6,
    ecmwf: [129],
    onLevels: as('z', 'm2/s2', 'height'),
    atGround: as('z', 'm2/s2', 'surfaceHeight'),
  },
  {
    edition2: '0.3.5',
    wmo: 7,
    ecmwf: [156],
    onLevels: as('gh', 'gpm', 'height'),
    atGround: as('orog', 'gpm', 'surfaceHeight'),
  },
  { edition2: '0.3.6', wmo: 8, atGround: as('h', 'm', 'surfaceHeight') },
  { edition2: '2.0.7', atGround: as('mterh', 'm', 'surfaceHeight') },
  { edition2: '0.3.25', ecmwf: [152], atGround: as('lnsp', 'ln Pa', 'logSurfacePressure') },
];

const [NCEP, JMA, ECMWF] = [7, 34, 98];

/** Undefined for a quantity that we have no use for. */
export function parameterOf({ parameter, centre }: GribHeader): Parameter | undefined {
  const { number } = parameter;
  if (parameter.edition === 2) {
    const code = `${parameter.discipline}.${parameter.category}.${number}`;
    return PARAMETERS.find(({ edition2 }) => edition2 === code);
  }
  // Tables from 128 on are each centre's own. JMA's reanalyses keep WMO's numbers in theirs.
  if (parameter.table < 128 || (centre === JMA && parameter.table === 200))
    return PARAMETERS.find(({ wmo }) => wmo === number);
  return parameter.table === 128 && centre !== NCEP
    ? PARAMETERS.find(({ ecmwf }) => ecmwf?.includes(number))
    : undefined;
}

/** By NCEP's numbers of its generating processes. The final analysis, FNL, is GDAS's. */
export const NCEP_MODELS: Readonly<Record<number, MixedPhaseModel | undefined>> = { 81: 'GFS', 82: 'GDAS', 96: 'GFS' };

export const mixedPhaseModelOf = ({ centre, process }: GribHeader): MixedPhaseModel | undefined =>
  centre === ECMWF ? 'ECMWF' : centre === NCEP ? NCEP_MODELS[process] : undefined;

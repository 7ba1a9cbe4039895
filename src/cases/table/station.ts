// Air that no station could have. In a log it shows a wrong unit, or a pressure that is reduced to sea level.
import { globalGas } from '../../atmosphere/global.js';
import { shown } from '../../quantities/errors.js';
import { USUAL_PRESSURE_CHANGE } from '../../path/station-atmosphere.js';
import { meaningOf } from '../../tables/meaning.js';
import type { Unit } from '../../tables/units.js';
import type { InputKey } from '../../quantities/inputs.js';
import { Doubt, entryOf } from './advice.js';
import { unitOfInput, type Column } from './columns.js';
import { isSteady, medianOf, type Sample } from './sample.js';

export type Range = readonly [least: number, most: number];

/** From the top of Everest to the shore of the Dead Sea. */
const PRESSURE_HPA: Range = [300, 1100];
/** The records are 57 C and, but for the plateaus of ice, -68 C. There it is -89 C. */
const TEMPERATURE_K: Range = [203, 335];
const ON_PLATEAU_K: Range = [178, 335];
const SEA_LEVEL_HPA: Range = [940, 1090];
/** Air that is given for a greater height than this is an aircraft's or a balloon's. */
const HIGHEST_STATION_KM = 7;

export const isWithin = (value: number, range: Range): boolean => value >= range[0] && value <= range[1];

const OTHER_UNITS: Readonly<Record<string, readonly Unit[]>> = {
  hPa: ['hPa', 'kPa', 'Pa', 'inHg', 'psi', 'bar', '0.1hPa'],
  K: ['K', 'C', 'F', '0.1C'],
};

function impossible(column: Column, fact: string): Doubt {
  const { key, name, unit } = column;
  const own = unitOfInput(key) as Unit;
  return new Doubt(
    `column ${shown(name)}, read in ${unit}, gives ${fact}`,
    OTHER_UNITS[own].filter((one) => one !== unit).map((one) => ({ column, key, unit: one })),
    `give its true unit, such as tenths (${own === 'K' ? '0.1C' : '0.1hPa'}); air that is no station's goes under the product's own headers, such as total_pressure_hpa and temperature_k`,
    'impossible',
  );
}

export interface Station {
  /** The height of each of the sample's rows, or one for all. Empty if nothing gives it. */
  readonly heightsKm: readonly number[];
  /** The pressure of all rows, if a flag gives it. */
  readonly givenHPa?: number;
  /** Whether a column may hold any air at all. */
  isFree(column: Column): boolean;
}

/** Refuses a log whose air no station could have, and gives the range to which each of its rows is held. */
export function stationRanges(
  chosen: readonly Column[],
  sample: Sample,
  { heightsKm, givenHPa, isFree }: Station,
): Map<InputKey, Range> {
  const [pressure, temperature, dewPoint] = [/^(?:total|dry)PressureHPa$/, /^temperatureK$/, /^dewPointK$/].map((key) =>
    chosen.find((column) => key.test(column.key)),
  );
  const pressuresHPa = pressure ? sample.valuesOf(pressure) : [givenHPa ?? NaN];
  const [hPa, heightKm] = [medianOf(pressuresHPa), medianOf(heightsKm)];
  const ranges = new Map<InputKey, Range>();
  // Pressures that vary widely are those of a sounding or of a study, and no station's.
  if (
    !isSteady(pressuresHPa) ||
    heightKm > HIGHEST_STATION_KM ||
    ((!pressure || isFree(pressure)) && hPa < PRESSURE_HPA[0])
  )
    return ranges;
  const isHigh = hPa < 750 || heightKm > 2.5;
  for (const [column, range] of [
    [pressure, PRESSURE_HPA],
    [temperature, isHigh ? ON_PLATEAU_K : TEMPERATURE_K],
  ] as const) {
    if (!column || isFree(column)) continue;
    const values = sample.valuesOf(column).filter((value) => !Number.isNaN(value));
    const outside = values.filter((value) => !isWithin(value, range));
    // Advice that is being tried must suit nearly every row. Values outside the input's own range are otherwise the rows' to report.
    if (column.isTold ? 10 * outside.length >= values.length : 2 * outside.length > values.length)
      throw impossible(
        column,
        `${shown(Math.round(medianOf(outside)))} ${unitOfInput(column.key)}, which no station has`,
      );
    ranges.set(column.key, range);
  }
  if (temperature && dewPoint && !isFree(dewPoint)) {
    const dewK = sample.valuesOf(dewPoint);
    const spreadK = medianOf(sample.valuesOf(temperature).map((K, i) => K - dewK[i]));
    if (spreadK < -3 || spreadK > 70 || (dewPoint.isTold && Number.isNaN(medianOf(dewK))))
      throw impossible(
        dewPoint,
        `dew points ${Math.abs(spreadK).toFixed(0)} K ${spreadK < 0 ? 'above' : 'below'} the temperatures, which no station has`,
      );
  }
  return ranges;
}

/** Many logs hold the pressure at sea level. Where a height shows that, it is an error; where it may be so, a warning. */
export function checkReduced(pressure: Column, sample: Sample, { heightsKm }: Station): string[] {
  const pressuresHPa = sample.valuesOf(pressure);
  const name = shown(pressure.name);
  if (Number.isNaN(medianOf(heightsKm))) {
    const isLikely =
      meaningOf(pressure.name)?.mayBeReduced && !pressure.isTold && isWithin(medianOf(pressuresHPa), SEA_LEVEL_HPA);
    return isLikely
      ? [
          `weather stations usually reduce ${name} to sea level; it is taken as the station's own pressure, which is right only near the sea's height`,
        ]
      : [];
  }
  const rows = pressuresHPa.flatMap((hPa, i) => {
    const heightKm = heightsKm[heightsKm.length > 1 ? i : 0];
    const usualHPa = heightKm > 0.3 && heightKm < 9 && hPa > 0 ? globalGas(heightKm).totalPressureHPa : NaN;
    return Number.isNaN(usualHPa) ? [] : { heightKm, hPa, usualHPa, excess: hPa / usualHPa - 1 };
  });
  const high = rows.filter(({ heightKm }) => heightKm > 0.6);
  const reduced = high.filter(({ excess, hPa }) => excess > USUAL_PRESSURE_CHANGE && hPa > SEA_LEVEL_HPA[0]);
  const row =
    reduced[0] ?? rows.find(({ excess, hPa }) => excess > (hPa > SEA_LEVEL_HPA[0] ? 0.045 : USUAL_PRESSURE_CHANGE));
  if (!row) return [];
  const fact = `column ${name} has ${row.hPa.toFixed(0)} hPa at a height of ${row.heightKm.toFixed(2)} km, where ${row.usualHPa.toFixed(0)} hPa is usual`;
  if (pressure.isOwn || 2 * reduced.length <= high.length)
    return [`${fact}; is it reduced to sea level (QNH), and not the barometer's own?`];
  throw new Doubt(
    `${fact}, so it is reduced to sea level (QNH)`,
    [],
    `give the station's own pressure in a column, or else by --total-pressure with --columns ${entryOf({ column: pressure }, sample.names)}`,
  );
}

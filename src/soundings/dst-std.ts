import { geometricHeightKm } from '../air/geopotential.js';
import { counted, InputError, truncated } from '../quantities/errors.js';
import { blocksOf, type Block } from './blocks.js';
import { hydrostaticRisesKm } from './hydrostatic.js';
import type { Station } from './stations.js';
import { monthlyTime } from '../tables/time.js';
import type { Format, Level, Measured, ProfileOptions, Sounding } from './types.js';

/** Layout 1 (P.835-3) is NNNNNMMT NL, where T is 1 for 00 UTC and 2 for 12 UTC. */
const LAYOUT_1 = /^([ \d]\d{4})([ 0][1-9]|1[0-2])([12])([ \d]{2}\d)\s*$/;
/**
 * Layout 2 (P.835-4 to -6) is YYMMDDHH NL, where year and day are 99. Its columns are inferred from the printed example,
 * and were not checked against the text.
 */
const LAYOUT_2 = /^(99)([ 0][1-9]|1[0-2])99([ 01]\d)([ \d]{2}\d)\s*$/;

const isHeader = (line: string): boolean => LAYOUT_2.test(line) || LAYOUT_1.test(line);

/** A first level this much nearer to the second than its label says was measured at the ground. */
const SURFACE_MISFIT_KM = 0.015;

/** A lowest level this far from the station's height is worth a warning. */
const STATION_MISFIT_KM = 0.05;

/** In layout 1 the surface observation is filed under the level below the ground. */
function placeSurface(levels: Level[], station: Station | undefined, warnings: string[]): void {
  if (levels.length < 2 || levels[0].pressureHPa <= levels[1].pressureHPa) return;
  const [lowest, next] = levels;
  const impliedKm = next.heightKm - geometricHeightKm(hydrostaticRisesKm([lowest, next])[1]);
  const groundKm = station?.heightKm ?? impliedKm;
  if (groundKm <= lowest.heightKm + (station ? 0 : SURFACE_MISFIT_KM) || groundKm >= next.heightKm) return;
  warnings.push(
    `the level labelled ${lowest.heightKm} km is the surface observation, and is put at ${groundKm.toFixed(3)} km, ` +
      (station ? "the station's height" : 'as its pressure implies; --stations gives the exact height'),
  );
  lowest.heightKm = groundKm;
}

function measure({ lines, place, last }: Block, count: number): Measured & { warnings: string[] } {
  const rows = lines.flatMap((line, i) =>
    i > 0 && /^\s*[-\d.*]/.test(line) ? [{ fields: line.trim().split(/\s+/), place: place + i }] : [],
  );
  const end = rows.at(-1);
  const cut =
    end &&
    end.place === place + lines.length - 1 &&
    (end.fields[3] ?? '').length < (rows.at(-2)?.fields[3] ?? '').length;
  if (rows.length !== count || (last && cut)) {
    const detail = `the header at line ${place} announces ${count} levels, but ${rows.length - Number(Boolean(last && cut))} follow`;
    throw last && rows.length <= count ? truncated(`line ${end?.place ?? place}`, detail) : new InputError(detail);
  }
  const levels: Level[] = [];
  const corrupt: number[] = [];
  for (const row of rows) {
    const values = row.fields.map(Number);
    const [pressureHPa, heightKm, temperatureK, humidity] = values;
    if (![4, 10].includes(values.length) || values.some(Number.isNaN)) corrupt.push(row.place);
    // An unrecorded level has a zero, or a filler of nines.
    else if (pressureHPa > 0 && pressureHPa < 1200 && temperatureK > 0 && temperatureK < 400) {
      levels.push({
        place: row.place,
        heightKm,
        pressureHPa,
        temperatureK,
        humidityKind: 'relative-humidity',
        humidity,
      });
    }
  }
  const warnings =
    corrupt.length > 0 ? [`dropped ${counted(corrupt.length, 'corrupt level')}, from line ${corrupt[0]}`] : [];
  return { levels, warnings };
}

function soundingOf(block: Block, { stations, name, aboveGround }: ProfileOptions): Sounding {
  const second = LAYOUT_2.exec(block.lines[0]);
  const [, first, month, launch, count] = second ?? LAYOUT_1.exec(block.lines[0]) ?? [];
  const code = second ? /(?:^|\D)(\d{5})\.[^/\\]*$/.exec(name ?? '')?.[1] : first.replace(' ', '0');
  const station = stations?.find((one) => one.code === code);
  if (stations && !station) {
    throw new InputError(
      code
        ? `station ${code} is not in the station list`
        : 'this layout is known by its file name alone, such as 10410.dat',
      'stations',
    );
  }
  return {
    format: 'dst-std',
    station: station ? `${code} ${station.name}` : code,
    time: monthlyTime(+month, second ? +launch : 12 * (+launch - 1)),
    latitudeDeg: station?.latitudeDeg,
    longitudeDeg: station?.longitudeDeg,
    measure() {
      const measured = measure(block, +count);
      if (!second && !aboveGround) placeSurface(measured.levels, station, measured.warnings);
      const gapKm = aboveGround ? 0 : measured.levels[0]?.heightKm - (station?.heightKm ?? NaN);
      if (Math.abs(gapKm) > STATION_MISFIT_KM) {
        measured.warnings.push(
          `the lowest level, which is taken as the ground, is ${Math.round(1e3 * Math.abs(gapKm))} m ` +
            `${gapKm > 0 ? 'above' : 'below'} the station`,
        );
      }
      return { ...measured, groundKm: station?.heightKm };
    },
  };
}

/** The monthly means of P.835 Annex 2 (editions 3 to 6). */
export const dstStd: Format = {
  title: "of P.835's radiosonde set",
  takes: 'stations',
  recognises(head) {
    const [header = '', level = ''] = head.split('\n', 50).filter((line) => /^\s*[\d.]/.test(line));
    return isHeader(header) && (level === '' || /^\s*\d*\.\d/.test(level));
  },
  *soundings(content, options) {
    for (const block of blocksOf(content.lines(), isHeader)) yield soundingOf(block, options);
  },
};

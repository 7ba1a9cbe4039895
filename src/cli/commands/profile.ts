import type { Command } from 'commander';
import type { Atmosphere } from '../../atmosphere/atmosphere.js';
import type { ProfileInfo } from '../../soundings/types.js';
import { PROFILE_COLUMNS, profileHeightsKm, profileRow } from '../../report/profile.js';
import type { Origin, Report, Row } from '../../report/report.js';
import { InputError, shown } from '../../quantities/errors.js';
import { refuseOptions } from '../../quantities/options.js';
import { BY_REFERENCE, oneOfEachKind, P453_EDITION } from '../../quantities/provenance.js';
import { columnarVapourKgM2 } from '../../path/columnar-vapour.js';
import { addAtmosphereFlags, airSeriesFrom, atmosphereFrom, wantsAllTimes } from '../flags/atmosphere.js';
import { addExamples } from '../flags/parsed.js';
import { heightsOver } from '../flags/heights.js';
import { addStationFlags, atStation, baseFlags } from '../flags/air.js';
import {
  addOutputFlags,
  isPicture,
  outputFrom,
  PICTURES,
  writePicture,
  writeReport,
  type Output,
  type OutputFlags,
} from '../output/output.js';
import { note } from '../output/terminal.js';
import { addFlags, listFlag, type Flags } from '../flags/table.js';
import { AIR_OPTIONS } from '../../air/parcel.js';

type ProfileFlags = Flags<'heightKm' | 'columnarVapourKgM2'> & OutputFlags & { readonly list?: boolean };

const MAX_HEIGHTS = 1_000_000;
const MAX_COLUMNS = 100;

function originOf(p835: number, warnings: readonly string[]): Origin {
  return { ...BY_REFERENCE, editions: { p835, p453: P453_EDITION }, warnings };
}

function* rowsAt(atmosphere: Atmosphere, heightsKm: Iterable<number>): Generator<Row> {
  for (const heightKm of heightsKm) yield profileRow(atmosphere, heightKm);
}

type Sounding = Atmosphere & Partial<ProfileInfo>;

/** The lowest and highest of --height. One outside the atmosphere is refused, before any row is written. */
function rangeIn(atmosphere: Atmosphere, { heightKm }: ProfileFlags): readonly [number, number] {
  const sorted = heightsOver(atmosphere, heightKm).toSorted();
  const range = [sorted[0], sorted[sorted.length - 1]] as const;
  range.forEach((endKm) => atmosphere.airAt(endKm));
  return range;
}

/** The atmosphere under each column of vapour. The station is the lowest of --height. */
function stationsIn<T extends Atmosphere>(base: T, flags: ProfileFlags): T[] {
  const [lowestKm] = rangeIn(base, flags);
  return [...(flags.columnarVapourKgM2 ?? [undefined])].map((columnKgM2) =>
    atStation(base, flags, lowestKm, columnKgM2),
  );
}

/** The vapour in the whole column, and above `heightKm` if that is over the ground. */
function columnsOf(atmosphere: Atmosphere, heightKm: number): { summary: string; meta: Record<string, number> } {
  const wholeKgM2 = columnarVapourKgM2({ atmosphere });
  const summary = `${atmosphere.name}: columnar vapour ${wholeKgM2.toFixed(2)} kg/m2`;
  const meta = { ground_height_km: atmosphere.groundKm, columnar_vapour_kg_m2: wholeKgM2 };
  if (heightKm <= atmosphere.groundKm) return { summary, meta };
  const aboveKgM2 = columnarVapourKgM2({ atmosphere, heightKm });
  return {
    summary: `${summary}, of which ${shown(Number(aboveKgM2.toPrecision(4)))} kg/m2 above ${shown(heightKm)} km`,
    meta: { ...meta, above_height_km: heightKm, columnar_vapour_above_kg_m2: aboveKgM2 },
  };
}

async function writeOne(flags: ProfileFlags, output: Output): Promise<void> {
  const base: Sounding = await atmosphereFrom(baseFlags(flags));
  const range = rangeIn(base, flags);
  const all = stationsIn(base, flags);
  const atmosphere = all.length === 1 ? all[0] : base;
  const origin = originOf(base.edition, [...new Set(all.flatMap(({ warnings }) => warnings))]);
  const columns = all.length === 1 ? columnsOf(atmosphere, range[0]) : undefined;
  if (isPicture(output)) {
    if (!columns)
      throw new InputError('a picture shows one atmosphere; give one column of vapour', 'columnarVapourKgM2');
    const isFromStation = range[0] === range[1] && range[0] === atmosphere.groundKm;
    if (range[0] === range[1] && !isFromStation)
      throw new InputError('a picture needs two heights, as in --height 0,10', 'heightKm');
    const { captionOf } = await import('../../plot/caption.js');
    const { profilePlot } = await import('../../plot/profile.js');
    const { svg } = profilePlot(atmosphere, {
      heightRangeKm: isFromStation ? undefined : range,
      title: flags.title ?? columns.summary.replaceAll('kg/m2', 'kg/m²'),
      caption: captionOf(origin),
    });
    await writePicture(output, svg, origin);
  } else {
    const { name, format, station, time, latitudeDeg, longitudeDeg } = atmosphere;
    const meta = {
      atmosphere: name,
      format,
      station,
      time,
      lat_deg: latitudeDeg,
      lon_deg: longitudeDeg,
      fields: base.fieldNames,
      ...columns?.meta,
    };
    function* rows(): Generator<Row> {
      for (const [i, one] of all.entries()) {
        for (const row of rowsAt(one, flags.heightKm ? heightsOver(one, flags.heightKm) : profileHeightsKm(one)))
          yield columns ? row : [...row, flags.columnarVapourKgM2?.[i]];
      }
    }
    const names = columns ? PROFILE_COLUMNS : [...PROFILE_COLUMNS, 'columnar_vapour_kg_m2'];
    await writeReport(output, { columns: names, rows: rows(), origin, meta });
  }
  if (columns && (output.format !== 'json' || output.path)) note(columns.summary);
}

/** A row for each sounding or step, at its ground or at each of the heights. */
async function seriesReport(flags: ProfileFlags): Promise<Report> {
  const soundings = await airSeriesFrom(baseFlags(flags));
  const hasStations = flags.profile !== undefined;
  let edition = 7;
  const ofStations = new Set<string>();
  async function* rows(): AsyncGenerator<Row> {
    for await (const sounding of soundings) {
      try {
        edition = sounding.edition;
        for (const atmosphere of stationsIn(sounding, flags)) {
          atmosphere.warnings.forEach((warning) => ofStations.add(warning));
          const columnKgM2 = columnarVapourKgM2({ atmosphere });
          for (const row of rowsAt(atmosphere, heightsOver(atmosphere, flags.heightKm)))
            yield [sounding.time, ...row, columnKgM2, ...(hasStations ? [sounding.station] : [])];
        }
      } catch (error) {
        soundings.skip(sounding, error);
      }
    }
  }
  const columns = ['time', ...PROFILE_COLUMNS, 'columnar_vapour_kg_m2', ...(hasStations ? ['station'] : [])];
  return {
    columns,
    rows: rows(),
    origin: () => originOf(edition, [...soundings.warnings(), ...oneOfEachKind(ofStations)]),
  };
}

async function run(flags: ProfileFlags): Promise<void> {
  const output = await outputFrom(flags, PICTURES);
  if (!flags.list && !wantsAllTimes(flags)) return writeOne(flags, output);
  if (isPicture(output)) throw new InputError('a picture shows one time; pick it with --time', 'out');
  if (!flags.list) return writeReport(output, await seriesReport(flags));
  refuseOptions(
    flags,
    ['heightKm', 'columnarVapourKgM2', ...AIR_OPTIONS.filter((flag) => flag !== 'over')],
    'with --list',
  );
  if (flags.weather) return writeReport(output, await (await import('../output/weather-list.js')).listReport(flags));
  return writeReport(output, await (await import('../output/sounding-list.js')).listReport(flags));
}

export function define(command: Command): void {
  const help = "above sea level, or ground; the lowest is the station (default: a sounding's levels, or up to 100 km)";
  addFlags(command, [listFlag('heightKm', { help, most: MAX_HEIGHTS })]).option(
    '--list',
    'list the soundings in --profile, the stations in --stations, or what --weather holds',
  );
  addStationFlags(command, listFlag('columnarVapourKgM2', { most: MAX_COLUMNS }));
  addAtmosphereFlags(command, 'The atmosphere:');
  addOutputFlags(command.optionsGroup('Output:'), PICTURES).action(run);
  addExamples(command, [
    ['A seasonal atmosphere, every kilometre', '--atmosphere mid-latitude-summer --height 0:20:1'],
    ['Draw a sounding, with its ducts', '--profile sounding.txt --out sounding.png'],
    ['A table with no header', '--profile levels.csv --columns pressure:hPa,temperature:C,dew-point:C,-,height:m'],
    ['The columnar vapour of every sounding of a station', '--profile AUM00011035-data.txt.zip --time all'],
    ["January noon at the nearest station of P.835's set", '--profile dst-std --lat 51.5 --lon 7 --month 1 --time 12'],
  ]);
}

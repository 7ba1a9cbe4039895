import type { Command } from 'commander';
import type { Atmosphere } from '../../atmosphere/atmosphere.js';
import type { ProfileInfo } from '../../soundings/types.js';
import { PROFILE_COLUMNS, profileHeightsKm, profileRow } from '../../formats/report/profile.js';
import type { Origin, Report, Row } from '../../formats/report/report.js';
import { InputError } from '../../input/errors.js';
import { BY_REFERENCE, P453_EDITION } from '../../input/provenance.js';
import { HEIGHT } from '../../input/quantities.js';
import { columnarVapourKgM2 } from '../../path/columnar-vapour.js';
import {
  addAtmosphereFlags,
  allSoundingsFrom,
  atmosphereFrom,
  wantsAllSoundings,
  type AtmosphereFlags,
} from '../flags/atmosphere.js';
import { addExamples, listFlag } from '../flags/parsed.js';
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

interface Flags extends AtmosphereFlags, OutputFlags {
  readonly height?: Float64Array;
  readonly list?: boolean;
}

const MAX_HEIGHTS = 1_000_000;

function originOf(p835: number, warnings: readonly string[]): Origin {
  return { ...BY_REFERENCE, editions: { p835, p453: P453_EDITION }, warnings };
}

function* rowsAt(atmosphere: Atmosphere, heightsKm: Iterable<number>): Generator<Row> {
  for (const heightKm of heightsKm) yield profileRow(atmosphere, heightKm);
}

async function writeOne(flags: Flags, output: Output): Promise<void> {
  const { height } = flags;
  const atmosphere: Atmosphere & Partial<ProfileInfo> = await atmosphereFrom(flags);
  const sorted = height?.toSorted();
  const range = sorted && ([sorted[0], sorted[sorted.length - 1]] as const);
  // A height outside the atmosphere is refused before any row is written.
  range?.forEach((heightKm) => atmosphere.airAt(heightKm));
  const origin = originOf(atmosphere.edition, atmosphere.warnings);
  const columnKgM2 = columnarVapourKgM2({ atmosphere });
  const summary = `${atmosphere.name}: columnar vapour ${columnKgM2.toFixed(2)} kg/m2`;
  if (isPicture(output)) {
    if (range && range[0] === range[1])
      throw new InputError('a picture needs two heights, as in --height 0,10', 'height');
    const { captionOf } = await import('../../plot/caption.js');
    const { profilePlot } = await import('../../plot/profile.js');
    const { svg } = profilePlot(atmosphere, {
      heightRangeKm: range,
      title: summary.replace(/m2$/, 'm²'),
      caption: captionOf(origin),
    });
    await writePicture(output, svg, origin);
  } else {
    const { name, format, station, time, latitudeDeg, longitudeDeg, groundKm } = atmosphere;
    const meta = {
      ...{ atmosphere: name, format, station, time, lat_deg: latitudeDeg, lon_deg: longitudeDeg },
      ...{ ground_height_km: groundKm, columnar_vapour_kg_m2: columnKgM2 },
    };
    const rows = rowsAt(atmosphere, height ?? profileHeightsKm(atmosphere));
    await writeReport(output, { columns: PROFILE_COLUMNS, rows, origin, meta });
  }
  if (output.format !== 'json' || output.path) note(summary);
}

/** A row for each sounding, at its ground or at each of the heights. */
async function allSoundingsReport(flags: Flags): Promise<Report> {
  const soundings = await allSoundingsFrom(flags);
  let edition = 7;
  async function* rows(): AsyncGenerator<Row> {
    for await (const atmosphere of soundings) {
      try {
        edition = atmosphere.edition;
        const own = [...rowsAt(atmosphere, flags.height ?? [atmosphere.groundKm])];
        const columnKgM2 = columnarVapourKgM2({ atmosphere });
        yield* own.map((row) => [atmosphere.time, ...row, columnKgM2, atmosphere.station]);
      } catch (error) {
        soundings.skip(atmosphere, error);
      }
    }
  }
  const columns = ['time', ...PROFILE_COLUMNS, 'columnar_vapour_kg_m2', 'station'];
  return { columns, rows: rows(), origin: () => originOf(edition, soundings.warnings()) };
}

async function run(flags: Flags): Promise<void> {
  const output = await outputFrom(flags, PICTURES);
  if (!flags.list && !wantsAllSoundings(flags)) return writeOne(flags, output);
  if (isPicture(output)) throw new InputError('a picture shows one sounding; pick it with --time', 'out');
  if (!flags.list) return writeReport(output, await allSoundingsReport(flags));
  if (flags.height) throw new InputError('--height does not apply with --list', 'height');
  return writeReport(output, await (await import('../output/sounding-list.js')).listReport(flags));
}

export function define(command: Command): void {
  command
    .addOption(
      listFlag('--height <km>', "above sea level (default: a sounding's levels, or up to 100 km)", HEIGHT, MAX_HEIGHTS),
    )
    .option('--list', 'list the soundings in --profile, or the stations in --stations');
  addOutputFlags(addAtmosphereFlags(command), PICTURES).action(run);
  addExamples(command, [
    ['A seasonal atmosphere, every kilometre', '--atmosphere mid-latitude-summer --height 0:20:1'],
    ['Draw a sounding, with its ducts', '--profile sounding.txt --out sounding.png'],
    ['A table with no header', '--profile levels.csv --columns pressure:hPa,temperature:C,dew-point:C,-,height:m'],
    ['The columnar vapour of every sounding of a station', '--profile AUM00011035-data.txt.zip --time all'],
    ["January noon at the nearest station of P.835's set", '--profile dst-std --lat 51.5 --lon 7 --month 1 --time 12'],
  ]);
}

import { columnOf } from '../../quantities/results.js';
import { geometryColumnsOf } from '../../report/sweep.js';
import { countOf } from '../flags/heights.js';
import { columnarVapourKgM2, liquidOverPathKgM2 } from '../../path/columnar-vapour.js';
import { type ChannelOptions } from '../../path/instrument.js';
import { isLink } from './aims.js';
import type { SlantFlags, SlantJob, Station } from './job.js';

/** The columns of a ray's shape that are added: all with --geometry, else those that the path's kind calls for. */
export function geometryColumns(flags: SlantFlags): ReturnType<typeof geometryColumnsOf> {
  const { geometry, elevationDeg, freeSpaceElevationDeg, toHeightKm } = flags;
  const maySink = isLink(flags) || (elevationDeg ?? freeSpaceElevationDeg)?.some((degrees) => degrees < 0);
  return geometryColumnsOf({ geometry, isAimed: !elevationDeg, hasFarEnd: toHeightKm !== undefined, maySink });
}

/** The columns that tell a path from the others, or that say where its ground is. */
export function pathColumns(
  { flags, describesStation }: SlantJob,
  station: Station,
  channel: ChannelOptions,
): [name: string, value: number][] {
  const { atmosphere, heightKm, toHeightKm } = station.route;
  const ifListed = (key: 'toHeightKm' | keyof ChannelOptions, value?: number): number | undefined =>
    countOf(flags[key]) > 1 ? value : undefined;
  const showsHeight = describesStation || flags.geometry || flags.heightKm === 'ground' || countOf(flags.heightKm) > 1;
  const values = {
    heightKm: showsHeight ? heightKm : undefined,
    columnarVapourKgM2:
      station.columnarVapourKgM2 ?? (describesStation ? columnarVapourKgM2({ atmosphere, heightKm }) : undefined),
    columnarLiquidKgM2: flags.cloud ? liquidOverPathKgM2(station.route) : undefined,
    toHeightKm: ifListed('toHeightKm', toHeightKm),
    sidebandGHz: ifListed('sidebandGHz', channel.sidebandGHz),
    bandwidthGHz: ifListed('bandwidthGHz', channel.bandwidthGHz),
  };
  return Object.entries(values).flatMap(([key, value]) =>
    value === undefined ? [] : [[columnOf(key as keyof typeof values), value]],
  );
}

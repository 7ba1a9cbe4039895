import { InputError } from '../../quantities/errors.js';
import { refuseOptions } from '../../quantities/options.js';
import { quantityLabel } from '../../map/absorbers.js';
import { QUANTITY_INFO } from '../../map/quantities.js';
import { captionOf } from '../../plot/caption.js';
import { planesOf } from '../../report/grids/planes.js';
import { exceededOnly, griddedStatistics, splitByPercent, statisticsHeading } from '../../series/gridded.js';
import { exceeded, sortedValues } from '../../series/quantiles.js';
import { seriesReport } from '../../series/site-rows.js';
import type { AnyStatistics } from '../../series/types.js';
import { MAP_PICTURE_FLAGS, type PictureFlags } from '../flags/picture.js';
import { writeGrid } from '../output/grid.js';
import { isPicture, writePicture, writeReport, type Output, type OutputFlags } from '../output/output.js';
import { placeWords } from '../output/words.js';

export interface StatsOutputFlags extends OutputFlags, PictureFlags {
  readonly splitPercent?: boolean;
}

/** As many as there are colours to tell them apart. */
const MAX_CURVES = 8;

/** Refuses, before the work, what one site's result cannot be written as. */
export function checkSiteOutput(
  output: Output,
  flags: PictureFlags,
  { mapCount, quantityCount }: { mapCount: number; quantityCount: number },
  hasPercents: boolean,
): void {
  refuseOptions(flags, MAP_PICTURE_FLAGS, "to one site's curves");
  if (output.format.startsWith('tif')) throw new InputError('a GeoTIFF holds a grid, not one site', 'out');
  if (output.format === 'nc' && !hasPercents) {
    throw new InputError("one site's series is written as text or drawn; for NetCDF give --percent", 'out');
  }
  if (isPicture(output) && quantityCount > 1) throw new InputError("a site's picture shows one quantity", 'quantity');
  if (isPicture(output) && mapCount > MAX_CURVES) {
    throw new InputError(`a picture holds at most ${MAX_CURVES} curves, not ${mapCount}`, 'frequencyGHz');
  }
}

async function siteSvg(statistics: AnyStatistics, allSeries: Float64Array, title?: string): Promise<string> {
  const { exceedancePlot } = await import('../../plot/exceedance.js');
  const { times, percents, latitudesDeg, longitudesDeg } = statistics;
  const [{ units }, label] = [
    QUANTITY_INFO[statistics.quantity],
    quantityLabel(statistics.quantity, statistics.inputs),
  ];
  const means = griddedStatistics(statistics);
  const curves = planesOf({ ...means, variables: means.variables.slice(1, 2) }).map(({ at }, i) => {
    const series = allSeries.subarray(i * times.length, (i + 1) * times.length);
    const sorted = sortedValues(series.slice());
    return { label: at || label, series, exceeded: (percent: number) => exceeded(sorted, percent) };
  });
  const [lat, lon] = [latitudesDeg[0], longitudesDeg[0]];
  const place = Number.isNaN(lat + lon) ? '' : ` at ${placeWords(lat, lon)}`;
  const words = {
    label: `${label} (${units})`,
    title: title ?? `${label}${place}: ${statisticsHeading(statistics)}`,
    caption: captionOf(statistics, statistics.inputs.source),
  };
  return exceedancePlot({ ...words, times, percents: [...percents], curves }).svg;
}

export async function writeStatistics(
  statistics: AnyStatistics,
  output: Output,
  flags: StatsOutputFlags,
): Promise<void> {
  const { series, percents } = statistics;
  if (series && isPicture(output))
    return writePicture(output, await siteSvg(statistics, series, flags.title), statistics);
  if (series && percents.length === 0) return writeReport(output, seriesReport(statistics));
  const data = griddedStatistics(statistics);
  if (flags.splitPercent) return writeGrid(splitByPercent(data), flags);
  // A picture has a panel for each percentage, and leaves out the mean, the maximum and the count.
  await writeGrid(isPicture(output) ? exceededOnly(data, statistics) : data, flags);
}

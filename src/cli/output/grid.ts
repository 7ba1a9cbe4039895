import { statSync } from 'node:fs';
import type { Command } from 'commander';
import { recordOf } from '../../report/grids/planes.js';
import type { GriddedData, LatLonGrid } from '../../report/grids/types.js';
import { pngWithTexts } from '../../formats/png.js';
import { InputError } from '../../quantities/errors.js';
import { refuseOptions } from '../../quantities/options.js';
import { addPictureFlags, MAP_PICTURE_FLAGS, type PictureFlags } from '../flags/picture.js';
import {
  addOutputFlags,
  isPicture,
  outputFrom,
  PICTURES,
  save,
  WITHOUT_PICTURE,
  writeContent,
  writeReport,
} from './output.js';
import type { Output, OutputFlags } from './output.js';

const EXTENSIONS = [...PICTURES, '.nc', '.tif', '.tiff'];

const isGeotiff = ({ format }: Output): boolean => format === 'tif' || format === 'tiff';

export const addGridOutputFlags = (command: Command): Command => addPictureFlags(addOutputFlags(command, EXTENSIONS));

/** Call it before the work: it refuses a file that cannot be written, and flags that its format has no use for. */
export async function checkGridOutput(flags: OutputFlags & PictureFlags): Promise<Output> {
  const output = await outputFrom(flags, EXTENSIONS);
  if (!isPicture(output)) refuseOptions(flags, ['title', ...MAP_PICTURE_FLAGS], WITHOUT_PICTURE);
  if (flags.colourScale === 'log' && flags.colourLimits && flags.colourLimits[0] <= 0) {
    throw new InputError('--colour-limits must be above 0 on a log scale', 'colourLimits');
  }
  await flags.sites?.();
  return output;
}

/** Refuses, before the work, a grid or a number of maps that the format cannot hold. */
export async function checkGridFits(output: Output, grid: LatLonGrid, mapCount: number): Promise<void> {
  if (isGeotiff(output)) (await import('../../report/grids/geotiff.js')).evenStepsDeg(grid);
  if (isPicture(output)) (await import('../../plot/map.js')).checkPanelCount(mapCount);
}

/** CSV has no place for a record that every reader would skip, so that goes in a file of its own. */
async function writeRecordBeside({ path }: Output, { meta }: GriddedData): Promise<void> {
  if (path === undefined || !/\.csv$/i.test(path) || !statSync(path).isFile()) return;
  await save(`${path}.meta.json`, `${JSON.stringify({ meta }, null, 2)}\n`);
}

/** Writes a grid where the flags say, in the format of the file's extension. */
export async function writeGrid(data: GriddedData, flags: OutputFlags & PictureFlags): Promise<void> {
  const output = await checkGridOutput(flags);
  if (output.format === 'nc') {
    const { netcdfChunks } = await import('../../report/grids/netcdf.js');
    await writeContent(output, netcdfChunks(data), data.meta);
  } else if (isGeotiff(output)) {
    const { geotiffChunks } = await import('../../report/grids/geotiff.js');
    await writeContent(output, geotiffChunks(data), data.meta);
  } else if (isPicture(output)) {
    const { mapPlot } = await import('../../plot/map.js');
    const { title, contours, colourLimits, colourScale } = flags;
    const { sites, warnings = [] } = (await flags.sites?.()) ?? {};
    const { svg } = await mapPlot(data, { title, contours, colourLimits, colourScale, sites });
    const png = output.format === 'png' && (await (await import('../../files/svg-to-png.js')).svgToPng(svg));
    await writeContent(output, png ? pngWithTexts(png, recordOf(data)) : svg, {
      ...data.meta,
      warnings: [...data.meta.warnings, ...warnings],
    });
  } else {
    const { gridTable } = await import('../../report/grids/rows.js');
    await writeReport(output, gridTable(data));
    if (output.format === 'csv') await writeRecordBeside(output, data);
  }
}

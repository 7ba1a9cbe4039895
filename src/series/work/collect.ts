import { InputError } from '../../quantities/errors.js';
import { mergeNotes, NO_NOTES, runResultOf, type Notes } from '../../map/notes.js';
import { keepsSeries } from '../settings.js';
import { StatisticsTable, type Subject } from '../statistics.js';
import type { AnyStatistics } from '../types.js';
import { FIRST_STATUS_CHUNK, notesOfPiece, readStored, type WorkFolder } from './folder.js';
import { seriesOfSummary } from './layout.js';
import type { PieceNotes } from './piece.js';
import { forEachSeries } from './summary.js';
import { readValues } from './zarr.js';

async function notesOf(folder: WorkFolder): Promise<Notes> {
  let all = NO_NOTES;
  for (const piece of folder.parts('pieces')) {
    const path = await folder.locate(notesOfPiece(piece));
    const notes = JSON.parse(String(await readStored(path))) as PieceNotes;
    if (notes.fingerprint !== folder.fingerprint) {
      throw new InputError(`${path} belongs to another run; use a new work folder`, 'work');
    }
    all = mergeNotes(all, notes);
  }
  return all;
}

async function tableOf(folder: WorkFolder): Promise<StatisticsTable> {
  const { layout, percents, summaryLength } = folder;
  const [planes, latitudes, longitudes] = folder.manifest.shape;
  const table = new StatisticsTable(planes, latitudes * longitudes, percents);
  const chunk = new Float64Array(layout.seriesPerSummary * summaryLength);
  for (const summary of folder.parts('summaries')) {
    const file = await folder.openFile(folder.chunkOfSummary(summary));
    await readValues(file, 0, chunk).finally(() => file.close());
    const { start, end } = seriesOfSummary(layout, summary);
    for (let series = start; series < end; series++) table.set(series, chunk, (series - start) * summaryLength);
  }
  return table;
}

async function allSeries(folder: WorkFolder): Promise<Float64Array> {
  const { seriesCount, stepCount } = folder.layout;
  const all = new Float64Array(seriesCount * stepCount);
  await forEachSeries(folder, { start: 0, end: seriesCount }, (band, at, index) =>
    all.set(band.subarray(at, at + stepCount), index * stepCount),
  );
  return all;
}

/** The result of a run whose every part is finished. */
export async function collect(folder: WorkFolder, subject: Subject): Promise<AnyStatistics> {
  const run = runResultOf(await notesOf(folder));
  const statusCodes = await readStored(await folder.locate(FIRST_STATUS_CHUNK));
  const series = keepsSeries(folder.manifest.settings, folder.percents) ? await allSeries(folder) : undefined;
  return (await tableOf(folder)).result(subject, run, statusCodes, series);
}

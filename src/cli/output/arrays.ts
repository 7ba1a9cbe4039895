import { INPUT_KEYS, INPUTS } from '../../quantities/inputs.js';
import { isPicture, writeContent, writePicture, type Output } from './output.js';
import { singleOf } from './words.js';

import { gathered, runTitle, type Run } from './run.js';

async function writeNetcdf(output: Output, run: Run): Promise<void> {
  const { cubeChunks } = await import('../../report/cube-netcdf.js');
  const { flags, report, source = report.meta?.atmosphere, tableColumns } = run;
  const cube = await gathered(run);
  const single = INPUT_KEYS.map((key) => [INPUTS[key].column, singleOf(flags[key])]);
  const inputs = Object.fromEntries([['source', source], ...single].filter(([, value]) => value !== undefined));
  const meta = { ...cube.origin, inputs, fields: report.meta?.fields as Record<string, string> | undefined };
  await writeContent(
    output,
    cubeChunks(cube, { title: runTitle('Slant paths', run), meta }, tableColumns),
    cube.origin,
  );
}

/** Writes a run as NetCDF, or draws it against its first axis: time, or the rows of a table. Jacobians are drawn against height. */
export async function writeArrays(output: Output, run: Run): Promise<void> {
  if (!isPicture(output)) return writeNetcdf(output, run);
  const { svg, origin } = run.flags.jacobians
    ? await (await import('./jacobians-picture.js')).jacobiansPicture(run, runTitle('Jacobians', run))
    : await (await import('./series-picture.js')).seriesPicture(run);
  await writePicture(output, svg, origin);
}

import { levelThicknessesKm } from '../../path/jacobians/levels.js';
import { resolveRoute } from '../../path/route.js';
import { captionOf } from '../../plot/caption.js';
import { jacobiansPlot } from '../../plot/jacobians.js';
import { InputError } from '../../quantities/errors.js';
import type { Origin } from '../../report/report.js';
import { checkJacobianCurves, gathered, type Run } from './run.js';
import { curveLabels } from './series-picture.js';
import { failuresOf, planeOf } from './view.js';

/** The Jacobians of one path against height, with a curve for each channel and ray. The run's last axis is their levels. */
export async function jacobiansPicture(run: Run, title: string): Promise<{ svg: string; origin: Origin }> {
  const { flags, axes, tableColumns = [] } = run;
  if (axes[0].name === 'case')
    throw new InputError(
      'a picture of --jacobians shows one path, so its table may give only channels; write CSV or NetCDF',
    );
  const cube = await gathered(
    run,
    (column) => /^dtb_|^status$|^height_km$/.test(column) || tableColumns.includes(column),
  );
  const [levelKm, dtbDt] = [axes[axes.length - 1].values as Float64Array, planeOf(cube, 'dtbDt')];
  checkJacobianCurves(dtbDt.length / levelKm.length);

  // A ray that sinks crosses air under the station. The layers' edges are the same in any atmosphere.
  const aims = (flags.elevationDeg ?? flags.freeSpaceElevationDeg ?? []) as Iterable<number>;
  const [stationKm] = planeOf(cube, 'heightKm');
  const heightKm = [...aims].some((degrees) => degrees < 0) ? Math.min(stationKm, levelKm[0]) : stationKm;
  const thicknessesKm = levelThicknessesKm(resolveRoute({ heightKm }).layers, levelKm);
  const failures = failuresOf(cube);
  const { svg } = jacobiansPlot({
    title,
    caption: [captionOf(cube.origin, run.source), ...failures].join('; '),
    labels: curveLabels(cube, cube.axes.slice(0, -1), tableColumns),
    ...{ levelKm, thicknessesKm, dtbDt, dtbDlnrhoK: planeOf(cube, 'dtbDlnrhoK') },
  });
  return { svg, origin: { ...cube.origin, warnings: [...cube.origin.warnings, ...failures] } };
}

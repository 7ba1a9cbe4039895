// What a picture of a run shows.
import { PARTS } from '../../absorption/parts.js';
import type { OpenAxis, Series } from '../../plot/line-plot.js';
import { SPECIFIC_LABEL } from '../../plot/layer-grid.js';
import { gasSeries, lossesOf, lossSubject } from '../../plot/spectrum.js';
import { columnOf, type ColumnKey } from '../../quantities/results.js';
import { textsOf, type Cube } from '../../report/cube.js';
import type { Run } from './run.js';

export interface View {
  readonly subject: string;
  readonly quantity: OpenAxis;
  /** The main result, and then those that are drawn beside it if there is only one curve. */
  readonly keys: readonly ColumnKey[];
  readonly labels?: readonly string[];
}

/** A series over time shows the opacity and what the station itself sees, on a linear scale. */
export function viewOf({ flags, report }: Run, isSeries: boolean): View {
  if (flags.meanRadiating) {
    const subject = 'Mean radiating temperature';
    return { subject, quantity: { label: `${subject} (K)` }, keys: ['meanRadiatingK'], labels: [subject] };
  }
  if (flags.opacity) {
    return isSeries
      ? { subject: 'Opacity', quantity: { label: 'Opacity (Np)' }, keys: ['opacityNp'], labels: ['Opacity'] }
      : {
          subject: 'Transmission',
          quantity: { label: 'Transmission', domain: [0, 1] },
          keys: ['transmission'],
          labels: ['Transmission'],
        };
  }
  if (flags.brightness || flags.radiometer) {
    const scale = flags.radiometer ? 'TbK' : 'K';
    const quantity = {
      label: flags.radiometer ? 'Planck brightness temperature, Tb (K)' : 'Brightness temperature (K)',
    };
    const aims = (flags.elevationDeg ?? flags.freeSpaceElevationDeg) as Float64Array | undefined;
    const looksDown = isSeries && flags.toHeightKm !== undefined && aims?.every((degrees) => degrees < 0);
    if (looksDown)
      return { subject: 'Upwelling brightness', quantity, keys: [`upwelling${scale}`], labels: ['Upwelling'] };
    const keys = [`downwelling${scale}`, `upwelling${scale}`] as const;
    return {
      subject: 'Downwelling brightness',
      quantity,
      keys: isSeries ? [keys[0]] : keys,
      labels: ['Downwelling', 'Upwelling'],
    };
  }
  const has = (key: ColumnKey): boolean => report.columns.includes(columnOf(key));
  const unit = has('totalDb') ? 'Db' : 'DbPerKm';
  const keys = (['total', ...PARTS] as const).map((name) => `${name}${unit}` as const).filter(has);
  const label = unit === 'Db' ? 'Attenuation (dB)' : SPECIFIC_LABEL;
  return {
    subject: lossSubject(has(`cloud${unit}`)),
    quantity: { label, log: !isSeries },
    keys,
    labels: keys.length === 1 ? ['Total'] : undefined,
  };
}

export const planeOf = (cube: Cube, key: ColumnKey): Float64Array =>
  cube.variables.get(columnOf(key))?.values as Float64Array;

/** The curves of a view that has room for all its results. */
export function detailOf(cube: Cube, { keys, labels }: View, x: ArrayLike<number>): Series[] {
  const planes = keys.map((key) => planeOf(cube, key));
  if (labels) return planes.map((y, i) => ({ label: labels[i], x, y }));
  return gasSeries(
    x,
    lossesOf((name) => planes[keys.findIndex((key) => key.startsWith(name))]),
  );
}

/** A line about the rays that have no result, if there are any. */
export function failuresOf(cube: Cube): string[] {
  const column = cube.variables.get('status');
  const statuses = column ? textsOf(column) : [];
  const failed = statuses.filter((status) => status !== 'ok');
  const reasons = [...new Set(failed)].join(', ');
  return failed.length > 0 ? [`${failed.length} of ${statuses.length} rays are not drawn: ${reasons}`] : [];
}

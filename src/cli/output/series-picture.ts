// A run over time: every step of a file, or the rows of a table such as a pass or a log.
import { InputError, shown } from '../../quantities/errors.js';
import type { Axis } from '../../plot/axis.js';
import { captionOf } from '../../plot/caption.js';
import type { Series } from '../../plot/line-plot.js';
import { cellAxisOf } from '../../plot/sweep.js';
import { timeAxis, timeHeatMap, timeSeriesPlot } from '../../plot/time-series.js';
import { INPUT_KEYS, INPUTS } from '../../quantities/inputs.js';
import { columnOf } from '../../quantities/results.js';
import { textsOf, type Cube, type CubeVariable } from '../../report/cube.js';
import type { Origin } from '../../report/report.js';
import { axesOf } from './axes.js';
import { checkSeries, gathered, MAX_CURVES, runTitle, type Run } from './run.js';
import { detailOf, failuresOf, planeOf, viewOf } from './view.js';
import { sweptOf, wordsOf } from './words.js';

const TICKS = 8;
const LONGEST_TICK = 24;

const inputOf = (column: string): (typeof INPUT_KEYS)[number] | undefined =>
  INPUT_KEYS.find((key) => INPUTS[key].column === column);

/** Each row's value in a column of the table, in words. */
function labelsIn(cube: Cube, column: string): string[] {
  const variable = cube.variables.get(column) as CubeVariable;
  const key = inputOf(column);
  if (variable.words || !key) return textsOf(variable);
  return Array.from(variable.values, (value) => (Number.isNaN(value) ? '' : wordsOf(key, value)));
}

/** Names for the rows of a table under which no two rows have the same one of `times`: by one column, or by all its inputs. */
function namesOfRows(cube: Cube, columns: readonly string[], times: readonly string[]): string[] | undefined {
  const others = columns.filter((column) => column !== 'time');
  const varying = others.map((column) => labelsIn(cube, column)).map((labels) => new Set(labels).size > 1 && labels);
  const inputs = others.flatMap((column, i) => (inputOf(column) && varying[i] ? [varying[i]] : [])).reverse();
  const isNamed = (labels: string[] | false): labels is string[] =>
    labels && labels.some((label) => /\p{L}/u.test(label));
  const candidates = [
    times.map(() => ''),
    ...varying.filter(isNamed),
    times.map((_, row) => inputs.map((labels) => labels[row]).join(', ')),
  ];
  const timed = times.flatMap((time, row) => (time ? [row] : []));
  return candidates.find(
    (names) =>
      new Set(timed.map((row) => names[row])).size <= MAX_CURVES &&
      new Set(timed.map((row) => `${times[row]} ${names[row]}`)).size === timed.length,
  );
}

const namesOfAll = (cube: Cube, columns: readonly string[], count: number): string[] | undefined =>
  namesOfRows(cube, columns, new Array<string>(count).fill('one time'));

/** What tells each curve from the others, where there is one for each combination of some of the cube's axes. */
export function curveLabels(cube: Cube, axes: Cube['axes'], tableColumns: readonly string[] = []): string[] {
  const labelsOf = ({ name, size, values }: Cube['axes'][number]): string[] => {
    const key = inputOf(name);
    if (key && values) return Array.from(values, (value) => wordsOf(key, value));
    return namesOfAll(cube, tableColumns, size) ?? Array.from({ length: size }, (_, row) => `row ${row + 1}`);
  };
  return axes
    .filter(({ size }) => size > 1)
    .reduce((slower, axis) => slower.flatMap((rest) => labelsOf(axis).map((own) => joined(own, rest))), ['']);
}

const joined = (...labels: string[]): string => labels.filter(Boolean).join(', ');

/** The horizontal axis, and each row's place on it. A table with no times is drawn by its rows' `names`, or their numbers. */
function along(
  times: readonly string[] | undefined,
  count: number,
  names?: readonly string[],
): { axis: Axis; positions: number[] } {
  if (!times) {
    const rows = Array.from({ length: count }, (_, row) => row + 1);
    const format = (row: number): string => names?.[row - 1] ?? (Number.isInteger(row) ? shown(row) : '');
    return {
      axis: { label: names ? '' : 'Row', domain: [0.5, count + 0.5], ticks: names && rows, format },
      positions: rows,
    };
  }
  const { axis, positions } = timeAxis(times.filter(Boolean), TICKS);
  let next = 0;
  return { axis, positions: times.map((time) => (time ? positions[next++] : NaN)) };
}

export async function seriesPicture(run: Run): Promise<{ svg: string; origin: Origin }> {
  const { flags, axes, tableColumns = [] } = run;
  checkSeries(flags, axes.slice(1).find(({ values }) => !values)?.size);
  const view = viewOf(run, true);
  const wanted = ['time', 'status', ...tableColumns, ...view.keys.map(columnOf)];
  const cube = await gathered(run, (column) => wanted.includes(column));
  const [{ name, size: count }] = cube.axes;
  const timeColumn = cube.variables.get('time');
  const times = timeColumn?.words && textsOf(timeColumn);
  const all = times || count > MAX_CURVES ? undefined : namesOfAll(cube, tableColumns, count);
  const rowNames = all?.every(({ length }) => length <= LONGEST_TICK) ? all : undefined;
  const { axis: x, positions } = along(times, count, rowNames);

  const failures = failuresOf(cube);
  const origin = { ...cube.origin, warnings: [...cube.origin.warnings, ...failures] };
  const frame = {
    title: runTitle(view.subject, run),
    caption: [captionOf(origin, run.source), ...failures].join('; '),
    x,
  };
  const values = planeOf(cube, view.keys[0]);
  const width = values.length / count;
  const rows = positions.flatMap((position, row) => (Number.isNaN(position) ? [] : [row]));

  // A table in the long form has several rows at each time, such as one for each site.
  const names = name === 'time' || !times ? positions.map(() => '') : namesOfRows(cube, tableColumns, times);
  const groups = [...new Set(rows.map((row) => names?.[row]))];
  if (!names || (groups.length > 1 && groups.length * width > MAX_CURVES)) {
    throw new InputError(
      `rows of the table share their times, and no column parts them into ${MAX_CURVES} curves or fewer`,
      'out',
    );
  }

  if (width > MAX_CURVES) {
    const [long] = axesOf(flags).filter(({ size }) => size === width);
    const cells = { x: { ...x, centres: rows.map((row) => positions[row]) }, y: cellAxisOf(sweptOf(long)) };
    const colour = { ...view.quantity, log: !flags.brightness && !flags.radiometer };
    return { svg: timeHeatMap({ ...frame, ...cells, colour }, (at, k) => values[rows[at] * width + k]).svg, origin };
  }
  const labels = curveLabels(cube, cube.axes.slice(1), tableColumns);
  const curves = groups.flatMap((group) => {
    const own = rows.filter((row) => names[row] === group);
    const pick = (from: ArrayLike<number>, stride = 1, offset = 0): number[] =>
      own.map((row) => from[row * stride + offset]);
    if (groups.length * width === 1)
      return detailOf(cube, view, positions).map((one): Series => ({ ...one, x: pick(one.x), y: pick(one.y) }));
    return labels.map((label, k) => ({
      label: joined(group ?? '', label),
      x: pick(positions),
      y: pick(values, width, k),
    }));
  });
  return {
    svg: timeSeriesPlot({ ...frame, y: view.quantity, series: curves, isApart: rowNames !== undefined }).svg,
    origin,
  };
}

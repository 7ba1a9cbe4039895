// The levels of one step are those of its temperature and its humidity together, since a download may lack any message.
import { shown } from '../quantities/errors.js';
import { HUMID_TOP_HPA, type Chosen } from './choose.js';
import type { Entry, Levels } from './entry.js';
import type { Bridge } from './fields.js';
import { distinctLevels } from './pressures.js';

const { abs, log, max, min } = Math;

/** A field is not interpolated across more than this, nor in the troposphere across this ratio of pressures. */
const [WIDEST_GAP_HPA, WIDEST_GAP_RATIO] = [400, 4];

/** Of a model's levels, no more than this share may be missing in a row. */
const WIDEST_GAP_SHARE = 0.15;

/** The temperature is continued this far below its lowest level, to reach those of the humidity. */
const [DEEPEST_HPA, DEEPEST_MODEL_LEVELS] = [100, 2];

/** Such as "500, 450 hPa" or "model level 60". */
export function levelWords(kind: Levels['kind'], values: readonly number[]): string {
  const listed =
    values.length > 6
      ? `${values.length} levels from ${shown(values[0])} to ${shown(values.at(-1))}`
      : values.map(shown).join(', ');
  if (kind === 'pressure') return `${listed} hPa`;
  return values.length > 6 ? listed : `model level${values.length > 1 ? 's' : ''} ${listed}`;
}

/** The levels of a step, in no order. `countsDownward` says that the greatest value is the lowest level. */
export function levelsOfStep({ temperature, humidity }: Chosen, countsDownward: boolean): Float64Array {
  const { levels } = temperature.entry;
  const own = distinctLevels(temperature.entry);
  // Coefficients that come level by level give no pressure to any other.
  if (!humidity || (levels.kind === 'model' && levels.middles)) return own;
  const reach = levels.kind === 'pressure' ? DEEPEST_HPA : DEEPEST_MODEL_LEVELS;
  const [least, most] = [min(...own) - (countsDownward ? 0 : reach), max(...own) + (countsDownward ? reach : 0)];
  const others = distinctLevels(humidity.entry).filter((value) => value >= least && value <= most);
  return Float64Array.from(new Set([...own, ...others]));
}

/** How to make up each of `values` that a field lacks: from its neighbours, linearly in ln P or in the level's number. */
export function bridgesOf(entry: Entry, values: Float64Array): Bridge[] {
  const own = new Set(distinctLevels(entry));
  const held = [...values.keys()].filter((k) => own.has(values[k]));
  if (held.length < 2) return [];
  const x = entry.levels.kind === 'pressure' ? values.map(log) : values;
  const lacking = [...values.keys()].filter((k) => !own.has(values[k]) && k < held[held.length - 1]);
  return lacking.map((level) => {
    const next = max(
      1,
      held.findIndex((k) => k > level),
    );
    const [from, to] = [held[next - 1], held[next]];
    return { level, from, to, share: (x[level] - x[from]) / (x[to] - x[from]) };
  });
}

function isTooWide({ levels }: Entry, values: Float64Array, { level, from, to }: Bridge, isHumidity: boolean): boolean {
  if (levels.kind !== 'pressure') return max(to - from - 1, from - level) > max(2, WIDEST_GAP_SHARE * values.length);
  const isSteep = !isHumidity && values[from] > 100 && values[from] / values[to] > WIDEST_GAP_RATIO;
  return level > from && (isSteep || abs(values[from] - values[to]) > WIDEST_GAP_HPA);
}

export interface Gaps {
  readonly warnings: string[];
  /** Of one that is too wide to bridge. */
  readonly refusal?: string;
}

/** What the fields lack of a step's `values`, which are lowest first. `elsewhere` are the levels of all the steps. */
export function gapsOf(chosen: Chosen, values: Float64Array, elsewhere: Iterable<number>, name: string): Gaps {
  const { kind } = chosen.temperature.entry.levels;
  const warnings: string[] = [];
  let refusal: string | undefined;
  for (const part of ['temperature', 'pressure', 'humidity', 'liquid'] as const) {
    const entry = chosen[part]?.entry;
    if (!entry) continue;
    // Below its levels water has a warning of its own, and far above the humid air a gap in it does no harm.
    const isWater = part === 'humidity' || part === 'liquid';
    const matters = ({ level, from }: Bridge): boolean =>
      !isWater || (level > from && (kind !== 'pressure' || values[level] >= HUMID_TOP_HPA / 3));
    const bridges = bridgesOf(entry, values).filter(matters);
    const lack = (some: readonly Bridge[]): string => {
      const levels = some.map(({ level }) => values[level]);
      return `${name} has no ${part} (${entry.name}) at ${levelWords(kind, levels)}`;
    };
    const wide = bridges.filter((bridge) => isTooWide(entry, values, bridge, isWater));
    if (wide.length > 0) refusal ??= `${lack(wide)}, which is too wide a gap to bridge; download those levels too`;
    if (bridges.length > 0) warnings.push(`${lack(bridges)}, where it is taken from the nearest levels`);
  }

  const used = new Set(values);
  const heights = chosen.height ? new Set(distinctLevels(chosen.height.entry)) : used;
  const ofOthers = new Set(
    [chosen.humidity, chosen.height, chosen.pressure].flatMap((timed) =>
      timed ? [...distinctLevels(timed.entry)] : [],
    ),
  );
  const warn = (levels: readonly number[], text: (words: string) => string): void => {
    if (levels.length > 0) warnings.push(`${name} has ${text(levelWords(kind, levels))}`);
  };
  warn(
    [...used].filter((value) => !heights.has(value)),
    (words) => `no height (${chosen.height?.entry.name}) at ${words}, where it comes from the hypsometric equation`,
  );
  warn(
    [...ofOthers].filter((value) => !used.has(value)),
    (words) => `no temperature (${chosen.temperature.entry.name}) at ${words}, so its other fields there are not used`,
  );
  const wet = chosen.liquid ? new Set(distinctLevels(chosen.liquid.entry)) : used;
  warn(
    [
      ...values.slice(
        0,
        values.findIndex((value) => wet.has(value)),
      ),
    ],
    (words) => `no liquid (${chosen.liquid?.entry.name}) at ${words}, so low cloud and fog there are left out`,
  );
  const pressures = chosen.pressure ? new Set(distinctLevels(chosen.pressure.entry)) : used;
  warn(
    [...values.slice(1 + values.findLastIndex((value) => pressures.has(value)))],
    (words) => `no pressure (${chosen.pressure?.entry.name}) at ${words}, so its other fields there are not used`,
  );
  warn(
    [...elsewhere].filter((value) => !used.has(value) && !ofOthers.has(value)),
    (words) => `${words} at other times but not at this one, so its steps are not alike`,
  );
  return { warnings, refusal };
}

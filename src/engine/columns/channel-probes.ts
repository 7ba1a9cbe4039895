// A slant path averages a channel over 15 frequencies or more. Columns take a rule of a few points instead: the shortest
// that agrees with that average in probe atmospheres, from dry to humid, at the heights and elevations of the job.
import { vapourDensityGM3 } from '../../air/humidity.js';
import { SPACE_KM, type Atmosphere } from '../../atmosphere/atmosphere.js';
import { referenceAtmosphere } from '../../atmosphere/reference.js';
import type { ChannelNode } from '../../path/channel.js';
import { peaksIn } from '../../path/channel-panels.js';
import { layersAt } from '../../path/layers.js';
import type { Stack } from '../../path/leg-sums.js';
import { EARTH_RADIUS_KM, RAD_PER_DEG } from '../../path/leg.js';
import type { Spectra } from '../../path/spectrum.js';
import type { Device } from '../device.js';
import { packedTable } from '../line-table.js';
import { legsIn } from '../stacks.js';
import { TYPICAL_BRIGHTNESS_K } from '../verification.js';
import type { Watch } from '../watch.js';
import { averageOver, candidateRules, type ChannelRule } from './channel-rule.js';
import { legChannels, legSpectra, type Legs } from './leg-spectra.js';
import type { ColumnChannel, ColumnsJob } from './types.js';

/** The share of the tolerance that a rule may take. One of a single point takes half, since it may also be interpolated. */
const RULE_SHARE = 0.2;

/**
 * A rule's error can pass through zero at some opacity, so the probes' vapour rises in small steps, from none to more than
 * any air holds. Their e / P is `lower` at sea level, and falls as a power of the pressure to `upper`. The vapour of the
 * upper air is what puts a narrow peak on a line. Cloud counts only if the job has cloud.
 */
const PROBE_AIRS = [
  { gas: 'high-latitude-winter', lower: 0, power: 3, upper: 1e-6, cloudGM3: 0 },
  { gas: 'low-latitude', lower: 0, power: 3, upper: 8e-6, cloudGM3: 0 },
  { gas: 'global', lower: 3e-4, power: 3, upper: 2e-6, cloudGM3: 0 },
  { gas: 'high-latitude-winter', lower: 1e-3, power: 3, upper: 2e-5, cloudGM3: 0 },
  { gas: 'global', lower: 3e-3, power: 3, upper: 4e-6, cloudGM3: 0.1 },
  { gas: 'high-latitude-winter', lower: 0.01, power: 3, upper: 6e-6, cloudGM3: 0 },
  { gas: 'global', lower: 0.025, power: 3, upper: 1.2e-5, cloudGM3: 0 },
  { gas: 'low-latitude', lower: 0.05, power: 2.2, upper: 3e-5, cloudGM3: 0.5 },
] as const;
const CLOUD_TOP_KM = 4;

/** The air mass grows by no more than about 2.5 times from one of these to the next. */
const PROBE_ELEVATIONS_DEG = [1, 2.5, 5, 12, 30];

/** Probes need the shape of a spectrum and not its exact size, so their layers are few and their rays are straight. */
const PROBE_LAYERS = 32;
const EFFECTIVE_RADIUS_KM = (4 / 3) * EARTH_RADIUS_KM;

/** How many channels are tried at once. */
const MOST_CHANNELS = 256;

function probeAir(probe: (typeof PROBE_AIRS)[number]): Pick<Atmosphere, 'airAt' | 'liquidAt'> {
  const atmosphere = referenceAtmosphere(probe.gas);
  return {
    airAt(heightKm) {
      const { totalPressureHPa: P, temperatureK } = atmosphere.airAt(Math.max(0, heightKm));
      const ratio = Math.max(probe.upper, probe.lower * (P / 1000) ** probe.power);
      return { totalPressureHPa: P, temperatureK, vapourDensityGM3: vapourDensityGM3(ratio * P, temperatureK) };
    },
    liquidAt: (heightKm) => (heightKm < CLOUD_TOP_KM ? probe.cloudGM3 : 0),
  };
}

function probeStacks({ stationsKm, elevationsDeg: [lowDeg, highDeg] }: ColumnChannel): Stack[] {
  // The pressure at a given height varies by about as much as a kilometre makes it.
  const [lowKm, highKm] = [Math.max(0, stationsKm[0] - 1), Math.max(0, stationsKm[1]) + 1];
  const between = PROBE_ELEVATIONS_DEG.filter((deg) => deg > lowDeg && deg < highDeg);
  const elevationsDeg = [...new Set([lowDeg, ...between, highDeg])];
  const steps = Math.ceil((highKm - lowKm) / 5);
  return Array.from({ length: steps + 1 }, (_, i) => lowKm + ((highKm - lowKm) * i) / steps).flatMap((km) => {
    const risesKm = Array.from({ length: PROBE_LAYERS + 1 }, (_, k) => (SPACE_KM - km) * (k / PROBE_LAYERS) ** 2.3);
    const lengthsKm = elevationsDeg.map((deg) => {
      const sineKm = EFFECTIVE_RADIUS_KM * Math.sin(RAD_PER_DEG * deg);
      const rangesKm = risesKm.map((rise) => Math.sqrt(sineKm * sineKm + rise * (2 * EFFECTIVE_RADIUS_KM + rise)));
      return Float64Array.from(rangesKm.slice(1), (range, k) => range - rangesKm[k]);
    });
    const edgesKm = Float64Array.from(risesKm, (rise) => km + rise);
    return PROBE_AIRS.map((air) => ({ air: layersAt(probeAir(air), edgesKm), lengthsKm }));
  });
}

const listed = ({ totalDb, partsDb, downwellingK }: Spectra): Float64Array[] => [totalDb, ...partsDb, downwellingK];

async function findRules(
  legs: Legs,
  channel: ColumnChannel,
  centresGHz: Float64Array,
  tolerance: number,
  watch: Watch,
): Promise<ChannelRule[]> {
  // If no shorter one will do, a channel keeps the points that the probes' own averages took.
  const nodes = Array.from(centresGHz, (): ChannelNode[] => []);
  const exact = listed(await legChannels(legs, { channel, frequenciesGHz: centresGHz, nodes }, watch));
  const rules = nodes.map((own) => ({
    pointsGHz: own.map(({ frequencyGHz }) => frequencyGHz),
    weights: own.map(({ weight }) => weight),
  }));
  const [parts, legCount] = [legs.absorbers.length, legsIn(legs.stacks)];
  const found = new Float64Array(parts + 2);

  /** The largest relative error of a rule whose points start at `first` in each row of some spectra. */
  function errorOf(i: number, { weights }: ChannelRule, spectra: Spectra, first: number): number {
    let error = 0;
    for (let leg = 0; leg < legCount; leg++) {
      const [from, at] = [(leg * spectra.totalDb.length) / legCount + first, leg * centresGHz.length + i];
      averageOver(weights, spectra.partsDb, legs.brightness ? spectra.downwellingK : undefined, from, 1, found);
      for (let k = 0; k <= parts + Number(legs.brightness); k++)
        error = Math.max(error, Math.abs(found[k] - exact[k][at]) / (k > parts ? TYPICAL_BRIGHTNESS_K : exact[0][at]));
    }
    return error;
  }

  const linesGHz = peaksIn(legs.absorbers).map(([centreGHz]) => centreGHz);
  const chosen: ChannelRule[] = [...rules];
  let open = rules.map((longest, i) => ({
    i,
    candidates: candidateRules(channel, centresGHz[i], linesGHz, longest.weights.length),
  }));
  while (open.length > 0) {
    const tried = open.flatMap((own) => {
      const { done, value: rule } = own.candidates.next();
      return done ? [] : [{ ...own, rule }];
    });
    if (tried.length === 0) break;
    const spectra = await legSpectra(legs, Float64Array.from(tried.flatMap(({ rule }) => rule.pointsGHz)), watch);
    let end = 0;
    open = tried.filter(({ i, rule }) => {
      const count = rule.weights.length;
      const isGood =
        errorOf(i, rule, spectra, (end += count) - count) <= (count > 1 ? 1 : 0.5) * RULE_SHARE * tolerance;
      if (isGood) chosen[i] = rule;
      return !isGood;
    });
  }
  return chosen;
}

/** A device's latest rules are kept, as its tables are. */
const latest = new WeakMap<Device, { lines: unknown; key: string; rules: readonly ChannelRule[] }>();

/** The rule of each of a job's channels. */
export async function channelRules(
  device: Device,
  { absorbers, frequenciesGHz, results }: ColumnsJob,
  channel: ColumnChannel,
  tolerance: number,
  watch: Watch,
): Promise<readonly ChannelRule[]> {
  const [lines, brightness] = [packedTable(absorbers), results.downwellingK !== undefined];
  const key = JSON.stringify([
    channel,
    tolerance,
    brightness,
    absorbers.map(({ amount }) => amount),
    [...frequenciesGHz],
  ]);
  const kept = latest.get(device);
  if (kept?.lines === lines && kept.key === key) return kept.rules;
  const legs = { device, absorbers, brightness, stacks: probeStacks(channel) };
  const rules: ChannelRule[] = [];
  for (let first = 0; first < frequenciesGHz.length; first += MOST_CHANNELS)
    rules.push(
      ...(await findRules(legs, channel, frequenciesGHz.subarray(first, first + MOST_CHANNELS), tolerance, watch)),
    );
  latest.set(device, { lines, key, rules });
  return rules;
}

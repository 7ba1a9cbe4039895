// The float64 reference for what absorbers do in each of a series of parcels. For air that never changes, the values at each
// frequency are remembered, and so are the parcels' lines once several frequencies have been asked for.
import { airMemory, Memory } from '../air/memory.js';
import type { AirSamples } from '../air/samples.js';
import type { Absorber, PartSpectrum, PhaseKind } from './absorber.js';
import { amountsOf } from './amounts.js';

export type PerKmKind = 'dbPerKm' | PhaseKind;

export interface PerKmJob {
  readonly absorbers: readonly Absorber[];
  readonly air: AirSamples;
  readonly frequenciesGHz: Float64Array;
  /** The parcels that are wanted, from the first up to the end. All of them by default. */
  readonly span?: readonly [first: number, end: number];
}

/** For each absorber and each frequency, a value in each parcel. They may be shared, so they are never written to. */
export type PerKm = readonly (readonly Float64Array[])[];

/** More frequencies than this at once are a sweep, which is not likely to be asked for again. */
const MOST_REMEMBERED = 64;

/** Keeping every parcel's lines costs about as much as working them out this many times. */
const PASSES_BEFORE_KEEPING = 3;

/** Up to 16 MB, which is the lines of about eight stacks of layers. It is apart, lest it crowd out the smaller things. */
const lineMemory = new Memory(2 ** 20);

/** The list in which to keep each parcel's spectrum, if they have been needed often enough. */
function keptSpectra(absorber: Absorber, air: AirSamples): (PartSpectrum | undefined)[] | undefined {
  const use = lineMemory.recall(air, absorber, 0, () => ({ passes: 0 }));
  const count = air.temperatureK.length;
  const size = count * (40 + 3 * absorber.table.lines.length);
  if (++use.passes <= PASSES_BEFORE_KEEPING || !lineMemory.hasRoomFor(size)) return undefined;
  return lineMemory.recall(use, 'spectra', size, () => new Array<undefined>(count).fill(undefined));
}

function perKmOf(absorber: Absorber, { air, frequenciesGHz, span }: PerKmJob, kind: PerKmKind): Float64Array[] {
  const { dryPressureHPa: p, vapourPressureHPa: e, temperatureK: T } = air;
  const [first, end] = span ?? [0, T.length];
  const shelf = frequenciesGHz.length > MOST_REMEMBERED ? {} : airMemory.recall(air, absorber, 0, () => ({}));
  const columns = Array.from(frequenciesGHz, (f) =>
    airMemory.recall(shelf, kind === 'dbPerKm' ? f : `${kind} ${f}`, T.length, () => T.slice().fill(NaN)),
  );
  const isKnown = (parcel: number): boolean => {
    for (let k = 0; k < columns.length; k++) if (Number.isNaN(columns[k][parcel])) return false;
    return true;
  };
  let parcel = first;
  while (parcel < end && isKnown(parcel)) parcel++;
  if (parcel >= end) return columns;

  const amounts = amountsOf(absorber, air);
  const kept = keptSpectra(absorber, air);
  const reused = absorber.spectrum();
  for (; parcel < end; parcel++) {
    if (isKnown(parcel)) continue;
    let spectrum = kept?.[parcel];
    if (!spectrum) {
      spectrum = kept ? (kept[parcel] = absorber.spectrum()) : reused;
      spectrum.setAir(p[parcel], e[parcel], T[parcel], amounts[parcel]);
    }
    for (let k = 0; k < columns.length; k++) {
      const f = frequenciesGHz[k];
      columns[k][parcel] = kind === 'dbPerKm' ? spectrum.dbPerKm(f) : (spectrum[kind]?.(f) ?? 0);
    }
  }
  return columns;
}

export const referencePerKm = (job: PerKmJob, kind: PerKmKind = 'dbPerKm'): PerKm =>
  job.absorbers.map((absorber) => perKmOf(absorber, job, kind));

import type { Spectroscopy } from '../../absorption/editions.js';
import { addGases, blankSpectra, sliceSpectra, type Spectra } from '../../path/spectrum.js';
import { firstWhere, sortedDistinct } from '../sorted.js';
import { BASIS, FAR, fillPolynomial } from './frequency-basis.js';

// Brightness is no sum over lines, but like the loss it is smooth on any panel of frequencies that is far from all their
// centres. So panels shrink towards each line, every line is computed at their nodes, and the spectra are interpolated.

/** The most that a panel's two highest Chebyshev coefficients of brightness may add up to. Float32's noise is under half of it. */
const TAIL_K = 2e-3;

const KEYS = ['oxygenDb', 'waterVapourDb', 'downwellingK', 'upwellingK'] as const;

/** Computes the spectra of some rays, which `into` has one each of, at some frequencies. */
type Filler = (frequenciesGHz: Float64Array, into: readonly Spectra[]) => Promise<void>;

async function spectraBy(fill: Filler, frequenciesGHz: Float64Array, rays: number): Promise<Spectra[]> {
  const width = frequenciesGHz.length;
  const all = blankSpectra(rays * width, true);
  const spectra = Array.from({ length: rays }, (_, ray) => sliceSpectra(all, ray * width, width));
  await fill(frequenciesGHz, spectra);
  return spectra;
}

/** A run of the sorted frequencies. */
interface Panel {
  readonly first: number;
  end: number;
  /** Where its points start among all points. */
  readonly at: number;
  /** True if its frequencies themselves are its points, not the Chebyshev nodes. */
  readonly isDirect: boolean;
}

/** The top of the widest panel from `low` up that is far from the lines either side. */
function reachFrom(low: number, below: number, above: number): number {
  return low + 2 * Math.min((low - below) / (FAR - 1), (above - low) / (FAR + 1));
}

/** A plan for the loss and brightness at many frequencies from those at a few. */
export class FrequencyPanels {
  /** The frequencies to compute in full. */
  readonly pointsGHz: Float64Array;
  private readonly panels: Panel[] = [];
  private readonly sorted: Float64Array;
  private readonly powers = new Float64Array(BASIS.count);

  constructor(
    { oxygen, water, firstOxygenLine }: Spectroscopy,
    private readonly frequenciesGHz: Float64Array,
  ) {
    const sorted = (this.sorted = sortedDistinct(frequenciesGHz));
    // The continuum counts as a line at 0 GHz. The last line lies above every frequency.
    const centres = Float64Array.from([[0], ...oxygen, ...water], ([f0]) => f0).sort();
    const points: number[] = [];
    for (let first = 0, line = 1; first < sorted.length;) {
      const low = sorted[first];
      while (centres[line] < low) line++;
      const reach = reachFrom(low, centres[line - 1], centres[line]);
      // Edition 10's sum has a step, which no panel may straddle.
      const isPast = (i: number): boolean => sorted[i] > reach || firstOxygenLine(sorted[i]) !== firstOxygenLine(low);
      const isDirect = first + BASIS.count >= sorted.length || isPast(first + BASIS.count);
      const end = isDirect ? first + 1 : firstWhere(first, sorted.length, isPast);
      const last = this.panels.at(-1);
      if (isDirect && last?.isDirect) last.end = end;
      else this.panels.push({ first, end, at: points.length, isDirect });
      if (isDirect) points.push(low);
      else for (let j = 0; j < BASIS.count; j++) points.push(BASIS.node(j, low, sorted[end - 1]));
      first = end;
    }
    this.pointsGHz = Float64Array.from(points);
  }

  /** The places, among the sorted frequencies, of the panels on which some ray's brightness is not smooth after all. */
  private roughPlaces(atPoints: readonly Spectra[]): number[] {
    // A ray that meets no surface has no upwelling.
    const brightnesses = atPoints
      .flatMap(({ downwellingK, upwellingK }) => [downwellingK, upwellingK])
      .filter((values) => !values.every(Number.isNaN));
    return this.panels
      .filter(({ at, isDirect }) => !isDirect && !brightnesses.every((values) => BASIS.tail(values, at) <= TAIL_K))
      .flatMap(({ first, end }) => Array.from({ length: end - first }, (_, i) => first + i));
  }

  /** One quantity along one ray at the sorted frequencies. */
  private interpolate(atPoints: Float64Array, into: Float64Array): void {
    const { sorted, powers } = this;
    for (const { first, end, at, isDirect } of this.panels) {
      if (isDirect) {
        for (let i = first; i < end; i++) into[i] = atPoints[at + i - first];
        continue;
      }
      for (let j = 0; j < BASIS.count; j++) powers[j] = atPoints[at + j];
      BASIS.toPowers(powers, 0);
      fillPolynomial(powers, sorted, first, end, into);
    }
  }

  /** Fills each ray's spectra from those at the points. `inFull` computes any frequencies that cannot be interpolated. */
  async fill(into: readonly Spectra[], fillPoints: Filler, inFull: Filler): Promise<void> {
    const { sorted, frequenciesGHz } = this;
    const atPoints = await spectraBy(fillPoints, this.pointsGHz, into.length);
    const rough = this.roughPlaces(atPoints);
    const roughGHz = Float64Array.from(rough, (place) => sorted[place]);
    const exact = rough.length > 0 ? await spectraBy(inFull, roughGHz, into.length) : [];
    const width = frequenciesGHz.length;
    const places =
      sorted === frequenciesGHz
        ? undefined
        : new Uint32Array(width).map((_, i) => firstWhere(0, sorted.length, (k) => sorted[k] >= frequenciesGHz[i]));
    const inOrder = places && new Float64Array(sorted.length);

    into.forEach((spectra, ray) => {
      for (const key of KEYS) {
        const row = spectra[key];
        const values = inOrder ?? row;
        this.interpolate(atPoints[ray][key], values);
        rough.forEach((place, i) => (values[place] = exact[ray][key][i]));
        for (let i = 0; places && i < width; i++) row[i] = values[places[i]];
      }
      addGases(spectra);
    });
  }
}

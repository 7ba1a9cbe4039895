// A sweep's spectra with brightness, from those at the points of panels of frequency.
import { addParts } from '../../absorption/parts.js';
import { blankSpectra, spectraByRow, type Spectra } from '../../path/spectrum.js';
import { BASIS, fillPolynomial } from '../frequency-basis.js';
import { placesAmong, type FrequencyPanels } from '../frequency-panels.js';

/** The most that a panel's two highest Chebyshev coefficients of brightness may add up to. Float32's noise is under half of it. */
const TAIL_K = 2e-3;

/** Computes the spectra of some rays at some frequencies. `into` has one row a ray. */
type Filler = (frequenciesGHz: Float64Array, into: Spectra) => Promise<void>;

const interpolated = ({ partsDb, downwellingK, upwellingK }: Spectra): Float64Array[] => [
  ...partsDb,
  downwellingK,
  upwellingK,
];

async function spectraBy(fill: Filler, frequenciesGHz: Float64Array, like: readonly Spectra[]): Promise<Spectra[]> {
  const [{ partsDb, downwellingK }] = like;
  const all = blankSpectra(partsDb.length, like.length * frequenciesGHz.length, downwellingK.length > 0);
  await fill(frequenciesGHz, all);
  return spectraByRow(all, like.length);
}

/** The places, among the sorted frequencies, of the panels on which some ray's brightness is not smooth after all. */
function roughPlaces({ panels }: FrequencyPanels, atPoints: readonly Spectra[]): number[] {
  // A ray that meets no surface has no upwelling.
  const brightnesses = atPoints
    .flatMap(({ downwellingK, upwellingK }) => [downwellingK, upwellingK])
    .filter((values) => !values.every(Number.isNaN));
  return panels
    .filter(({ at, isDirect }) => !isDirect && !brightnesses.every((values) => BASIS.tail(values, at) <= TAIL_K))
    .flatMap(({ first, end }) => Array.from({ length: end - first }, (_, i) => first + i));
}

/** One quantity along one ray at the sorted frequencies. */
function interpolate({ sortedGHz, panels }: FrequencyPanels, atPoints: Float64Array, into: Float64Array): void {
  const powers = new Float64Array(BASIS.count);
  for (const { first, end, at, isDirect } of panels) {
    if (isDirect) {
      for (let i = first; i < end; i++) into[i] = atPoints[at + i - first];
      continue;
    }
    for (let j = 0; j < BASIS.count; j++) powers[j] = atPoints[at + j];
    BASIS.toPowers(powers, 0);
    fillPolynomial(powers, sortedGHz, first, end, into);
  }
}

/** Fills each ray's spectra from those at the points. `inFull` computes any frequencies that cannot be interpolated. */
export async function fillByPanels(
  plan: FrequencyPanels,
  frequenciesGHz: Float64Array,
  into: readonly Spectra[],
  fillPoints: Filler,
  inFull: Filler,
): Promise<void> {
  const { sortedGHz } = plan;
  const atPoints = await spectraBy(fillPoints, plan.pointsGHz, into);
  const rough = roughPlaces(plan, atPoints);
  const roughGHz = Float64Array.from(rough, (place) => sortedGHz[place]);
  const exact = rough.length > 0 ? (await spectraBy(inFull, roughGHz, into)).map(interpolated) : [];
  const places = sortedGHz === frequenciesGHz ? undefined : placesAmong(sortedGHz, frequenciesGHz);
  const inOrder = places && new Float64Array(sortedGHz.length);

  into.forEach((spectra, ray) => {
    const sources = interpolated(atPoints[ray]);
    interpolated(spectra).forEach((row, quantity) => {
      if (row.length === 0) return;
      const values = inOrder ?? row;
      interpolate(plan, sources[quantity], values);
      rough.forEach((place, i) => (values[place] = exact[ray][quantity][i]));
      for (let i = 0; places && i < row.length; i++) row[i] = values[places[i]];
    });
    addParts(spectra.totalDb, spectra.partsDb);
  });
}

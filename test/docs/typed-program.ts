// This is compiled, and never run. A line that expects an error fails the test if it has none.
import { createEngine, slantPath, slantPathLayers } from 'skyloss';
import type { Engine, SlantPath, SlantPathOptions, Sweep, SweepOptions } from 'skyloss';

const ray = { frequencyGHz: 28, elevationDeg: 30 };
const ends = { frequencyGHz: 28, heightKm: 0.1, toHeightKm: 9 };
declare const perhaps: boolean;

export const asked: number[] = [
  slantPath({ ...ray, brightness: true }).downwellingK,
  slantPath({ ...ray, radiometer: true }).upwellingK,
  slantPath({ ...ray, radiometer: true, atmosphere: 'dry', edition: 12, heightKm: 'ground' }).downwellingTbK,
  slantPath({ ...ray, opacity: true, phase: true }).transmission,
  slantPath({ ...ray, opacity: perhaps, phase: true }).phaseDeg,
  slantPath({ ...ends, distanceKm: 100 }).freeSpaceDb,
  slantPath({ ...ends, latitudeDeg: 1, longitudeDeg: 2, toLatitudeDeg: 2, toLongitudeDeg: 2 }).distanceKm,
  slantPath({ ...ray, rangeKm: 10 }).toHeightKm,
  slantPathLayers({ ...ends, distanceKm: 100 }).rangeKm,
];

export const notAsked: number[] = [
  // @ts-expect-error Not asked for.
  slantPath(ray).downwellingK,
  // @ts-expect-error Not sure to be asked for.
  slantPath({ ...ray, brightness: perhaps }).downwellingK,
  // @ts-expect-error Not sure to be asked for.
  slantPath({ ...ray, ...(perhaps && { brightness: true }) }).downwellingK,
  // @ts-expect-error Not sure to be asked for.
  slantPath({ ...ends, distanceKm: perhaps ? 5 : undefined }).rangeKm,
  // @ts-expect-error Brightness alone is not on a radiometer's scale.
  slantPath({ ...ray, brightness: true }).downwellingTbK,
  // @ts-expect-error A gate has no free-space loss.
  slantPath({ ...ray, rangeKm: 10 }).freeSpaceDb,
  // @ts-expect-error The option is misspelt.
  slantPath({ ...ray, brigthness: true }).totalDb,
];

export async function onAnEngine(frequenciesGHz: number[]): Promise<Float64Array[]> {
  const engine = await createEngine();
  return [
    (await engine.sweep({ frequenciesGHz, elevationsDeg: [30], radiometer: true })).downwellingTbK,
    (await engine.sweep({ frequenciesGHz, elevationsDeg: [30], phase: true, onProgress: ({ done }) => done })).phaseDeg,
    (await engine.sweep({ frequenciesGHz, toHeightKm: 9, distancesKm: Float64Array.of(5) })).freeSpaceDb,
    (await engine.sweep({ frequenciesGHz, elevationsDeg: [2], rangesKm: [5] })).toHeightKm,
    (await engine.links({ frequenciesGHz, toHeightKm: [9], distanceKm: [5], opacity: true })).opacityNp,
    // @ts-expect-error Not asked for.
    (await engine.sweep({ frequenciesGHz, elevationsDeg: [30] })).downwellingK,
    // @ts-expect-error The option is misspelt.
    (await engine.sweep({ frequenciesGHz, elevationDeg: [30] })).totalDb,
  ];
}

// The ways in which a program may use the plain signatures.
declare const [path, sweep, engine]: [SlantPath, Sweep, Engine];
const labelled = { ...ray, label: 'mine' };
export const generic = <Options extends SlantPathOptions>(options: Options): SlantPath => slantPath(options);
export const plain: SlantPath[] = [...[ray].map(slantPath), slantPath(labelled), slantPath(JSON.parse('{}'))];
export const result: ReturnType<typeof slantPath> = path;
export const options: [Parameters<typeof slantPath>[0], Parameters<Engine['sweep']>[0]] = [ray, {} as SweepOptions];
export const standIn: typeof slantPath = (own: SlantPathOptions) => (own.phase ? path : slantPath(own));
export const counting: Engine = { ...engine, sweep: async (own) => (own.phase ? sweep : engine.sweep(own)) };
export const mapping: Engine = { ...engine, map: (own) => engine.map(own), sites: (own) => engine.sites(own) };
export const flat: Promise<{ shape: readonly [number, number, number] }> = engine.map({ elevationDeg: 30 });
// @ts-expect-error A list adds an axis.
export const deep: typeof flat = engine.map({ elevationsDeg: [10, 30] });

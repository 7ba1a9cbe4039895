// The sky that a radiometer on the ground sees at the zenith, as the air holds more water vapour.
import { columnarVapourKgM2, createEngine, referenceAtmosphere } from 'skyloss';

// On the water line, in the window beside it, and deep in the oxygen band, where the sky is as warm as the air nearby.
const frequenciesGHz = [22.235, 31.4, 60];

const printRow = (cells) => console.log(cells.map((cell) => cell.padStart(16)).join(''));
printRow(['vapour (kg/m2)', ...frequenciesGHz.map((f) => `${f} GHz (K)`)]);

const engine = await createEngine();
for (const surfaceVapourDensityGM3 of [0, 2.5, 5, 7.5, 10, 12.5]) {
  const atmosphere = referenceAtmosphere('global', { surfaceVapourDensityGM3 });
  const { downwellingK } = await engine.sweep({ frequenciesGHz, elevationsDeg: [90], atmosphere, brightness: true });
  printRow([columnarVapourKgM2({ atmosphere }), ...downwellingK].map((value) => value.toFixed(2)));
}
await engine.close();

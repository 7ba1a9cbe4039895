// The gas term of a Ka-band downlink from low orbit, and what it does to the carrier-to-noise ratio.
import { seasonalAtmosphere, slantPath } from 'skyloss';

const RECEIVER_NOISE_K = 150;
const COSMIC_BACKGROUND_K = 2.7;

const link = {
  frequencyGHz: 19.7,
  heightKm: 0.1,
  toHeightKm: 550,
  atmosphere: seasonalAtmosphere({ latitudeDeg: 45, month: 7 }),
  brightness: true,
};

console.log('free-space (deg)  apparent (deg)  gas loss (dB)  sky (K)  fall in C/N (dB)');
// An orbit gives the direction of the straight line. The ray bends, so the antenna points a little higher.
for (const freeSpaceElevationDeg of [90, 30, 10, 5, -2]) {
  const path = slantPath({ ...link, freeSpaceElevationDeg });
  // Air that absorbs also radiates, so the noise rises as the carrier falls.
  const noiseRiseDb =
    10 * Math.log10((RECEIVER_NOISE_K + path.downwellingK) / (RECEIVER_NOISE_K + COSMIC_BACKGROUND_K));
  const cells = [path.elevationDeg, path.totalDb, path.downwellingK, path.totalDb + noiseRiseDb];
  const widths = [16, 15, 9, 18];
  const text = cells.map((value, i) => value.toFixed(3).padStart(widths[i])).join('');
  console.log(`${freeSpaceElevationDeg}`.padStart(16) + (path.status === 'ok' ? text : `  ${path.status}`));
}

// From a satellite's two-line elements to the loss along one pass, and to the loss that is exceeded while it is in view.
// The orbit is satellite.js's work, so install that too.
import * as orbit from 'satellite.js';
import { createEngine, seasonalAtmosphere } from 'skyloss';

// A made-up satellite, in a sun-synchronous orbit about 550 km high. Put your own elements here.
const satellite = orbit.twoline2satrec(
  '1 99999U 24001A   24183.00000000  .00000000  00000-0  00000-0 0  9990',
  '2 99999  97.6000 120.0000 0001000  90.0000   0.0000 15.05000000    14',
);
const station = { latitudeDeg: 40.43, longitudeDeg: -4.25, heightKm: 0.8 };
const [START, DAYS, STEP_SECONDS] = [Date.parse('2024-07-01T00:00Z'), 7, 10];
const LEAST_ELEVATION_DEG = 5;

const observer = {
  latitude: orbit.degreesToRadians(station.latitudeDeg),
  longitude: orbit.degreesToRadians(station.longitudeDeg),
  height: station.heightKm,
};
const seen = [];
for (let second = 0; second < DAYS * 86_400; second += STEP_SECONDS) {
  const time = new Date(START + 1000 * second);
  const state = orbit.propagate(satellite, time);
  if (!state) throw new Error(`the elements give no position at ${time.toISOString()}`);
  const { elevation, rangeSat } = orbit.ecfToLookAngles(observer, orbit.eciToEcf(state.position, orbit.gstime(time)));
  const elevationDeg = orbit.radiansToDegrees(elevation);
  if (elevationDeg >= LEAST_ELEVATION_DEG) seen.push({ second, time, elevationDeg, rangeKm: rangeSat });
}

// An orbit gives the direction of the straight line. Any height well above the air gives nearly the same loss.
const engine = await createEngine();
const { totalDb } = await engine.sweep({
  frequenciesGHz: [26],
  freeSpaceElevationsDeg: seen.map(({ elevationDeg }) => elevationDeg),
  heightKm: station.heightKm,
  toHeightKm: 550,
  atmosphere: seasonalAtmosphere({ latitudeDeg: station.latitudeDeg, month: 7 }),
});
await engine.close();

const highest = seen.reduce((best, own) => (own.elevationDeg > best.elevationDeg ? own : best));
console.log(`The highest pass, on ${highest.time.toISOString().slice(0, 10)}`);
console.log('UTC       elevation (deg)  range (km)  gas loss (dB)');
seen.forEach(({ second, time, elevationDeg, rangeKm }, i) => {
  const apart = Math.abs(second - highest.second);
  if (apart > 900 || apart % 60 !== 0) return;
  const cells = [
    elevationDeg.toFixed(2).padStart(17),
    rangeKm.toFixed(0).padStart(12),
    totalDb[i].toFixed(3).padStart(15),
  ];
  console.log(time.toISOString().slice(11, 19) + cells.join(''));
});

// The steps are even in time, so their shares are shares of the time in view. The air is the same throughout.
console.log(`\nThe gas loss that is exceeded for a share of the time above ${LEAST_ELEVATION_DEG} degrees`);
const descending = totalDb.toSorted().reverse();
for (const percent of [1, 10, 50, 90]) {
  const lossDb = descending[Math.floor((percent / 100) * descending.length)];
  console.log(`${percent} %`.padStart(8) + `${lossDb.toFixed(3)} dB`.padStart(12));
}

// Makes pressure-level files laid out and packed as ERA5's are, with air that differs in every column and step.
import { geopotentialHeightKm, hypsometricThicknessKm, STANDARD_GRAVITY_M_S2 } from '../src/air/geopotential.js';
import { writeWholeFile } from '../src/files/whole-file.js';
import { classicChunks, type NewVariable } from '../src/formats/netcdf/write.js';
import { saturationPressureHPa } from '../src/air/humidity.js';

const { cos, exp, imul, log, max, min, PI, round, sin } = Math;

// prettier-ignore
const LEVELS_HPA = [1, 2, 3, 5, 7, 10, 20, 30, 50, 70, 100, 125, 150, 175, 200, 225, 250, 300, 350, 400, 450, 500, 550,
  600, 650, 700, 750, 775, 800, 825, 850, 875, 900, 925, 950, 975, 1000];

const HOURS_FROM_1900_TO_2020 = 1_051_896;
const FILL = -32767;

export interface WeatherFileOptions {
  /** 0.25 by default: 721 by 1440 columns, and 233 MB a step. */
  readonly stepDeg?: number;
  /** Hourly. 1 by default. */
  readonly steps?: number;
  /** Counted from the start of 2020. The air depends on the hour alone, not on the file that it is in. */
  readonly firstHour?: number;
  /** South, north, west and east, the last two from 0 to 360. The globe by default. */
  readonly region?: readonly [number, number, number, number];
}

/** Each field's unit, CF name and the range over which it is packed. */
const FIELDS = {
  z: ['m**2 s**-2', 'geopotential', -6e3, 5.2e5],
  t: ['K', 'air_temperature', 170, 330],
  q: ['kg kg**-1', 'specific_humidity', 0, 0.03],
  sp: ['Pa', 'surface_air_pressure', 4.5e4, 1.08e5],
} as const;

type FieldName = keyof typeof FIELDS;

function packing(name: FieldName): { scale_factor: number; add_offset: number } {
  const [, , low, high] = FIELDS[name];
  return { scale_factor: (high - low) / 65_532, add_offset: (high + low) / 2 };
}

function packer(name: FieldName): (value: number) => number {
  const { scale_factor: scale, add_offset: offset } = packing(name);
  return (value) => max(FILL + 1, min(-FILL, round((value - offset) / scale)));
}

/** From -1 to 1, the same for the same integer. */
export function noise(n: number): number {
  const mixed = imul(n ^ (n >>> 15), 0x2c1b3c6d);
  return imul(mixed ^ (mixed >>> 13), 0x297a2d39) / 2 ** 31;
}

/** High ground about where Tibet, the Andes, the Rockies, Greenland and Antarctica are. */
function groundKm(lat: number, lon: number): number {
  const hill = (atLat: number, atLon: number, latSize: number, lonSize: number): number =>
    exp(-(((lat - atLat) / latSize) ** 4) - ((lon - atLon) / lonSize) ** 4);
  const land =
    4.8 * hill(33, 88, 5, 13) + 3.8 * hill(-20, 292, 12, 3) + 2 * hill(42, 250, 12, 8) + 2.8 * hill(72, 320, 8, 12);
  return land + 3 / (1 + exp((lat + 72) / 2));
}

/** One hour's packed fields: waves on a zonal climate, with a moist boundary layer and heights in hydrostatic balance. */
function stepOf(hour: number, latitudes: number[], longitudes: number[]): Record<FieldName, Int16Array> {
  const cells = latitudes.length * longitudes.length;
  const [z, t, q] = [0, 1, 2].map(() => new Int16Array(cells * LEVELS_HPA.length));
  const sp = new Int16Array(cells);
  const [packZ, packT, packQ, packSp] = (['z', 't', 'q', 'sp'] as const).map(packer);
  const lapse = LEVELS_HPA.map((hPa) => (hPa / 1000) ** 0.18);
  const warming = LEVELS_HPA.map((hPa) => max(0, 15 * log(50 / hPa)));
  for (let cell = 0; cell < cells; cell++) {
    const [lat, lon] = [latitudes[Math.floor(cell / longitudes.length)], longitudes[cell % longitudes.length]];
    const [phi, lambda] = [(lat * PI) / 180, (lon * PI) / 180];
    const wave = sin(5 * lambda - 0.21 * hour + 4 * phi) * sin(2 * phi);
    const eddy = sin(13 * lambda + 0.37 * hour + 3 * sin(9 * phi)) * cos(11 * phi - 0.13 * hour);
    const seed = (imul(hour + 1, 0x9e3779b1) + 64 * cell) | 0;
    const surfaceK = 250 + 51 * cos(phi) ** 1.6 + 6 * wave + 1.5 * eddy;
    const tropopauseK = 218 - 22 * cos(phi) ** 4;
    const surfaceHumidity = 0.68 + 0.15 * eddy + 0.08 * wave + 0.03 * noise(seed + 63);
    const surfaceGeopotentialKm = geopotentialHeightKm(groundKm(lat, lon));
    let below = { hPa: 1012 - 18 * wave + 2 * eddy, km: 0, virtualK: surfaceK };
    let surfaceHPa = NaN;
    for (let k = LEVELS_HPA.length - 1; k >= 0; k--) {
      const hPa = LEVELS_HPA[k];
      const T = max(surfaceK * lapse[k], tropopauseK + warming[k]) + 0.4 * noise(seed + k);
      const humidity = surfaceHumidity * (hPa >= 850 ? 1 : 0.55 + 0.25 * eddy) * (1 + 0.04 * noise(~seed - k));
      const specific = hPa < 100 ? 3e-6 : max(3e-6, (0.622 * humidity * saturationPressureHPa(T, hPa)) / hPa);
      const virtualK = T * (1 + 0.608 * specific);
      const km = below.km + hypsometricThicknessKm(below.hPa, hPa, (below.virtualK + virtualK) / 2);
      if (Number.isNaN(surfaceHPa) && km > surfaceGeopotentialKm) {
        surfaceHPa = below.hPa * (hPa / below.hPa) ** ((surfaceGeopotentialKm - below.km) / (km - below.km));
      }
      z[k * cells + cell] = packZ(1e3 * STANDARD_GRAVITY_M_S2 * km);
      t[k * cells + cell] = packT(T);
      q[k * cells + cell] = packQ(specific);
      below = { hPa, km, virtualK };
    }
    sp[cell] = packSp(100 * surfaceHPa);
  }
  return { z, t, q, sp };
}

/** Writes a file of geopotential, temperature and specific humidity on 37 levels, with surface pressure. */
export async function makeWeatherFile(path: string, options: WeatherFileOptions = {}): Promise<void> {
  const { stepDeg = 0.25, steps = 1, firstHour = 0, region: [south, north, west, east] = [-90, 90, 0, 360] } = options;
  const latitudes = Array.from({ length: Math.floor(180 / stepDeg) + 1 }, (_, i) => 90 - i * stepDeg).filter(
    (deg) => deg >= south && deg <= north,
  );
  const longitudes = Array.from({ length: round(360 / stepDeg) }, (_, j) => j * stepDeg).filter(
    (deg) => deg >= west && deg <= east,
  );
  let held: { step: number; fields: Record<FieldName, Int16Array> } | undefined;

  const axis = (name: string, type: 'float' | 'int', units: string, values: NewVariable['values']): NewVariable => ({
    name,
    type,
    dimensions: [name],
    attributes: { units },
    values,
  });
  const field = (name: FieldName): NewVariable => ({
    name,
    type: 'short',
    dimensions: ['time', ...(name === 'sp' ? [] : ['level']), 'latitude', 'longitude'],
    attributes: { ...packing(name), _FillValue: FILL, units: FIELDS[name][0], standard_name: FIELDS[name][1] },
    values(step) {
      if (held?.step !== step) held = { step, fields: stepOf(firstHour + step, latitudes, longitudes) };
      return held.fields[name];
    },
  });
  const chunks = classicChunks({
    dimensions: { longitude: longitudes.length, latitude: latitudes.length, level: LEVELS_HPA.length, time: steps },
    recordDimension: 'time',
    attributes: { Conventions: 'CF-1.6', title: 'Made-up weather for benchmarks' },
    variables: [
      axis('longitude', 'float', 'degrees_east', () => longitudes),
      axis('latitude', 'float', 'degrees_north', () => latitudes),
      axis('level', 'int', 'millibars', () => LEVELS_HPA),
      axis('time', 'int', 'hours since 1900-01-01 00:00:00.0', (step) => [HOURS_FROM_1900_TO_2020 + firstHour + step]),
      ...(['z', 't', 'q', 'sp'] as const).map(field),
    ],
  });
  await writeWholeFile(path, chunks);
}

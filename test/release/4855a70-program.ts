// A program written against release 4855a70, which calls all that it exported. It is never changed to suit a later one.
import { readFileSync } from 'node:fs';
import * as sky from 'skyloss';
import * as files from 'skyloss/node';

const air = { totalPressureHPa: 1005, temperatureK: 295, relativeHumidityPercent: 70 };
const ray = { frequencyGHz: 28, elevationDeg: 30 };
const place = { latitudeDeg: 51.5, longitudeDeg: -0.14 };
const link = { frequenciesGHz: [22.235, 40], elevationDeg: 30 };

const levels: sky.Levels = {
  heightKm: [0.1, 2, 6, 12],
  totalPressureHPa: [1000, 795, 470, 194],
  temperatureK: [290, 277, 250, 217],
  vapourDensityGM3: [9, 3, 0.4, 0.01],
};

function singles(): object {
  const options: sky.SlantPathOptions = { frequencyGHz: 28, freeSpaceElevationDeg: 5, heightKm: 0.5, toHeightKm: 550 };
  const path: sky.SlantPath = sky.slantPath({ ...options, brightness: true, phase: true, surfaceEmissivity: 0.8 });
  const status: sky.Status = sky.slantPath({ ...ray, elevationDeg: -5 }).status;
  const layer: sky.PathLayer = sky.slantPathLayers(ray).layers[300];
  const atmospheres: sky.Atmosphere[] = [
    sky.referenceAtmosphere('global', { edition: 6, surfaceVapourDensityGM3: 12 }),
    sky.seasonalAtmosphere({ latitudeDeg: 30, month: 7 }),
    sky.levelAtmosphere(levels),
  ];
  return {
    ...{ path, status, layer, byDefault: sky.slantPath(ray) },
    specific: sky.P676_EDITIONS.map((edition) => sky.specificAttenuation({ frequencyGHz: 183, ...air, edition })),
    terrestrial: sky.terrestrialPath({ frequencyGHz: 60, distanceKm: 2, ...air }),
    atmospheres: atmospheres.map((atmosphere) => ({
      air: atmosphere.airAt(3),
      groundKm: atmosphere.groundKm,
      totalDb: sky.slantPath({ ...ray, atmosphere }).totalDb,
      vapour: sky.columnarVapourKgM2({ atmosphere }),
    })),
    heights: [sky.geometricHeightKm(10), sky.geopotentialHeightKm(10), sky.GEOSTATIONARY_HEIGHT_KM],
    look: sky.geostationaryElevationDeg({ ...place, satelliteLongitudeDeg: 13, heightKm: 0.1 }),
    approximate: [
      sky.approximateSlantPath({ ...ray, ...air, edition: 12 }),
      sky.approximateInclinedPath({ ...ray, edition: 11, heightKm: 0.5, toHeightKm: 6, vapourDensityGM3: 7 }),
      sky.approximateSpecificAttenuation({ frequencyGHz: 28, ...air, edition: 10 }),
      sky.approximateTerrestrialPath({ frequencyGHz: 28, distanceKm: 5, ...air, edition: 10 }),
    ],
    refractivity: [
      sky.refractivity(air),
      sky.saturation({ temperatureK: 260, totalPressureHPa: 700, over: 'ice' }),
      sky.modifiedRefractivity({ refractivityN: 300, heightAboveGroundKm: 0.2 }),
      sky.exponentialRefractivity({ heightKm: 2 }),
      sky.medianGradient({ percent: 10 }),
      sky.gradientProbability({ gradientNPerKm: -157, medianGradientNPerKm: -40, surfaceRefractivityN: 320 }),
      sky.refractivityGradient({ atmosphere: 'low-latitude' }),
      sky.dryAirDensity({ heightKm: 1 }),
    ],
    // Codes are indices into the first, so these lists may only grow at their ends.
    lists: [sky.STATUSES, sky.BACKEND_NAMES, sky.ATMOSPHERE_NAMES, sky.P835_EDITIONS, sky.MAP_QUANTITIES].map(
      (list) => ({ ...list }),
    ),
  };
}

function refusal(): object {
  try {
    return sky.slantPath({ ...ray, frequencyGHz: 22e9 });
  } catch (error) {
    return { isInput: error instanceof sky.InputError && error.option, isBackend: error instanceof sky.BackendError };
  }
}

function stored(): object {
  const data: sky.ItuData = files.openDataFolder('data');
  const profile: sky.Profile = sky.readProfile(readFileSync('sounding.csv', 'utf8'));
  const [info]: sky.ProfileInfo[] = files.listProfilesFile('10410.dat');
  const ducts: sky.Ducts = sky.findDucts({ atmosphere: profile });
  return {
    ...{ ducts, info, listed: sky.listProfiles(readFileSync('10410.dat')).length },
    profiles: [profile, files.readProfileFile('10410.dat'), ...sky.readProfiles(readFileSync('10410.dat'))].map(
      (atmosphere) => sky.slantPath({ ...ray, atmosphere }).totalDb,
    ),
    present: sky.listData(data).flatMap(({ set, present }) => (present.length > 0 ? [[set, present]] : [])),
    climate: sky.climateAt({ data, ...place, percent: 1, quantities: ['vapourDensityGM3', 'temperatureK'] }),
    site: sky.approximateSitePath({ ...ray, data, ...place, percent: 1 }),
    statistical: sky.statisticalSlantPath({
      ...{ ...ray, data, meanTotalPressureHPa: 1010, meanTemperatureK: 290, meanVapourDensityGM3: 10 },
      ...{ weibullScaleKgM2: 25, weibullShape: 2.5, percent: 1 },
    }),
  };
}

async function onEngine(): Promise<object> {
  const engine: sky.Engine = await sky.createEngine({ backend: 'simd', threads: 1 });
  const weather: sky.WeatherSource = await files.openWeatherFile('weather.nc');
  const dry = await sky.openWeather({ name: 'bytes', bytes: readFileSync('weather.nc') }, { dryAir: true });
  const columns: sky.ColumnBatch = {
    ...{ stride: 4, levelCounts: [4], heightKm: Float64Array.from(levels.heightKm) },
    totalPressureHPa: Float64Array.from(levels.totalPressureHPa),
    temperatureK: Float64Array.from(levels.temperatureK),
    vapourDensityGM3: Float32Array.from(levels.vapourDensityGM3 ?? []),
  };
  const { frequenciesGHz } = link;
  const region: sky.Region = { southDeg: 0, northDeg: 50, westDeg: 80, eastDeg: 190 };
  const sweep: sky.Sweep = await engine.sweep({ frequenciesGHz, elevationsDeg: [-5, 10, 90], brightness: true });
  const grid: sky.LayerGrid = await engine.layerGrid({ frequenciesGHz, heightsKm: [0, 10] });
  const solved: sky.Columns = await engine.columns({ columns, frequenciesGHz, elevationsDeg: [30] });
  // A source of the user's own, with only what the type asked for.
  const own: sky.WeatherSource = {
    ...{ name: 'own', times: weather.times, latitudesDeg: weather.latitudesDeg, longitudesDeg: weather.longitudesDeg },
    step(choice) {
      const step = weather.step(choice);
      const { time, maxLevels, hasGround, hasHeights, warnings } = step;
      return { time, maxLevels, hasGround, hasHeights, warnings, load: (...given) => step.load(...given) };
    },
    close: async () => undefined,
  };
  const statistics: files.Statistics = await files.weatherStatistics({
    weather: ['weather.nc'],
    ...link,
    ...place,
    percents: [50],
  });
  const results = {
    ...{ sweep, grid, solved, statistics, times: weather.times },
    map: await engine.map({ weather, time: 1, ...link, region, quantities: ['totalDb', 'columnarVapourKgM2'] }),
    ownMap: (await engine.map({ weather: own, time: 1, ...link, region })).totalDb,
    dryMap: (await engine.map({ weather: dry, ...link, stepDeg: 90, rows: [1, 2] })).totalDb,
    seasons: await engine.map({ month: 7, frequenciesGHz: [30], satelliteLongitudeDeg: 100, region, stepDeg: 50 }),
    column: (await sky.mapAtmosphereAt({ weather, ...place })).airAt(2),
    soundings: await files.profileStatistics({
      profiles: files.readProfilesFile('10410.dat'),
      ...link,
      percents: [50],
    }),
  };
  await Promise.all([engine.close(), weather.close(), dry.close()]);
  return results;
}

const results = { exact: { ...singles(), ...stored(), refusal: refusal() }, float32: await onEngine() };
const plain = (_: string, value: unknown): unknown =>
  ArrayBuffer.isView(value) ? [...(value as Float64Array)] : value;
console.log(JSON.stringify(results, plain));

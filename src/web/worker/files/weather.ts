import { longitudeSpanDeg } from '../../../formats/grids/span.js';
import { openWeather } from '../../../weather/index.js';
import { parseFieldChoice } from '../../../weather/options.js';
import type { WeatherSource } from '../../../weather/types.js';
import { commonReading } from '../../settings/settings.js';
import { nameOfFiles } from '../../wording.js';
import { MAX_LISTED, remembering, type Opener } from './user-file.js';

export const openWeatherFiles: Opener<WeatherSource> = async ({ files }, settings) => {
  const reader = remembering(
    'weather',
    (air) =>
      openWeather(files, {
        ...commonReading(air, 'weather'),
        member: air.member,
        fields: air.fields === undefined ? undefined : parseFieldChoice(air.fields),
      }),
    (source) => source.close(),
  );
  const { times, latitudesDeg: lat, longitudesDeg: lon } = await reader.read(settings);
  const extentDeg = [lat[lat.length - 1], lat[0], ...longitudeSpanDeg(lon)];
  return {
    ...reader,
    about: { kind: 'weather', name: nameOfFiles(files), times: times.slice(-MAX_LISTED), extentDeg },
  };
};

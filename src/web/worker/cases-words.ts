// What the page says that a table of cases was computed with. `assumed` holds the controls' values for which no column stood.
import { HUMIDITIES } from '../../air/parcel.js';
import { isAirInput } from '../../cases/methods/air.js';
import type { Cases, SharedValues } from '../../cases/types.js';
import type { FileLookup } from '../protocol.js';
import type { Settings } from '../settings/settings.js';
import * as say from '../wording.js';

type Used = Pick<Cases, 'inputs' | 'assumed'>;

const ROW_KINDS: Readonly<Record<Settings['casesMethod'], string>> = {
  slant: 'slant paths',
  specific: 'level links',
  ends: 'links between two ends',
};

/** The words for an input, if it was assumed. */
const ifAssumed = (assumed: SharedValues, key: keyof SharedValues, text: (value: number) => string): string | false =>
  key in assumed && text(assumed[key] as number);

const placeText = (assumed: SharedValues): string =>
  [ifAssumed(assumed, 'latitudeDeg', say.latitudeText), ifAssumed(assumed, 'longitudeDeg', say.longitudeText)]
    .filter(Boolean)
    .join(' ');

function airText(settings: Settings, { inputs, assumed }: Used, about: FileLookup): string {
  const { atmosphere } = settings;
  if (atmosphere === 'weather') {
    const hasTimes = inputs.includes('time') || inputs.includes('date');
    const time = hasTimes ? "at each row's time" : say.fileTimeText(settings, atmosphere, about);
    return say.listed(say.filesText(settings.weather), time, say.readingText(settings, atmosphere));
  }
  const edition = say.atmosphereEditionText(settings);
  if (inputs.includes('atmosphere') || inputs.includes('surfaceVapourDensityGM3'))
    return say.listed("each row's own atmosphere", edition);
  if (atmosphere === 'seasonal' || inputs.includes('month'))
    return say.listed(
      `P.835 by latitude in ${ifAssumed(assumed, 'month', say.monthName) || "each row's month"}`,
      edition,
    );
  return say.airText(
    settings,
    about,
    [...HUMIDITIES, 'columnarVapourKgM2' as const].some((key) => inputs.includes(key)),
  );
}

export function casesTitle(settings: Settings, used: Used, about: FileLookup): string {
  const { inputs, assumed } = used;
  const isSlant = settings.casesMethod !== 'specific';
  const given = (key: keyof SharedValues, before: string, unit: string): string | false =>
    ifAssumed(assumed, key, (value) => before + say.withUnit(say.plainNumber(value), unit));
  const isFitted = inputs.some((key) => key && (isAirInput(key) || key === 'columnarVapourKgM2'));
  const place = placeText(assumed);
  const parts = say.listed(
    given('frequencyGHz', '', 'GHz'),
    given('elevationDeg', '', '° elevation'),
    ifAssumed(assumed, 'satelliteLongitudeDeg', (deg) => `to a satellite at ${say.longitudeText(deg)}`),
    place && `every row at ${place}`,
    given('heightKm', 'from ', 'km') || (isSlant && !inputs.includes('heightKm') && 'from the ground'),
    given('toHeightKm', 'to ', 'km'),
    given('distanceKm', 'over ', 'km'),
    ifAssumed(assumed, 'temperatureK', say.celsiusText),
    given('relativeHumidityPercent', '', '% humidity'),
    given('totalPressureHPa', '', 'hPa'),
    ifAssumed(assumed, 'liquidDensityGM3', say.fogText),
    isSlant && airText(settings, used, about),
    isSlant && isFitted && "fitted to each row's air",
    isSlant && say.absorbersText(settings, about, inputs.includes('columnarOzoneDU')),
    say.editionText(settings),
  );
  return `${settings.cases} as ${ROW_KINDS[settings.casesMethod]}: ${parts || 'each row by its own columns'}`;
}

/** A place is the one assumption that is rarely meant for every row. */
export function placeWarnings({ assumed }: Used): string[] {
  const place = placeText(assumed);
  return place
    ? [`every row is taken to be at ${place}, since no column says where it is; if one does, name it in --columns`]
    : [];
}

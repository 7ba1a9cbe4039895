import { keyOf } from '../../tables/units.js';
import { meaningOf } from '../../soundings/table/names.js';
import { INPUT_KEYS, INPUTS, type InputKey } from '../inputs.js';
import { unitSpelt, unitsOf, wordsKey } from './units.js';

/** What a header says of its column. */
export interface Heading {
  readonly key: InputKey;
  readonly unit?: string;
  /** It is the product's own name for the column. */
  readonly isOwn?: boolean;
  /** It yields to any other column of its kind, as "rho" does, which may be the density of the air. */
  readonly isWeak?: boolean;
  /** A bare "elevation", which is an angle to some and a height to others. */
  readonly mayBeHeight?: boolean;
}

const HEIGHT = '(height|altitude|alt|elevation|elev)';
const ANGLE = '(elevation|elev|el)(angle|ang)?';
const PLACE = '(site|station|stn|gs|gateway|ground|terrain)?';
const SATELLITE = '(satellite|sat|spacecraft)';

/** Names that soundings lack. The third item is set where the name is too vague without a unit. */
const NAMES = (
  [
    ['frequencyGHz', '(centre|center|carrier|channel)?(frequency|freq|frequenz|frequence|frecuencia)'],
    ['frequencyGHz', 'f|fc|nu', true],
    ['freeSpaceElevationDeg', `(freespace|geometric|true|unrefracted)${ANGLE}`],
    ['elevationDeg', `(apparent|refracted|antenna|look|path|link|${SATELLITE})?${ANGLE}`],
    ['elevationDeg', 'lookangle'],
    ['elevationDeg', 'altitude|alt|theta', true],
    ['toHeightKm', `(to|target|end|farend|${SATELLITE})${HEIGHT}`],
    ['heightKm', `${PLACE}${HEIGHT}(m?asl|a?msl|above(mean)?sealevel)?`],
    ['distanceKm', '(path|link|hop)?(distance|dist)|(path|link|hop)length|entfernung|distancia'],
    ['distanceKm', 'd|length', true],
    ['latitudeDeg', `${PLACE}(lat|latitude|latitud|breite|breitengrad)`],
    ['longitudeDeg', `${PLACE}(lon|long|lng|longitude|longitud|lange|laenge|langengrad)`],
    ['satelliteLongitudeDeg', `(${SATELLITE}|geo)(lon|long|longitude)|orbital(slot|position)`],
    [
      'columnarVapourKgM2',
      'pwv|iwv|tcwv|pwat|precipitablewater(vapou?r)?|(columnar|integrated|totalcolumn(integrated)?)(water)?vapou?r|tpw|ipw',
    ],
    ['percent', '(time|exceedance)?percent(age)?(of(the)?time)?|exceedance'],
    ['percent', 'p', true],
    ['totalPressureHPa', 'bp|qfe|barometer|(surface|abs)pressure|sp|psfc'],
    ['temperatureK', 'airt|atmp|t2m'],
    ['dewPointK', 'd2m|t2mdew'],
    ['relativeHumidityPercent', 'rh2m'],
    ['relativeHumidityPercent', 'hr|ur', true],
    ['bandwidthGHz', 'bw'],
    ['sidebandGHz', '(sideband|if)offset'],
    ['surfaceEmissivity', 'emissivity'],
    ['month', 'monat|mois'],
    [
      'time',
      '(date|utc|valid)?(time|timestamp)(utcg?|gmt|z|iso|(utc|gmt)\\d{1,4})?|hour(utc)?|utc|epoch(utc)?|zeit|uhrzeit|zeitstempel',
    ],
    ['date', 'datum'],
    ...INPUT_KEYS.map((key) => [key, keyOf(INPUTS[key].kind)]),
  ] as [InputKey, string, boolean?][]
).map(([key, pattern, needsUnit]) => ({ key, pattern: new RegExp(`^(?:${pattern})$`), needsUnit }));

/** The inputs that soundings know too. */
const SHARED: Readonly<Record<string, InputKey | undefined>> = {
  height: 'heightKm',
  pressure: 'totalPressureHPa',
  temperature: 'temperatureK',
  'vapour-density': 'vapourDensityGM3',
  'vapour-pressure': 'vapourPressureHPa',
  'dew-point': 'dewPointK',
  'relative-humidity': 'relativeHumidityPercent',
  time: 'time',
  date: 'date',
};

function ownHeading(whole: string): Heading | undefined {
  for (let cut = whole.length; cut > 0; cut--) {
    const [name, spelling] = [whole.slice(0, cut), whole.slice(cut)];
    for (const { key, pattern, needsUnit } of NAMES) {
      if (!pattern.test(name)) continue;
      const unit = spelling ? unitSpelt(key, spelling) : undefined;
      // A lone letter after a lone letter is a word more often than a unit: "dm", "pc".
      if (unit ? whole.length > 2 : !spelling && !needsUnit)
        return { key, unit, isWeak: name.startsWith('hour'), mayBeHeight: !unit && /^elev(ation)?$/.test(name) };
    }
  }
  return undefined;
}

function sharedHeading(header: string): Heading | undefined {
  const meaning = meaningOf(header);
  const key = meaning?.dry ? 'dryPressureHPa' : SHARED[meaning?.holds ?? ''];
  if (!meaning || !key || meaning.aboveGround || meaning.geopotential) return undefined;
  const isVague = meaning.unit ? !unitsOf(key).includes(meaning.unit) : /^(?:lev(?:el)?|rho)$/.test(keyOf(header));
  return isVague ? undefined : { key, unit: meaning.unit, isWeak: /^rho(?:m|k)?g/.test(keyOf(header)) };
}

function airHeading(header: string): Heading | undefined {
  const heading = ownHeading(wordsKey(header)) ?? sharedHeading(header);
  return heading && Object.values(SHARED).includes(heading.key) && heading.key !== 'heightKm' ? heading : undefined;
}

/** Words of a weather station's log that do not change what a column holds. */
const PADDING =
  /(?<![a-z])(?:out(?:side|door)?|station|absolute(?= *press)|avg|average|(?<=[a-z][ _]?)2 ?m)(?![a-z])/gi;

/** What a header such as `elevation_deg`, `Altitude (m)` or `RH %` means, if it is one of the usual names. */
export function headingOf(header: string): Heading | undefined {
  if (/[Δ∆δσ±]/.test(header)) return undefined;
  const whole = wordsKey(header);
  const own = INPUT_KEYS.find((key) => keyOf(INPUTS[key].column) === whole);
  if (own) return { key: own, unit: unitsOf(own)[0], isOwn: true };
  const plain = header.slice(0, 200).replace(PADDING, '');
  return ownHeading(whole) ?? sharedHeading(header) ?? (plain === header ? undefined : airHeading(plain));
}

/** A column that only names its row. It helps to find the header. */
export const isLabel = (header: string): boolean =>
  /^(?:(?:site|station|link|case)?(?:name|id)|site|station|case|link|notes?|comments?)$/.test(keyOf(header));

/** The input that a header would be but for its unit, which is in brackets. */
export function withOddUnit(header: string): Heading | undefined {
  const [, name] = /^([^([]+)[([][^)\]]+[)\]]\s*$/.exec(header.slice(0, 200)) ?? [];
  const heading = name && keyOf(name).length > 2 ? headingOf(name) : undefined;
  return heading && !meaningOf(header) && !heading.isOwn ? heading : undefined;
}

const HINTS: readonly (readonly [InputKey, RegExp])[] = [
  ['heightKm', /height|altitude|elev|alt\b|\bm?asl|a?msl|h(ö|oe)he/i],
  ['temperatureK', /temp/i],
  ['totalPressureHPa', /press|baro|hpa|mbar/i],
  ['relativeHumidityPercent', /humid|\brh/i],
  ['columnarVapourKgM2', /precipitable|column.*(water|vapo)/i],
  ['sidebandGHz', /side ?band|\bif\b.*hz|offset.*hz/i],
  ['bandwidthGHz', /width.*hz/i],
  ['distanceKm', /dist|length|range/i],
  ['time', /time/i],
];

/** The input that an unknown header may have been meant for. */
export const hintedBy = (header: string): InputKey | undefined =>
  HINTS.find(([, pattern]) => pattern.test(header.replaceAll('_', ' ')))?.[0];

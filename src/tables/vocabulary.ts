// The one vocabulary: what a column may hold, and the names that people give it. Names are patterns, as `keyOf` leaves them.
import { INPUTS } from '../quantities/inputs.js';
import { ownUnit, type Family, type Unit } from './units.js';

/** What a name says of its column, besides what that holds. */
export interface Traits {
  /** 0 for an exact name, 1 for a short one that other things have too, and `STAND_IN` or more for a second best. */
  readonly rank?: number;
  /** A mixing ratio that may be by mass or by volume: usually the first, or as often one as the other. */
  readonly byMass?: 'usually' | 'perhaps';
  readonly geopotential?: boolean;
  readonly dry?: boolean;
  /** It names the air at the ground, or the site's own height, and so is seldom a sounding's. */
  readonly ofSite?: boolean;
  /** Among levels it means this, but in other tables it as often means something else: without a unit, or always. */
  readonly vague?: 'bare' | 'always';
  /** Weather stations put the pressure at sea level under this name. */
  readonly mayBeReduced?: boolean;
  /** A time that is not in UTC. */
  readonly isLocal?: boolean;
}

export interface Name extends Traits {
  readonly pattern: string;
  /** The name counts only with a unit: any of its family's, or one of these. */
  readonly only?: true | readonly Unit[];
}

/** The rank of a column that is used only where there is no other: a GPS height, or a dry pressure. */
export const STAND_IN = 4;

const name = (pattern: string, traits: Omit<Name, 'pattern'>): Name => ({ pattern, ...traits });
const short = (pattern: string, only?: Name['only']): Name => ({ pattern, rank: 1, only });

const HEIGHT = 'height|altitude|alt|hgt';
const LEVEL = `(${HEIGHT}|elevation|elev)`;
const ANGLE = '(elevation|elev|el)(angle|ang)?';
const SITE = '(site|station|stn|gs|gateway|ground|terrain)';
const SATELLITE = '(satellite|sat|spacecraft)';
const PRESSURE = '(pressure|press|pres|prs)';
const VAPOUR = '(water)?vapou?r|wv|h2o';
const RATIO = 'mixingratio|mixratio|mixr|mr';
const UTC = '(utcg?|gmt|z|iso|iso8601|(utc|gmt)\\d{1,4})?';
const local = (names: string): Name =>
  name(`local(${names})|(${names})(local|[a-z]{1,2}[sd]t|[cew]et|lt)`, { isLocal: true });

/** A short name of some humidity, whose unit says which. */
const anyHumidity = (only: Name['only']): Name =>
  name(`q|qv|sh|rv|mr|mixr|vmr|mmr|wvmr|rh|hu|hum|humidity|ah|rho|${VAPOUR}`, { rank: 1, only, vague: 'always' });

type Row = readonly [family: Family | undefined, ...names: (string | Name)[]];

/**
 * For each thing that a column may hold: the family of its units, and its usual names. Its key is a name too. Where two rows
 * have one name, the first whose family has the header's unit is meant.
 */
// prettier-ignore
const WRITTEN = {
  elevation: ['angle', `(apparent|refracted|antenna|look|path|link|${SATELLITE})?${ANGLE}|lookangle`, name('altitude|alt|theta', { only: true })],
  'free-space-elevation': ['angle', `(freespace|geometric|true|unrefracted)${ANGLE}`],
  azimuth: ['angle', 'az|azi|azim'],
  'to-height': ['height', `(to|target|end|farend|${SATELLITE})${LEVEL}`],
  height: [
    'height',
    `(geometric|geom|geo|baro|barometric)?(${HEIGHT})|ht|hohe|hoehe|altura|hauteur`,
    name(`hght|gpm|gph|altgph|gh|zg|(geopotential|geopoten|geopot|geopo|geop|gp)(${HEIGHT})?`, { geopotential: true, rank: 0.25 }),
    short('z|h'),
    name(`(gps|gnss)(reported)?(${HEIGHT})|(${HEIGHT})(gps|gnss|abovereferenceellipsoid)`, { rank: STAND_IN }),
    name('elevation|elev|level', { rank: STAND_IN + 2, only: ['km', 'm', 'ft', 'kft'] }),
    name(`${SITE}${LEVEL}`, { ofSite: true }),
  ],
  distance: ['distance', '(path|link|hop)?(distance|dist)|(path|link|hop)length|entfernung|distancia', name('d|length', { only: true })],
  range: ['distance', 'slantrange'],
  latitude: ['latitude', `${SITE}?(lat|latitude|latitud|breite|breitengrad)|latitudey`],
  longitude: ['longitude', `${SITE}?(lon|long|lng|longitude|longitud|lange|laenge|langengrad)|longitudex`],
  'satellite-longitude': ['longitude', `(${SATELLITE}|geo)(lon|long|longitude)|orbital(slot|position)`],

  pressure: [
    'pressure',
    `(total|air|atmospheric|atm|barometric|baro|static|abs|absolute)?${PRESSURE}(level)?|ptot(al)?|(luft)?druck|pression|presion`,
    short('p|pair|plev|isobaric'),
    name(`dry(air)?${PRESSURE}|pdry`, { dry: true, rank: STAND_IN }),
    name('level|lev', { rank: STAND_IN + 2, vague: 'bare' }),
    name('z|h|vertcoord', { rank: STAND_IN + 2, only: ['hPa', 'Pa'], vague: 'always' }),
    name(`bp|qfe|surface${PRESSURE}|sp|psfc`, { ofSite: true }),
    name('barometer', { ofSite: true, mayBeReduced: true }),
    name('bar|baro', { ofSite: true, mayBeReduced: true, rank: STAND_IN }),
  ],
  'sea-level-pressure': ['pressure', `m?slp|pmsl|prmsl|qnh|qff|altimeter|(rel|relative|reduced)${PRESSURE}`],
  temperature: [
    'temperature',
    '(air|ambient|drybulb)?(temperature|temp|tmp)|tdry|tair|drybulb|(luft)?temperatur|temperatura',
    short('t|ta'),
    name('airt|atmp|t2m', { ofSite: true }),
  ],
  'relative-humidity': [
    'fraction',
    'rel(ative)?hum(idity)?|relh|rh|rhum|hur|(rel|relative)?(luft)?feuchte|(humidite|humedad)(relative|relativa)?',
    short('humidity|hum|hu'),
    short('r|u', ['%']),
    short('hr|ur', true),
    name('rh2m', { ofSite: true }),
    name('q|h', { rank: STAND_IN, only: ['%'], vague: 'always' }),
  ],
  'dew-point': [
    'temperature',
    '(dewpoint|dewpt|dewp|dwpt|dew|dpt)(temperature|temp)?|td|tdew|tdp|dwp|taupunkt|pointderosee',
    short('dp'),
    name('d2m|t2mdew', { ofSite: true }),
  ],
  'dew-point-depression': ['temperatureStep', '(dewpoint|dewpt|dwpt|dp)(depression|depr|dep|spread)|dpdp|dpd|depression'],
  'specific-humidity': ['massRatio', 'spec(ific)?hum(idity)?|spfh|shum|hus|sphum', short('q|qv|sh')],
  'mixing-ratio': [
    'massRatio',
    `(${VAPOUR}|humidity)?mass(${RATIO})|humidity(${RATIO})|mmr|qvapor|wvmrmass`,
    name(`(wv|h2o)(${RATIO})`, { byMass: 'perhaps' }),
    name(`(${VAPOUR})?(${RATIO})`, { byMass: 'usually' }),
    short(`r|w|rv|${VAPOUR}`, ['g/kg', 'kg/kg', 'mg/kg']),
    anyHumidity(['g/kg']),
  ],
  'volume-mixing-ratio': [
    'volumeRatio',
    `(${VAPOUR})?(volumemixingratio|vmr|molefraction)|(vmr|x)h2o|h2o|wvmrvol|molefractionof(${VAPOUR})inair`,
    short(`(${VAPOUR})?(${RATIO})|${VAPOUR}|humidity`, ['ppmv', 'ppbv', 'mol/mol']),
    anyHumidity(['ppmv', 'mol/mol']),
  ],
  'vapour-density': [
    'density',
    `(${VAPOUR})dens(ity)?|abs(olute)?hum(idity)?|rho(v|w|${VAPOUR})|vapd|wvd|massconcentrationof(${VAPOUR})inair`,
    name('rho', { rank: 1, vague: 'bare' }),
    short(`${VAPOUR}|humidity|ah`, ['g/m3', 'kg/m3', 'mg/m3']),
    name(`n?(${VAPOUR})(numberdensity)?`, { only: ['cm-3', 'm-3'], vague: 'always' }),
    anyHumidity(['g/m3']),
  ],
  'vapour-pressure': ['pressure', `(${VAPOUR}|vap)(partial)?${PRESSURE}(inair)?|ph2o|pwater`, short(`e|vp|${VAPOUR}`, ['hPa', 'Pa', 'kPa'])],
  'columnar-vapour': ['column', 'pwv|iwv|tcwv|pwat|precipitablewater(vapou?r)?|(columnar|integrated|totalcolumn(integrated)?)(water)?vapou?r|tpw|ipw'],
  'liquid-density': [
    'density',
    '(cloud)?liquid(water)?(density|content)|cloudwater(density|content)|c?lwd|lwc|massconcentrationof(cloud)?liquidwaterinair',
    short('(cloud)?liquid(water)?|cloudwater|clwc?|ql|qc', true),
  ],
  'liquid-ratio': [
    'massRatio',
    `clwc|clwmr|clmr|qcloud|cldliq|specificcloud(liquid)?watercontent|(cloud|cloudwater|(cloud)?liquid(water)?)(${RATIO})|massfractionofcloudliquidwater(inair)?`,
    short('ql|clw'),
    short('(cloud)?liquid(water)?(content)?|cloudwater(content)?|lwc|qc', ['g/kg', 'kg/kg', 'mg/kg']),
  ],
  'rain-water': ['massRatio', `crwc|rwmr|qrain|(specific)?rainwatercontent|rain(water)?(${RATIO})|massfractionofrain(water)?inair`, short('qr', true)],

  frequency: ['frequency', '(centre|center|carrier|channel)?(frequency|freq|frequenz|frequence|frecuencia)', name('f|fc|nu', { only: true })],
  percent: ['fraction', '(time|exceedance)?percent(age)?(of(the)?time)?|exceedance', name('p', { only: true })],

  time: [undefined, `(date|utc|station|valid|launch|obs|observation)?(time|timestamp)${UTC}|valid(utc)?|utc|epoch(utc)?|zeit|uhrzeit|zeitstempel`, local('(date)?time|timestamp')],
  date: [undefined, `date${UTC}|datum|yyyymmdd`, local('date')],
  year: [undefined, 'yyyy|yy|yr|jahr|annee'],
  month: [undefined, 'monat|mois'],
  day: [undefined, 'dy|tag|jour'],
  'day-of-year': [undefined, 'doy|jday|julianday'],
  hour: [undefined, `hour${UTC}|hh|hhmm|stunde`, local('hour')],
  'utc-offset': [undefined, 'timezone|tz|utcoffset(seconds|hours)'],
  station: [undefined, '(station|site|stn|sounding|profile)(id|name|number)?'],
  label: [undefined, '(link|case)?(name|id)|case|link|notes?|comments?'],
} satisfies Record<string, Row>;

export type Holds = keyof typeof WRITTEN;

/** Those rows, and one for each other input, from the table of inputs. */
export const VOCABULARY: Readonly<Record<string, Row>> = {
  ...WRITTEN,
  ...Object.fromEntries(
    Object.values(INPUTS)
      .filter(({ holds, flag }) => !((holds ?? flag) in WRITTEN))
      .map((input) => [input.flag, [ownUnit(input)?.family, ...(input.names ? [input.names] : [])]]),
  ),
};

export const familyOf = (holds: Holds): Family | undefined => VOCABULARY[holds][0];

const word = (words: string): RegExp => new RegExp(`^(?:${words})$`, 'i');

/** Words about a name of the air that say where it was measured, and do not change what the column holds. */
export const OUTDOORS = word('out|outside|outdoor|station|2m|avg|average');

/** Likewise, but a column with one of these yields to a column with none. */
export const PADDING = word(
  'air|atmos|stn|mean|ave|smp|inst|obs|observed|measured|value|ext|external|met|sensor\\d?|isobaric|\\d\\d?m?',
);

/** A name with one of these words is of something else than the air outside, or is a figure about it. */
export const OTHER_THING = word(
  'in|inside|indoor|int|internal|room|soil|grass|road|sea|sst|water|sky|skin|ground|dome|mirror|panel|ptemp|pv|logger|box|case|cabinet|rack|' +
    'cpu|pcb|batt?|battery|pump|sys|system|noise|ant|antenna|rx|tx|lna|lnb|hpa|bb|brightness|load|receiver|virt|virtual|potential|' +
    'apparent|feels|chill|heat|index|ice|sat|saturation|deficit|o3|co2|std|stdev|sd|dev|err|error|unc|qc|qa|flag|code|diag|qual|quality|' +
    'diff|delta|change|trend|tend|tendency|rate|corr|bias|offset',
);

/** A name with one of these words is of a period's extreme, and not of the air at one time. */
export const EXTREME = word('max(?:imum)?|min(?:imum)?|hi|high|lo|low');

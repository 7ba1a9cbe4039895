import { keyOf, UNIT_OF_KEY, type Unit } from '../../tables/units.js';
import { SCALES, type Measure } from './scales.js';

export type Label = 'time' | 'date' | 'station' | 'latitude' | 'longitude';

/** What a header says of its column. */
export interface Meaning {
  readonly holds: Measure | Label;
  readonly unit?: Unit;
  /** 0 for an exact name, 1 for a short one that other things have too, and `STAND_IN` or more for a second best. */
  readonly rank: number;
  /** A file's own description of the column says so, beyond its name. */
  readonly described?: boolean;
  /** A mixing ratio that may be by mass or by volume: usually the first, or as often one as the other. */
  readonly byMass?: 'usually' | 'perhaps';
  readonly geopotential?: boolean;
  readonly aboveGround?: boolean;
  readonly dry?: boolean;
}

interface Name extends Partial<Pick<Meaning, 'rank' | 'geopotential' | 'dry' | 'byMass'>> {
  /** The name is too vague without one of these units. */
  readonly only?: readonly Unit[];
}

/** The rank of a column that is used only where there is no other: a GPS height, or a dry pressure. */
export const STAND_IN = 4;

/** Only a short name speaks for it. */
export const isGuessed = ({ rank, unit, described }: Meaning): boolean => rank >= 1 && !unit && !described;

const HEIGHT = 'height|altitude|alt|hgt';
const VAPOUR = '(water)?vapou?r|wv|h2o';
const RATIO = 'mixingratio|mixratio|mixr|mr';

const NAMES = (
  [
    ['height', `(geometric|geom|geo|baro|barometric)?(${HEIGHT})|ht|hohe|hoehe|altura|hauteur`],
    [
      'height',
      `hght|gpm|gph|altgph|gh|zg|(geopotential|geopoten|geopot|geopo|geop|gp)(${HEIGHT})?`,
      { geopotential: true, rank: 0.25 },
    ],
    ['height', 'z|h', { rank: 1 }],
    ['height', `(gps|gnss)(reported)?(${HEIGHT})|(${HEIGHT})(gps|gnss|abovereferenceellipsoid)`, { rank: STAND_IN }],
    ['height', 'elevation|elev|level', { rank: STAND_IN + 2, only: ['km', 'm', 'ft'] }],
    [
      'pressure',
      '(total|air|atmospheric|atm|barometric|baro|static)?(pressure|press|pres|prs)(level)?|ptot(al)?|(luft)?druck|pression|presion',
    ],
    ['pressure', 'p|pair|plev|isobaric', { rank: 1 }],
    ['pressure', 'dry(air)?(pressure|press|pres)|pdry', { dry: true, rank: STAND_IN }],
    ['pressure', 'level|lev', { rank: STAND_IN + 2 }],
    ['temperature', '(air|ambient|drybulb)?(temperature|temp|tmp)|tdry|tair|drybulb|(luft)?temperatur|temperatura'],
    ['temperature', 't|ta', { rank: 1 }],
    [
      'vapour-density',
      `(${VAPOUR})dens(ity)?|abs(olute)?hum(idity)?|rho(v|w|${VAPOUR})|vapd|wvd|massconcentrationof(${VAPOUR})inair`,
    ],
    ['vapour-density', 'rho', { rank: 1 }],
    ['vapour-density', `${VAPOUR}|humidity|ah`, { rank: 1, only: ['g/m3', 'kg/m3', 'mg/m3'] }],
    ['vapour-density', `n?(${VAPOUR})(numberdensity)?`, { only: ['cm-3', 'm-3'] }],
    ['vapour-pressure', `(${VAPOUR}|vap)(partial)?(pressure|press|pres)(inair)?|ph2o|pwater`],
    ['vapour-pressure', `e|vp|${VAPOUR}`, { rank: 1, only: ['hPa', 'Pa', 'kPa'] }],
    ['specific-humidity', 'spec(ific)?hum(idity)?|spfh|shum|hus|sphum'],
    ['specific-humidity', 'q|qv|sh', { rank: 1 }],
    [
      'volume-mixing-ratio',
      `(${VAPOUR})?(volumemixingratio|vmr|molefraction)|(vmr|x)h2o|h2o|wvmrvol|molefractionof(${VAPOUR})inair`,
    ],
    [
      'volume-mixing-ratio',
      `(${VAPOUR})?(${RATIO})|${VAPOUR}|humidity`,
      { rank: 1, only: ['ppmv', 'ppbv', 'mol/mol'] },
    ],
    ['dew-point', '(dewpoint|dewpt|dewp|dwpt|dew|dpt)(temperature|temp)?|td|tdew|tdp|dwp|taupunkt|pointderosee'],
    ['dew-point', 'dp', { rank: 1 }],
    ['dew-point-depression', '(dewpoint|dewpt|dwpt|dp)(depression|depr|dep|spread)|dpdp|dpd|depression'],
    ['mixing-ratio', `(${VAPOUR}|humidity)?mass(${RATIO})|humidity(${RATIO})|mmr|qvapor|wvmrmass`],
    ['mixing-ratio', `(wv|h2o)(${RATIO})`, { byMass: 'perhaps' }],
    ['mixing-ratio', `(${VAPOUR})?(${RATIO})`, { byMass: 'usually' }],
    ['mixing-ratio', `r|w|rv|${VAPOUR}`, { rank: 1, only: ['g/kg', 'kg/kg', 'mg/kg'] }],
    [
      'relative-humidity',
      'rel(ative)?hum(idity)?|relh|rh|rhum|hur|(rel|relative)?(luft)?feuchte|(humidite|humedad)(relative|relativa)?',
    ],
    ['relative-humidity', 'humidity|hum|hu', { rank: 1 }],
    ['relative-humidity', 'r|u', { rank: 1, only: ['%'] }],
  ] as [Measure, string, Name?][]
).map(([holds, pattern, name]) => ({ holds, pattern: new RegExp(`^(?:${pattern})$`), ...name }));

const LABELS: readonly (readonly [Label, RegExp])[] = [
  ['time', /^(date|valid|launch|obs|observation)?(time|timestamp)(utc)?$|^valid(utc)?$/],
  ['date', /^date(utc)?$/],
  ['station', /^(station|site|stn|sounding|profile)(id|name|number)?$/],
  ['latitude', /^lat(itude)?(deg)?$/],
  ['longitude', /^(lon|long|longitude)(deg)?$/],
];

const SEA_LEVEL = /above(mean)?sealevel|amsl|msl|asl/;
const GROUND = /above(the)?(ground|surface)(level)?|agl/;

/** What a header such as `Temp (°C)`, `pres_hPa` or `RH` means, if it is one of the usual names. */
export function meaningOf(header: string): Meaning | undefined {
  const whole = keyOf(header);
  const label = LABELS.find(([, pattern]) => pattern.test(whole));
  if (label) return { holds: label[0], rank: 0 };
  const key = whole.replace(SEA_LEVEL, '').replace(GROUND, '');
  const aboveGround = GROUND.test(whole);
  for (let cut = key.length; cut > 0; cut--) {
    const unit = UNIT_OF_KEY.get(key.slice(cut));
    if (!unit && cut < key.length) continue;
    const name = NAMES.find(
      ({ holds, pattern, only }) =>
        (holds === 'height' || key === whole) &&
        (unit ? (only?.includes(unit) ?? unit in SCALES[holds]) : !only) &&
        pattern.test(key.slice(0, cut)),
    );
    if (!name) continue;
    const geopotential =
      name.holds === 'height' && (name.geopotential || unit === 'm2/s2' || /^gp/.test(key.slice(cut)));
    return {
      holds: name.holds,
      unit,
      rank: (name.rank ?? 0) + (aboveGround ? 2 * STAND_IN : 0),
      geopotential,
      aboveGround,
      dry: name.dry,
      byMass: unit && unit !== 'fraction' ? undefined : name.byMass,
    };
  }
  return undefined;
}

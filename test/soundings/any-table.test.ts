import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { ColumnError, InputError, readProfile, slantPath, type Atmosphere } from '../../src/index.js';
import { followed, outcomeOf } from './outcome.js';
import { AIR, CSV, text, type SampleAir } from './samples.js';

type Of = (air: SampleAir, i: number) => number;
interface Column {
  name: string;
  unit: string;
  form: string;
  of: Of;
}

const FORMS = ['$1 ($2)', '$1 [$2]', '$1_$2', '$1', '$1'];
const column = (names: string[], units: Record<string, Of>, forms = FORMS): fc.Arbitrary<Column> =>
  fc
    .record({
      name: fc.constantFrom(...names),
      unit: fc.constantFrom(...Object.keys(units)),
      form: fc.constantFrom(...forms),
    })
    .map((one) => ({ ...one, of: units[one.unit] }));

const lengths = (km: Of) => ({ km, m: (a, i) => 1e3 * km(a, i), ft: (a, i) => km(a, i) / 0.0003048 });
const degrees = (C: Of) => ({ C, K: (a, i) => C(a, i) + 273.15, F: (a, i) => 1.8 * C(a, i) + 32 });
const ratios = (of: Of) => ({ 'kg/kg': of, 'g/kg': (a, i) => 1e3 * of(a, i) });

const height = fc.oneof(
  column(
    ['altitude', 'Height', 'Alt', 'z', 'HeightMSL'],
    lengths((a) => a.km),
  ),
  column(
    ['hght', 'GeoPoAlt', 'gpheight', 'Geopot'],
    lengths((a) => a.gpm / 1e3),
  ),
);
const pressure = column(['pressure', 'P', 'Press', 'pres'], {
  hPa: (a) => a.hPa,
  Pa: (a) => 100 * a.hPa,
  kPa: (a) => a.hPa / 10,
});
const temperature = column(
  ['temperature', 'T', 'Temp', 'tdry'],
  degrees((a) => a.celsius),
);
const humidity = fc.oneof(
  column(['RH', 'Hu', 'humidity', 'relh'], { '%': (a) => 100 * a.rh, fraction: (a) => a.rh }),
  column(
    ['Dewpt', 'Dewp.', 'td', 'dp'],
    degrees((a) => a.dew),
  ),
  column(
    ['q', 'Qv', 'specific humidity'],
    ratios((a) => (0.622 * a.e) / (a.hPa - 0.378 * a.e)),
  ),
  column(
    ['mixr', 'WVMR', 'mixing ratio'],
    ratios((a) => (0.622 * a.e) / (a.hPa - a.e)),
  ),
  column(['WVMR', 'h2o', 'vmr'], { ppmv: (a) => (1e6 * a.e) / a.hPa, 'mol/mol': (a) => a.e / a.hPa }),
  column(['rho', 'absolute humidity'], { 'g/m3': (a) => a.rho, 'kg/m3': (a) => a.rho / 1e3 }),
  column(['vapour pressure'], { hPa: (a) => a.e, Pa: (a) => 100 * a.e }),
);
const BARE = ['$1'];
const extra = fc.oneof(
  humidity,
  height,
  column(
    ['GPSAlt', 'GpsHeightMSL'],
    lengths((a) => a.km - 0.035),
  ),
  column(
    ['height', 'Height AGL', 'z', 'h'],
    lengths((a) => a.km - AIR[0].km),
  ),
  column(['elevation', 'altitude'], { m: () => 88 }),
  column(
    ['Qv', 'Q', 'sh', 'dp', 'rho', 'Qp', 'flag'],
    { a: () => 1, b: () => 0, c: (_, i) => 1 + (i % 3), d: (_, i) => (i === 4 ? 9 : 1) },
    BARE,
  ),
  column(['t', 'time', 'level', 'h', 'p'], { a: (_, i) => i, b: (_, i) => 120 * i, c: (_, i) => 12 - i }, BARE),
  column(['u', 'w', 'r', 'wspd', 'e'], { 'm/s': (_, i) => 3 + ((7 * i) % 11) }),
  column(['rho'], { 'kg/m3': (a) => (0.3484 * a.hPa) / a.K }),
  column(['vapour pressure'], { hPa: (a) => a.e / a.rh }),
  column(['theta', 'Virt. Temp'], { K: (a) => a.K * (1000 / a.hPa) ** 0.286 }),
);

const tables = fc.record({
  columns: fc
    .tuple(
      height,
      pressure,
      temperature,
      column(['RH'], { '%': (a) => 100 * a.rh }),
      humidity,
      fc.array(extra, { maxLength: 4 }),
    )
    .map(([z, P, T, rh, other, extras]) =>
      // A saturation pressure that is called the vapour pressure can be told only beside a humidity that is named for certain.
      [z, P, T, extras.some(({ of }) => of(AIR[0], 0) === AIR[0].e / AIR[0].rh) ? rh : other, ...extras],
    )
    .chain((columns) => fc.shuffledSubarray(columns, { minLength: columns.length })),
  delimiter: fc.constantFrom(',', ';', '\t'),
  downward: fc.boolean(),
  errors: fc.array(
    fc.tuple(fc.nat(11), fc.nat(7), fc.constantFrom('#DIV/0!', '#N/A', '#VALUE!', '#REF!', '#NAME?', '#WERT!')),
    { maxLength: 1 },
  ),
});

const lossDb = (atmosphere: Atmosphere) => slantPath({ atmosphere, frequencyGHz: 30, elevationDeg: 30 }).totalDb;
/** Cheaper than the loss, and what it is made of. */
const airOf = ({ groundKm, airAt }: Atmosphere) => [
  1 + groundKm,
  ...[0.2, 0.9, 2, 5].flatMap((km) => Object.values(airAt(km))),
];

test('one profile, however it is written, gives the same loss or an error whose advice works', () => {
  const clean = readProfile(CSV);
  const rightDb = lossDb(clean);
  const isClean = (profile: Atmosphere) =>
    (profile.groundKm < 0.2 && airOf(profile).every((value, i) => Math.abs(value / airOf(clean)[i] - 1) < 1e-6)) ||
    Math.abs(lossDb(profile) / rightDb - 1) < 1e-3;
  const runs = Number(process.env.SKYLOSS_FUZZ_RUNS ?? 400);
  let read = 0;
  fc.assert(
    fc.property(tables, ({ columns, delimiter, downward, errors }) => {
      const header = columns.map(({ name, unit, form }) => `${name}|${unit}`.replace(/(.*)\|(.*)/, form));
      const written = (error?: string) => {
        const cells = AIR.map((air, i) => columns.map(({ of }) => String(Number(of(air, i).toPrecision(9)))));
        for (const [row, at, mark] of errors) cells[row][at % columns.length] = error ?? mark;
        const rows = cells
          .map((row) => row.join(delimiter))
          .map((row) => (delimiter === ';' ? row.replaceAll('.', ',') : row));
        return text(header.join(delimiter), ...(downward ? rows.toReversed() : rows));
      };
      const input = written();
      const outcome = outcomeOf(input);
      if (outcome instanceof InputError) {
        const isCured = outcome instanceof ColumnError && followed(outcome, input).some(isClean);
        if (!isCured && errors.length === 0) throw new Error(`no cure:\n${input}${outcome.message}`);
        return;
      }
      read++;
      if (isClean(outcome)) return;
      // A value that is lost may move the result, but only as an empty cell does, and a little.
      const blank = readProfile(written(''));
      const share = Math.abs(lossDb(outcome) / rightDb - 1);
      if (errors.length === 0 || lossDb(outcome) !== lossDb(blank) || share > 0.08)
        throw new Error(`${share} off:\n${input}${outcome.warnings.join('\n')}`);
    }),
    { seed: Number(process.env.SKYLOSS_FUZZ_SEED ?? 14), numRuns: runs, endOnFailure: true },
  );
  expect(read).toBeGreaterThan(0.75 * runs);
});

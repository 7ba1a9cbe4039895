import { AIR } from './samples.js';

const word = (value: number) => Buffer.from(Int32Array.of(value).buffer).swap32();
const float = (value: number) => Buffer.from(Float32Array.of(value).buffer).swap32();
const name = (text: string) => Buffer.concat([word(text.length), Buffer.from(text), Buffer.alloc(-text.length & 3)]);
const list = (tag: number, items: Buffer[][]) => [word(tag), word(items.length), ...items.flat()];

const attributes = (all: Record<string, string | number>) =>
  list(
    12,
    Object.entries(all).map(([key, value]) => [
      name(key),
      ...(typeof value === 'string' ? [word(2), name(value)] : [word(5), word(1), float(value)]),
    ]),
  );

/** The sample in ARM's layout (NetCDF-3, a record a level), then a level that is missing and one that is marked bad. */
export function armSample() {
  const variables: [string, string, number[]][] = [
    ['time_offset', 'seconds since 2021-07-05 00:00:00 0:00', [...AIR.map((_, i) => 39_720 + 300 * i), 44_000, 44_300]],
    ['pres', 'hPa', [...AIR.map(({ hPa }) => hPa), 90, 80]],
    ['tdry', 'degC', [...AIR.map(({ celsius }) => celsius), -9999, 60]],
    ['qc_tdry', 'unitless', [...AIR.map(() => 8), 0, 4]],
    ['dp', 'degC', [...AIR.map(({ dew }) => dew), -85, -85]],
    ['lat', 'degree_N', new Array(14).fill(47.5)],
    ['alt', 'm', [...AIR.map(({ km }) => 1e3 * km), 17_200, 17_900]],
  ];
  const header = (start: number) =>
    Buffer.concat([
      Buffer.from('CDF\x01'),
      word(14),
      ...list(10, [[name('time'), word(0)]]),
      ...attributes({ site_id: 'vrt', facility_id: 'M1' }),
      ...list(
        11,
        variables.map(([key, units], i) => [
          name(key),
          word(1),
          word(0),
          ...attributes({ units, missing_value: -9999 }),
          word(5),
          word(4),
          word(start + 4 * i),
        ]),
      ),
    ]);
  const records = variables[0][2].flatMap((_, level) => variables.map(([, , values]) => float(values[level])));
  return Buffer.concat([header(header(0).length), ...records]);
}

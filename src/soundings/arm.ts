import { InputError, truncated } from '../input/errors.js';
import { padded } from '../formats/netcdf/big-endian.js';
import {
  bytesPerValue,
  decodeValues,
  parseClassicHeader,
  TEXT_TYPE,
  type ClassicHeader,
  type ClassicVariable,
} from '../formats/netcdf/classic-header.js';
import { isoTime } from '../formats/netcdf/time.js';
import { numberAttribute, product, textAttribute } from '../formats/netcdf/types.js';
import { meaningOf } from './table/names.js';
import { soundingsOfTable } from './table/soundings.js';
import { checkRowCount, MAX_TABLE_BYTES } from '../formats/table/table.js';
import type { Format } from './types.js';

/** Of ARM's quality bits, the first three are "Bad": missing, under the least valid value, over the greatest. */
const BAD_BITS = 0b111;

const isRecord = ({ dimensions }: ClassicVariable): boolean => dimensions[0]?.length === 0;

/** The values of a variable that has at most one dimension, unpacked, with NaN for those that are missing. */
function valuesOf(bytes: Uint8Array, header: ClassicHeader, variable: ClassicVariable): number[] {
  const width = bytesPerValue(variable.type);
  const recordBytes = header.variables
    .filter(isRecord)
    .reduce(
      (sum, { type, dimensions }) =>
        sum + padded(bytesPerValue(type) * product(dimensions.slice(1).map(({ length }) => length))),
      0,
    );
  const stride = isRecord(variable) ? recordBytes : width;
  const streamed = Math.floor((bytes.length - variable.offset - width) / stride) + 1;
  const count = isRecord(variable) ? (header.recordCount ?? streamed) : (variable.dimensions[0]?.length ?? 1);
  if (count < 0 || count > streamed) throw truncated(`byte ${bytes.length}`, `its header announces ${count} levels`);
  checkRowCount(count);
  const packed = new Uint8Array(padded(count * width));
  for (let i = 0, at = variable.offset; i < count; i++, at += stride)
    packed.set(bytes.subarray(at, at + width), i * width);
  const [missing, fill, scale = 1, offset = 0] = ['missing_value', '_FillValue', 'scale_factor', 'add_offset'].map(
    (name) => numberAttribute(variable, name),
  );
  return Array.from(decodeValues(variable.type, packed.buffer, count), (value) =>
    value === missing || value === fill ? NaN : value * scale + offset,
  );
}

/** The radiosonde files of the US Department of Energy's ARM facility, and any NetCDF-3 file with one value a level. */
export const arm: Format = {
  title: 'NetCDF',
  takes: 'columns',
  recognises: (head) => head.startsWith('CDF') && [1, 2, 5].includes(head.charCodeAt(3)),
  soundings(content, options) {
    const [start] = content.pieces();
    if (parseClassicHeader(start)?.variables.some(({ dimensions }) => dimensions.length > 2)) {
      throw new InputError('this NetCDF file holds a grid, not a sounding; give it to --weather, with --lat and --lon');
    }
    const bytes = content.bytes(MAX_TABLE_BYTES);
    const header = parseClassicHeader(bytes);
    if (!header) throw truncated(`byte ${bytes.length}`, 'its NetCDF header is incomplete or damaged');
    const numeric = header.variables.filter(({ type, dimensions }) => type !== TEXT_TYPE && dimensions.length <= 1);
    const named = (name: string): ClassicVariable | undefined => numeric.find((variable) => variable.name === name);
    const along = numeric.find(
      ({ name, dimensions }) => dimensions.length === 1 && /^(pressure|height)$/.test(meaningOf(name)?.holds ?? ''),
    )?.dimensions[0];
    if (!along) throw new InputError('this NetCDF file is no sounding: it has no series of pressures or heights');

    const series = numeric.filter(({ name, dimensions }) => dimensions[0] === along && !/^(qc_|time)/.test(name));
    checkRowCount(along.length || (header.recordCount ?? 0), series.length);
    const columns = series.map((variable) => {
      const quality = named(`qc_${variable.name}`);
      const bits = quality && valuesOf(bytes, header, quality);
      // Seven digits are all that single precision has, and are what the instrument reported.
      return valuesOf(bytes, header, variable).map((value, i) =>
        (bits?.[i] ?? 0) & BAD_BITS ? '' : String(variable.type === 5 ? Number(value.toPrecision(7)) : value),
      );
    });
    const names = series.map((variable) => {
      const unit = textAttribute(variable, 'units').replace(/^meters above .*/i, 'm');
      return unit && !/^degrees?_?[NE]/i.test(unit) ? `${variable.name} (${unit})` : variable.name;
    });
    const clock = named('time_offset') ?? named('time');
    const time = clock && isoTime(valuesOf(bytes, header, clock)[0], textAttribute(clock, 'units'), '');
    const rows = (columns[0] ?? []).map((_, i) => ({ cells: columns.map((cells) => cells[i]), place: i + 1 }));
    const station =
      ['site_id', 'facility_id']
        .map((name) => textAttribute({ attributes: header.attributes ?? {} }, name))
        .join(' ')
        .trim() || undefined;
    return soundingsOfTable({ names, rows, placeName: 'level', station, time, warnings: [] }, 'arm', options);
  },
};

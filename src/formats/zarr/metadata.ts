// What Python's writers put in a store's JSON, and zarrita does not expect.
import type { Attributes } from '../netcdf/types.js';

const TIME_UNITS: Readonly<Record<string, string | undefined>> = {
  D: 'd',
  h: 'h',
  m: 'min',
  s: 's',
  ms: 'ms',
  us: 'us',
  ns: 'ns',
};

/** As much of `.zarray` (version 2) or `zarr.json` (version 3) as is looked at here. */
export interface Metadata {
  readonly node_type?: string;
  readonly shape?: readonly number[];
  readonly dtype?: unknown;
  readonly data_type?:
    string | { readonly name?: string; readonly configuration?: { unit?: string; scale_factor?: number } };
  readonly fill_value?: unknown;
  readonly compressor?: { readonly id?: string } | null;
  readonly codecs?: readonly { readonly name?: string; readonly configuration?: Metadata }[];
  readonly dimension_names?: unknown;
  readonly attributes?: Readonly<Record<string, unknown>>;
}

/** Python writes NaN and Infinity bare, which JSON does not allow. They become strings, as Zarr spells them. */
export function parseMetadata(bytes: Uint8Array): Record<string, unknown> {
  const quoted = new TextDecoder()
    .decode(bytes)
    .replace(/"[^"\\]*(?:\\.[^"\\]*)*"|NaN|-?Infinity/g, (token) => (token.startsWith('"') ? token : `"${token}"`));
  const parsed: unknown = JSON.parse(quoted);
  if (typeof parsed !== 'object' || parsed === null) throw new SyntaxError('it is not an object');
  return parsed as Record<string, unknown>;
}

export function attributesOf(given: Metadata['attributes'] = {}): Attributes {
  const entries = Object.entries(given).flatMap(([name, value]): [string, Attributes[string]][] => {
    if (typeof value === 'string' || typeof value === 'boolean') return [[name, String(value)]];
    const numbers = [value].flat().map((one) => (/^(NaN|-?Infinity)$/.test(String(one)) ? Number(one) : one));
    return numbers.every((one) => typeof one === 'number') ? [[name, numbers]] : [];
  });
  return Object.fromEntries(entries);
}

/** NumPy's dates and durations are 64-bit integers. This gives them that type, and CF's units. */
export function withPlainTimes(metadata: Metadata): Metadata {
  const { dtype, data_type: type } = metadata;
  const isPlain = typeof type !== 'object' || (type.configuration?.scale_factor ?? 1) !== 1;
  const spelled = isPlain ? String(dtype) : `<${type.name} [${type.configuration?.unit}]`;
  const [, order, kind, unit] = /^([<>])(M8|m8|numpy\.\w+64 )\[(\w+)]$/.exec(spelled) ?? [];
  if (!TIME_UNITS[unit]) return metadata;
  const units = TIME_UNITS[unit] + (/M8|datetime/.test(kind) ? ' since 1970-01-01' : '');
  const attributes = { ...metadata.attributes, units, calendar: 'proleptic_gregorian' };
  return { ...metadata, ...(isPlain ? { dtype: `${order}i8` } : { data_type: 'int64' }), attributes, fill_value: 0 };
}

/**
 * CF's `_FillValue`. In version 3 xarray keeps it as an attribute, a float64 in base64, and in version 2 as the array's
 * own fill value. That is 0 unless a writer says otherwise, so 0 marks nothing but in packed values.
 */
export function fillMarkOf({ dtype, fill_value: fill, attributes = {} }: Metadata): number | undefined {
  const { _FillValue: stated, scale_factor: scale } = attributes;
  if (typeof stated === 'string' && /^[\w+/]{11}=$/.test(stated))
    return new DataView(Uint8Array.from(atob(stated), (byte) => byte.charCodeAt(0)).buffer).getFloat64(0, true);
  if (stated !== undefined) return Number(stated ?? NaN);
  const isMark = fill !== null && fill !== undefined && (fill !== 0 || (dtype !== undefined && scale !== undefined));
  return isMark ? Number(fill) : undefined;
}

/** Whether a chunk, as it is stored, begins with Blosc's header. */
export function isBlosc({ compressor, codecs = [] }: Metadata): boolean {
  const last = codecs.findLast(({ name }) => name !== 'crc32c');
  if (last?.name === 'sharding_indexed') return isBlosc(last.configuration ?? {});
  return /blosc$/.test(compressor?.id ?? last?.name ?? '');
}

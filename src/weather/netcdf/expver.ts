// A download that spans ERA5 and its early release has both versions of each field, and each time is in only one.
import type { Dataset, Variable } from '../../formats/netcdf/types.js';
import { derivedLike, readDecoded, type Coded } from '../derived.js';
import { codingOf } from './coding.js';

const SUFFIXED = /^(.+)_000\d$/;
const PACKING = /^(scale_factor|add_offset|_FillValue|missing_value|valid_\w+|_Unsigned)$/;

/** Each value is that of the first version that has one. */
function merged(model: Variable, versions: readonly Coded[]): Variable {
  return {
    ...model,
    attributes: Object.fromEntries(Object.entries(model.attributes).filter(([key]) => !PACKING.test(key))),
    ...derivedLike(model, async (start, count) => {
      let values = await readDecoded(versions[0], start, count);
      for (const version of versions.slice(1)) {
        if (!values.includes(NaN)) break;
        const later = await readDecoded(version, start, count);
        values = values.map((value, i) => (Number.isNaN(value) ? later[i] : value));
      }
      return values;
    }),
  };
}

function withoutDimension(variable: Variable): Variable {
  const d = variable.dimensions.indexOf('expver');
  if (d < 0 || variable.shape.length < 3 || !(variable.shape[d] > 1 && variable.shape[d] < 10)) return variable;
  const model = {
    ...variable,
    dimensions: variable.dimensions.toSpliced(d, 1),
    shape: variable.shape.toSpliced(d, 1),
    chunkShape: variable.chunkShape?.toSpliced(d, 1),
  };
  const versions = Array.from({ length: variable.shape[d] }, (_, version): Coded => {
    const read: Variable['read'] = (start, count) =>
      variable.read(start.toSpliced(d, 0, version), count.toSpliced(d, 0, 1));
    return { variable: { ...model, read }, coding: codingOf(variable) };
  });
  return merged(model, versions);
}

/** Joins the versions, whether they lie along a dimension `expver` or have names such as `t_0001` and `t_0005`. */
export function withMergedVersions(dataset: Dataset): Dataset {
  const groups = new Map<string, Variable[]>();
  const others = dataset.variables.filter((variable) => {
    const stem = SUFFIXED.exec(variable.name)?.[1];
    const key = `${stem} ${variable.dimensions}`;
    if (stem) groups.set(key, [...(groups.get(key) ?? []), variable]);
    return !stem;
  });
  const joined = [...groups.values()].map((group) => {
    const versions = group.toSorted((a, b) => (a.name < b.name ? -1 : 1));
    const model = { ...versions[0], name: versions[0].name.replace(SUFFIXED, '$1') };
    return merged(
      model,
      versions.map((variable) => ({ variable, coding: codingOf(variable) })),
    );
  });
  return { ...dataset, variables: [...others.map(withoutDimension), ...joined] };
}

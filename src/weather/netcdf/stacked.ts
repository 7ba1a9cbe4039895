import { product, type Dataset, type Variable } from '../../formats/netcdf/types.js';

/** wgrib2 writes 0.4 hPa as `0D4mb`. */
const ON_ONE_LEVEL = /^([A-Z]+)_(\d+(?:D\d+)?)mb$/;

/** One variable with a new first dimension of pressure, and that dimension's coordinates. */
function stack(name: string, layers: readonly Variable[]): Variable[] {
  const levelsHPa = Float64Array.from(layers, (layer) => Number(ON_ONE_LEVEL.exec(layer.name)?.[2].replace('D', '.')));
  const axis = `${name}_levels`;
  const [first] = layers;
  return [
    {
      name: axis,
      dimensions: [axis],
      shape: [layers.length],
      bytesPerValue: 8,
      type: 'float64',
      attributes: { units: 'hPa' },
      read: async () => levelsHPa,
    },
    {
      ...first,
      name,
      dimensions: [axis, ...first.dimensions],
      shape: [layers.length, ...first.shape],
      chunkShape: first.chunkShape && [1, ...first.chunkShape],
      async read([lowest, ...start], [depth, ...count]) {
        const values = new Float32Array(depth * product(count));
        for (let k = 0; k < depth; k++) values.set(await layers[lowest + k].read(start, count), k * product(count));
        return values;
      },
    },
  ];
}

/** `wgrib2 -netcdf` gives GFS a variable for each level, such as `TMP_500mb`. This joins them. */
export function withStackedLevels(dataset: Dataset): Dataset {
  const groups = new Map<string, Variable[]>();
  const others = dataset.variables.filter((variable) => {
    const name = variable.attributes.scale_factor ? undefined : ON_ONE_LEVEL.exec(variable.name)?.[1];
    if (name) groups.set(name, [...(groups.get(name) ?? []), variable]);
    return !name;
  });
  return { ...dataset, variables: [...others, ...[...groups].flatMap(([name, layers]) => stack(name, layers))] };
}

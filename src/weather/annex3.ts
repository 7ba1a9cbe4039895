import { InputError } from '../quantities/errors.js';
import { readBytes, type ByteSource } from '../formats/netcdf/byte-source.js';
import { chooseStep } from './choose-step.js';
import type { WeatherSource } from './types.js';

const NAME = 'P.835 Annex 3';
const STEP_DEG = 1.5;
const [ROWS, STORED_COLUMNS, LEVELS, MONTHS] = [121, 241, 32, 12];
const RECORD_BYTES = 4 * LEVELS * MONTHS;
const FILE_BYTES = ROWS * STORED_COLUMNS * RECORD_BYTES;
const HOURS = ['00', '06', '12', '18'];

export const isAnnex3File = (name: string): boolean => /^(hght|(pres|temp|vapd)_(00|06|12|18))\.bin$/i.test(name);

const filesAt = (hour: string): string[] => ['hght.bin', `pres_${hour}.bin`, `temp_${hour}.bin`, `vapd_${hour}.bin`];

/**
 * The monthly mean profiles of P.835-4 to -6, Annex 3. Its times have the year 0000, since they belong to none.
 * Not checked against the text: that vapd_*.bin and hght.bin are ordered as the other files are, and that edition 5 has
 * this set. None of ITU's files was tried.
 */
export function annex3Source(sources: readonly ByteSource[], dryAir: boolean): Omit<WeatherSource, 'close'> {
  const byName = new Map(sources.map((source) => [source.name.toLowerCase(), source]));
  for (const { name, size } of sources) {
    if (!isAnnex3File(name))
      throw new InputError(`${name} is not one of the files of ${NAME}, and cannot be mixed with them`);
    if (size !== FILE_BYTES)
      throw new InputError(`${name} has ${size} bytes, not the ${FILE_BYTES} of a file of ${NAME}; was it cut short?`);
  }
  const hours = HOURS.filter((hour) => filesAt(hour).every((name) => byName.has(name)));
  if (hours.length === 0) {
    const hour = HOURS.find((some) => sources.some(({ name }) => name.includes(some))) ?? HOURS[0];
    throw new InputError(
      `${NAME} also needs ${filesAt(hour)
        .filter((name) => !byName.has(name))
        .join(', ')}; give the folder that holds them all`,
    );
  }
  const times = Array.from({ length: MONTHS }, (_, m) =>
    hours.map((hour) => `0000-${String(m + 1).padStart(2, '0')}-15T${hour}:00:00Z`),
  ).flat();

  return {
    name: NAME,
    times,
    latitudesDeg: Float64Array.from({ length: ROWS }, (_, i) => 90 - STEP_DEG * i),
    longitudesDeg: Float64Array.from({ length: STORED_COLUMNS - 1 }, (_, j) => STEP_DEG * j),
    step(choice = {}) {
      if (choice.month === undefined && choice.time === undefined) {
        throw new InputError(
          `${NAME} holds monthly means: give a month, and as the time one of the hours ${hours.join(', ')}`,
          'month',
        );
      }
      const { index, warnings } = chooseStep(NAME, times, choice);
      const month = Math.floor(index / hours.length);
      const files = filesAt(hours[index % hours.length]).map((name) => byName.get(name) as ByteSource);
      return {
        time: times[index],
        maxLevels: LEVELS,
        hasGround: true,
        hasHeights: true,
        warnings: [
          ...warnings,
          `the air is assumed above the top level of ${NAME}, about 30 km up: it follows the global atmosphere`,
        ],
        async load(row, longitudeIndices) {
          const west = longitudeIndices.reduce((a, b) => Math.min(a, b));
          const count = longitudeIndices.reduce((a, b) => Math.max(a, b)) - west + 1;
          const parts = await Promise.all(
            files.map((file) => readBytes(file, (row * STORED_COLUMNS + west) * RECORD_BYTES, count * RECORD_BYTES)),
          );
          const [z, P, T, rho] = parts.map((bytes) => new DataView(bytes.buffer));
          return (place, _, column) => {
            for (let k = 0; k < LEVELS; k++) {
              const at = (longitudeIndices[place] - west) * RECORD_BYTES + 4 * (k * MONTHS + month);
              column.heightKm[k] = z.getFloat32(at) / 1e3;
              column.totalPressureHPa[k] = P.getFloat32(at);
              column.temperatureK[k] = T.getFloat32(at);
              column.vapourDensityGM3[k] = dryAir ? 0 : Math.max(0, rho.getFloat32(at));
            }
            column.count = column.totalPressureHPa[0] > 0 ? LEVELS : 0;
            column.groundKm = column.heightKm[0];
            column.hasGaps = false;
          };
        },
      };
    },
  };
}

import type { InstrumentSweep } from '../../engine/instrument/sweep.js';
import type { Cell, Report, Row } from './report.js';

/** A column, by the ray and the frequency of each row. */
export type SweepColumn = readonly [name: string, cell: (ray: number, frequency: number) => Cell];

/** The columns of the `slant` command, then `more`. Rows run through frequency fastest. */
export function sweepTable(
  sweep: InstrumentSweep,
  more: readonly SweepColumn[] = [],
): Report & { rows: Iterable<Row> } {
  const [rays, width] = sweep.shape;
  const ofCells = (name: string, values?: Float64Array): SweepColumn[] =>
    values ? [[name, (ray, frequency) => values[ray * width + frequency]]] : [];
  const columns: SweepColumn[] = [
    ['frequency_ghz', (_, frequency) => sweep.frequenciesGHz[frequency]],
    ['elevation_deg', (ray) => sweep.elevationDeg[ray]],
    ...ofCells('total_db', sweep.totalDb),
    ...ofCells('oxygen_db', sweep.oxygenDb),
    ...ofCells('water_vapour_db', sweep.waterVapourDb),
    ['bending_deg', (ray) => sweep.bendingDeg[ray]],
    ['excess_path_m', (ray) => sweep.excessPathM[ray]],
    ['status', (ray) => sweep.status[ray]],
    ...ofCells('downwelling_k', sweep.downwellingK),
    ...ofCells('upwelling_k', sweep.upwellingK),
    ...ofCells('downwelling_tb_k', sweep.downwellingTbK),
    ...ofCells('upwelling_tb_k', sweep.upwellingTbK),
    ...ofCells('opacity_np', sweep.opacityNp),
    ...ofCells('transmission', sweep.transmission),
    ...ofCells('phase_deg', sweep.phaseDeg),
    ...more,
  ];
  function* rows(): Generator<Row> {
    for (let ray = 0; ray < rays; ray++) {
      for (let frequency = 0; frequency < width; frequency++) yield columns.map(([, cell]) => cell(ray, frequency));
    }
  }
  return { columns: columns.map(([name]) => name), rows: { [Symbol.iterator]: rows }, origin: sweep };
}

import type { InstrumentSweep } from '../engine/instrument/sweep.js';
import type { RayGeometry } from '../path/ray.js';
import type { Cell, Report, Row } from './report.js';

/** A column, by the ray and the frequency of each row. */
export type SweepColumn = readonly [name: string, cell: (ray: number, frequency: number) => Cell];

/** The kind of path, which decides the columns of its rays' shape. */
export interface PathKind {
  /** Asks for them all. */
  readonly geometry?: boolean;
  /** Its apparent elevation is worked out, not given. */
  readonly isAimed: boolean;
  readonly hasFarEnd: boolean;
  readonly maySink?: boolean;
}

export type GeometryColumn = readonly [name: string, key: keyof RayGeometry];

export function geometryColumnsOf({ geometry, isAimed, hasFarEnd, maySink }: PathKind): GeometryColumn[] {
  const candidates: [GeometryColumn, boolean | undefined][] = [
    [['free_space_elevation_deg', 'freeSpaceElevationDeg'], isAimed],
    [['reciprocal_elevation_deg', 'reciprocalElevationDeg'], hasFarEnd],
    [['grazing_height_km', 'grazingHeightKm'], maySink],
    [['trapped_at_km', 'trappedAtKm'], false],
  ];
  return candidates.filter(([, relevant]) => geometry || relevant).map(([column]) => column);
}

/** The columns of the `slant` command. */
export function sweepColumns(sweep: InstrumentSweep): SweepColumn[] {
  const [, width] = sweep.shape;
  const ofCells = (name: string, values?: Float64Array): SweepColumn[] =>
    values ? [[name, (ray, frequency) => values[ray * width + frequency]]] : [];
  return [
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
  ];
}

/** The columns of the `slant` command, then `more`. Rows run through frequency fastest. */
export function sweepTable(
  sweep: InstrumentSweep,
  more: readonly SweepColumn[] = [],
): Report & { rows: Iterable<Row> } {
  const [rays, width] = sweep.shape;
  const columns = [...sweepColumns(sweep), ...more];
  function* rows(): Generator<Row> {
    for (let ray = 0; ray < rays; ray++) {
      for (let frequency = 0; frequency < width; frequency++) yield columns.map(([, cell]) => cell(ray, frequency));
    }
  }
  return { columns: columns.map(([name]) => name), rows: { [Symbol.iterator]: rows }, origin: sweep };
}

import type { ColumnBatch, Columns, Solver } from '../engine/types.js';
import type { WeatherColumn } from '../engine/columns/weather-column.js';
import type { Air } from '../air/parcel.js';
import { ductsIn, strongestDuct } from '../refractivity/ducts.js';
import { modifiedRefractivityM, refractivityN } from '../air/refractivity-terms.js';
import { NO_DATA, SPECTRA, type MapDraft } from './draft.js';
import { GEOSTATIONARY_HEIGHT_KM } from '../path/geostationary.js';
import type { MapQuantity } from './quantities.js';
import { writeFromStation } from './station.js';

const MAX_COLUMNS = 2 ** 15;
const MAX_RESULTS = 2 ** 20;
const MAX_LEVELS = 2 ** 21;

/** Columns on their way to the solver, each with its cell of the map. Its buffers serve batch after batch. */
export class CellBatch implements ColumnBatch {
  count = 0;
  /** How many of the columns solved so far were sound. */
  soundCount = 0;
  readonly capacity: number;
  readonly levelCounts: Int32Array;
  readonly heightKm: Float32Array;
  readonly totalPressureHPa: Float32Array;
  readonly temperatureK: Float32Array;
  readonly vapourDensityGM3: Float32Array;
  private readonly cells: Int32Array;
  private readonly elevationsDeg: Float64Array;

  constructor(
    private readonly draft: MapDraft,
    readonly stride: number,
  ) {
    const most = Math.ceil(Math.min(MAX_COLUMNS, MAX_RESULTS / draft.planeCount, MAX_LEVELS / stride));
    this.capacity = Math.ceil(draft.cellCount / Math.ceil(draft.cellCount / most));
    const levels = (): Float32Array => new Float32Array(this.capacity * stride);
    this.heightKm = levels();
    this.totalPressureHPa = levels();
    this.temperatureK = levels();
    this.vapourDensityGM3 = levels();
    this.levelCounts = new Int32Array(this.capacity);
    this.cells = new Int32Array(this.capacity);
    this.elevationsDeg = new Float64Array(this.capacity);
  }

  /** A column that does not reach down to its station is left out, so that its cell stays `no-data`. */
  add(cell: number, column: WeatherColumn, stationKm: number, elevationDeg: number): void {
    const levelCount = writeFromStation(column, stationKm, this, this.count * this.stride);
    if (levelCount === 0) return;
    this.levelCounts[this.count] = levelCount;
    this.cells[this.count] = cell;
    this.elevationsDeg[this.count++] = elevationDeg;
  }

  /** Solves the columns, puts their results in the map and starts anew. */
  async flush(solver: Solver, cellsDone: number): Promise<void> {
    const { draft, count, stride } = this;
    if (count === 0) return;
    const { request } = draft;
    const elevations = this.elevationsDeg.subarray(0, count);
    const result = await solver.columns({
      ...request.run,
      columns: {
        stride,
        levelCounts: this.levelCounts.subarray(0, count),
        heightKm: this.heightKm.subarray(0, count * stride),
        totalPressureHPa: this.totalPressureHPa.subarray(0, count * stride),
        temperatureK: this.temperatureK.subarray(0, count * stride),
        vapourDensityGM3: this.vapourDensityGM3.subarray(0, count * stride),
      },
      ...(request.satelliteLongitudeDeg === undefined
        ? { elevationsDeg: elevations }
        : { freeSpaceElevationsDeg: elevations, toHeightKm: GEOSTATIONARY_HEIGHT_KM }),
      brightness: draft.values.downwellingK !== undefined,
      onProgress: draft.progressUpTo(cellsDone),
    });
    draft.record(result);
    this.scatter(result);
    this.measureAir(result.statusCodes);
    this.count = 0;
  }

  private scatter(result: Columns): void {
    const { draft, cells, count } = this;
    const copy = (target: Float64Array | undefined, source: Float64Array | undefined, plane = 0): void => {
      if (!target || !source) return;
      for (let c = 0; c < count; c++) target[plane * draft.cellCount + cells[c]] = source[plane * count + c];
    };
    for (const name of SPECTRA) for (let f = 0; f < draft.planeCount; f++) copy(draft.values[name], result[name], f);
    copy(draft.values.excessPathM, result.excessPathM);
    copy(draft.values.columnarVapourKgM2, result.columnarVapourKgM2);
    if (draft.request.satelliteLongitudeDeg !== undefined) copy(draft.elevationDeg, result.elevationDeg);
    for (let c = 0; c < count; c++) {
      draft.setStatus(cells[c], result.statusCodes[c]);
      if (result.statusCodes[c] !== NO_DATA) this.soundCount++;
    }
  }

  private airAt(at: number): Air {
    return {
      totalPressureHPa: this.totalPressureHPa[at],
      temperatureK: this.temperatureK[at],
      vapourDensityGM3: this.vapourDensityGM3[at],
    };
  }

  private measureAir(statusCodes: Uint8Array): void {
    const { draft, cells, count, stride, heightKm } = this;
    const fill = (name: MapQuantity, of: (at: number, c: number) => number): void => {
      const target = draft.values[name];
      for (let c = 0; target && c < count; c++) if (statusCodes[c] !== NO_DATA) target[cells[c]] = of(c * stride, c);
    };
    fill('groundHeightKm', (at) => heightKm[at]);
    fill('temperatureK', (at) => this.temperatureK[at]);
    fill('vapourDensityGM3', (at) => this.vapourDensityGM3[at]);
    fill('refractivityN', (at) => refractivityN(this.airAt(at)));

    const [heightsM, M] = [new Float64Array(stride), new Float64Array(stride)];
    fill('ductStrengthMUnits', (at, c) => {
      let humid = 0;
      for (let k = at; k < at + this.levelCounts[c]; k++) {
        heightsM[humid] = 1e3 * (heightKm[k] - heightKm[at]);
        M[humid] = modifiedRefractivityM(refractivityN(this.airAt(k)), heightKm[k] - heightKm[at]);
        if (!Number.isNaN(M[humid])) humid++;
      }
      return strongestDuct(ductsIn(heightsM, M, humid))?.strengthMUnits ?? 0;
    });
  }
}

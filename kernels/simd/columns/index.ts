// Whole columns, from a band's planes to a few numbers each.
import { add, all } from '../vector';
import * as C from '../../column-plan';
import { settleHeights } from './heights';
import { anyLive, band, doubt, pick, whole } from './lanes';
import * as M from './layout';
import { readLevels } from './levels';
import { aim, look, trace } from './ray';
import { describeSpans, needsLayers } from './spans';
import { placeStation } from './station';
import { answer, sumSpectrum, weigh } from './sums';
import { endAt, laySlabs } from './walk';

/** Under this clearance in km, about 1.8 degrees, a ray can tell P.676's layers from continuous air. */
const LEAST_EVEN_LIFT: f32 = 3;

/* @inline */
function code(value: i32): v128 {
  return f32x4.splat(<f32>value);
}

function solveQuad(w: usize, column: i32): void {
  v128.store(w, all(0), M.DOUBT);
  v128.store(w, all(0), M.GAPS);
  const isIncomplete = readLevels(w, column);
  settleHeights(w, isIncomplete);
  placeStation(w);
  describeSpans(w, isIncomplete);
  look(w, column);

  const byLayers =
    !band(M.FIT_AIR) || anyLive(w, f32x4.lt(v128.load(w, M.LIFT), all(LEAST_EVEN_LIFT))) || anyLive(w, needsLayers(w));
  const end = laySlabs(w, byLayers);
  if (whole(C.LOOK_KIND) !== C.APPARENT) aim(w, end, byLayers);
  trace(w, end, v128.load(w, M.ELEVATION), byLayers, false);
  doubt(w, v128.load(w, M.DUCTED));
  weigh(w, end, column);
  for (let frequency = 0; frequency < whole(C.FREQUENCY_COUNT); frequency++)
    sumSpectrum(w, endAt(w, end, frequency), column, frequency);

  const verdict = pick(v128.load(w, M.HIDDEN), code(C.HIDDEN), code(C.SOLVED));
  const isUnderground = f32x4.lt(v128.load(w, M.STATION), v128.load(w, M.GROUND));
  answer(C.VERDICT, column, pick(v128.load(w, M.DOUBT), code(C.DOUBTFUL), verdict));
  answer(
    C.REMARKS,
    column,
    add(v128.and(v128.load(w, M.GAPS), code(C.HAS_GAPS)), v128.and(isUnderground, code(C.IS_UNDERGROUND))),
  );
  answer(C.STATION_HEIGHT, column, v128.load(w, M.STATION));
  answer(C.STATION_PRESSURE, column, v128.load(w + M.LEVELS, M.P));
  answer(C.STATION_TEMPERATURE, column, v128.load(w + M.LEVELS, M.T));
  answer(C.STATION_DENSITY, column, v128.load(w + M.LEVELS, M.RHO));
  answer(C.ELEVATION, column, v128.load(w, M.ELEVATION));
}

export function columnsChunk(chunk: i32, scratch: usize): void {
  const end = min((chunk + 1) * M.COLUMNS_PER_CHUNK, band(M.COUNT));
  for (let column = chunk * M.COLUMNS_PER_CHUNK; column < end; column += 4) solveQuad(scratch, column);
}

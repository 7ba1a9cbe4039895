import { columnsChunk } from './columns/index';
import { job } from './job';
import * as L from './layout';
import { pointsChunk } from './optics/points';
import { parametersChunk, stackChunk } from './stacks';

/** Does one chunk of the job, if any is left. The job is read only once a chunk is claimed, when it cannot change. */
export function workOnChunk(thread: i32): bool {
  const chunk = atomic.sub<i32>(4 * L.CHUNKS_UNCLAIMED, 1) - 1;
  if (chunk < 0) return false;
  const kernel = job(L.KERNEL);
  const scratch: usize = job(L.SCRATCH) + thread * job(L.SCRATCH_BYTES);
  if (kernel === L.PARAMETERS_KERNEL) parametersChunk(chunk);
  else if (kernel === L.POINTS_KERNEL) pointsChunk(chunk, scratch);
  else if (kernel === L.COLUMNS_KERNEL) columnsChunk(chunk, scratch);
  else stackChunk(chunk, scratch);
  atomic.sub<i32>(4 * L.CHUNKS_UNFINISHED, 1);
  return true;
}

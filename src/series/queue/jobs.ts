// One run is one flow. `pieces` waits for every piece, then adds the summaries as further children of `run`:
//
//     run <- pieces <- piece 0, piece 1, ...
//         <- summary 0, summary 1, ...
import { isAbsolute } from 'node:path';
import type { FlowJob } from 'bullmq';
import { InputError, shown } from '../../quantities/errors.js';
import { checkedChoice, checkOptions } from '../../quantities/options.js';
import { checkedPercents } from '../percents.js';
import type { Stage, WorkFolder } from '../work/folder.js';
import { digestOf } from '../digest.js';
import { WORK_FORMAT, WORK_FORMATS } from '../work/manifest.js';
import { ATTEMPTS, FIRST_RETRY_MS, leadingParts } from '../work/parts.js';

export const QUEUE_NAME = 'skyloss-stats';

const JOB_NAMES = ['run', 'pieces', 'piece', 'summary'] as const;
export type JobName = (typeof JOB_NAMES)[number];

export const JOB_OF_STAGE = { pieces: 'piece', summaries: 'summary' } as const satisfies Record<Stage, JobName>;

/** A job only points at its work, which the folder describes. */
export interface JobData {
  readonly format: number;
  readonly folder: string;
  readonly fingerprint: string;
  readonly percents: readonly number[];
  /** The number of a summary, or of a piece, which stands for its batch; and else 0. */
  readonly part: number;
}

/** Ids follow from the work, so BullMQ ignores a job that it already holds. */
export function jobId({ path, summaryArray }: WorkFolder, name: JobName, part = 0): string {
  return `${digestOf([path, summaryArray])}-${name}-${part}`;
}

/** How long Redis keeps what a submitter that died could not clear away. */
const LEFTOVERS = { age: 7 * 24 * 3600 };

export function jobOf(folder: WorkFolder, name: JobName, part = 0): FlowJob {
  const { path, fingerprint, percents } = folder;
  const data: JobData = { format: WORK_FORMAT, folder: path, fingerprint, percents, part };
  const opts = {
    jobId: jobId(folder, name, part),
    // Without one, a retry waits behind every other part, and a full disk would be told only after hours.
    priority: part + 1,
    attempts: ATTEMPTS,
    backoff: { type: 'exponential', delay: FIRST_RETRY_MS },
    removeOnComplete: name === 'run' ? LEFTOVERS : true,
    removeOnFail: LEFTOVERS,
  };
  return { queueName: QUEUE_NAME, name, data, opts };
}

export function flowOf(folder: WorkFolder, pieces: readonly number[]): FlowJob {
  const children = leadingParts(folder, 'pieces', pieces).map((piece) => jobOf(folder, 'piece', piece));
  return { ...jobOf(folder, 'run'), children: [{ ...jobOf(folder, 'pieces'), children }] };
}

/** Anyone who can reach Redis may have written the job. */
export function checkedJob(job: { name: unknown; data: unknown }): JobData & { readonly name: JobName } {
  const { format, folder, fingerprint, percents, part } = (job.data ?? {}) as Record<keyof JobData, unknown>;
  if (typeof format === 'number' && format > WORK_FORMAT) {
    throw new InputError(`the job has work format ${format}, which needs a newer release of skyloss on this worker`);
  }
  checkOptions('a job', job.data, ['format', 'folder', 'fingerprint', 'percents', 'part']);
  if (typeof folder !== 'string' || !isAbsolute(folder) || folder.length > 4096) {
    throw new InputError(`the job's folder ${shown(folder)} is not an absolute path`);
  }
  if (typeof fingerprint !== 'string') throw new InputError('the job has no fingerprint');
  if (typeof part !== 'number' || !Number.isInteger(part) || part < 0) {
    throw new InputError(`the job's part ${shown(part)} is not a whole number`);
  }
  return {
    name: checkedChoice("the job's name", job.name, JOB_NAMES, 'name'),
    format: checkedChoice("the job's format", format, WORK_FORMATS, 'format'),
    percents: checkedPercents(percents),
    folder,
    fingerprint,
    part,
  };
}

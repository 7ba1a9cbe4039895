import type { TraceLines } from '../../absorption/trace-lines.js';
import type { ItuData } from '../../climate/itu-data.js';
import type { PathGuard } from '../../files/folder-source.js';
import type { WeatherSource } from '../../weather/types.js';
import { InputError } from '../../quantities/errors.js';
import { frozenLines } from '../../tables/line-lists.js';
import { describeInput, identityOf, type InputFile } from '../input-file.js';
import { openAsBegun } from './earlier.js';
import { ITU_MAPS, LINES_FILE, readStored, type WorkFolder } from './folder.js';
import { digestOf } from '../digest.js';

async function checkUnchanged(files: readonly InputFile[], guard?: PathGuard): Promise<void> {
  for (const file of files) {
    if (identityOf(await describeInput(file.path, guard)) === identityOf(file)) continue;
    throw new InputError(`${file.path} has changed since the run began`);
  }
}

const damaged = (path: string): InputError => new InputError(`${path} is damaged; start the run again to restore it`);

async function storedItuMaps(folder: WorkFolder): Promise<ItuData> {
  const matrices = new Map<string, Float64Array>();
  for (const [index, { name, digest }] of folder.manifest.ituMaps.entries()) {
    const path = await folder.locate(`${ITU_MAPS}/${index}`);
    const bytes = new Uint8Array(await readStored(path));
    if (digestOf(bytes) !== digest) throw damaged(path);
    matrices.set(name, new Float64Array(bytes.buffer));
  }
  return { location: folder.path, has: (name) => matrices.has(name), matrix: (name) => matrices.get(name) ?? [] };
}

async function storedLines(folder: WorkFolder): Promise<TraceLines | undefined> {
  const digest = folder.manifest.settings.lines;
  if (digest === undefined) return undefined;
  const path = await folder.locate(LINES_FILE);
  const text = String(await readStored(path));
  try {
    const lines = JSON.parse(text) as TraceLines;
    if (digestOf(lines.gases) === digest) return frozenLines(lines);
  } catch {
    // Whatever is wrong with it, the user is told the same.
  }
  throw damaged(path);
}

/** What a folder keeps a copy of, so that every worker has the same. */
export interface StoredTables {
  readonly data: ItuData;
  readonly lines?: TraceLines;
}

/** The one weather source that a process has open. It stays so for its next step, which may share inflated chunks. */
export class OpenSource {
  private held?: {
    readonly key: string;
    readonly files: readonly InputFile[];
    readonly guard: PathGuard;
    readonly weather: WeatherSource;
  };
  /** Nothing has been read from it since its files were last checked. */
  private isChecked = true;
  private stored?: { readonly fingerprint: string; readonly tables: StoredTables };

  async weather({ manifest, fingerprint, guard }: WorkFolder, source: number): Promise<WeatherSource> {
    const key = `${fingerprint} ${source}`;
    if (this.held?.key === key) {
      this.isChecked = false;
      return this.held.weather;
    }
    // Steps that are not yet stored may have come from the source that is now left.
    await this.checkUnchanged();
    await this.close();
    const listed = manifest.sources[source].map((index) => manifest.files[index]);
    const files = await Promise.all(listed.map(async (file) => ({ ...file, path: await guard(file.path) })));
    await checkUnchanged(files, guard);
    const paths = files.map(({ path }) => path);
    this.held = { key, files, guard, weather: await openAsBegun(manifest, paths, guard) };
    this.isChecked = false;
    return this.held.weather;
  }

  async tables(folder: WorkFolder): Promise<StoredTables> {
    const { fingerprint } = folder;
    if (this.stored?.fingerprint !== fingerprint)
      this.stored = { fingerprint, tables: { data: await storedItuMaps(folder), lines: await storedLines(folder) } };
    return this.stored.tables;
  }

  /** Rejects if its files are no longer those that the run began with. */
  async checkUnchanged(): Promise<void> {
    if (!this.isChecked) await checkUnchanged(this.held?.files ?? [], this.held?.guard);
    this.isChecked = true;
  }

  async close(): Promise<void> {
    const { held } = this;
    this.held = undefined;
    await held?.weather.close();
  }
}

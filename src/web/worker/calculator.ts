import { createEngine, type Engine } from '../../create-engine.js';
import type { BackendName, RunOptions, RunResult } from '../../engine/types.js';
import { BackendError } from '../../quantities/errors.js';

/** Enough for a view with all its pins, and the one before. */
const KEPT_RESULTS = 12;

export type Timed<T> = T & { readonly elapsedMs: number };
export type Call<T> = (engine: Engine, run: RunOptions) => Promise<T>;

/** Runs calls on an engine for each back end, remembers recent results, and replaces an engine that fails. */
export class Calculator {
  private readonly engines = new Map<BackendName, Engine>();
  private readonly results = new Map<string, Timed<RunResult>>();

  constructor(private readonly open = createEngine) {}

  /** `inputs` is all that the result depends on, besides the back end and the content of files. */
  async run<T extends RunResult>(
    backend: BackendName,
    inputs: unknown,
    run: RunOptions,
    call: Call<T>,
  ): Promise<Timed<T>> {
    if (run.verify) return this.attempt(backend, run, call);
    const key = JSON.stringify([backend, inputs]);
    const result = this.results.get(key) ?? (await this.recovering(backend, run, call));
    this.results.delete(key);
    this.results.set(key, result);
    if (this.results.size > KEPT_RESULTS) this.results.delete([...this.results.keys()][0]);
    return result as Timed<T>;
  }

  forgetResults(): void {
    this.results.clear();
  }

  private async recovering<T extends RunResult>(
    backend: BackendName,
    run: RunOptions,
    call: Call<T>,
  ): Promise<Timed<T>> {
    const wasOpen = this.engines.has(backend);
    try {
      return await this.attempt(backend, run, call);
    } catch (error) {
      if (!wasOpen || !(error instanceof BackendError)) throw error;
      const result = await this.attempt(backend, run, call);
      return { ...result, warnings: [...result.warnings, `the back end was started afresh: ${error.message}`] };
    }
  }

  private async attempt<T extends RunResult>(backend: BackendName, run: RunOptions, call: Call<T>): Promise<Timed<T>> {
    const engine = this.engines.get(backend) ?? (await this.open({ backend }));
    this.engines.set(backend, engine);
    const startMs = performance.now();
    try {
      return { ...(await call(engine, run)), elapsedMs: performance.now() - startMs };
    } catch (error) {
      if (error instanceof BackendError) {
        this.engines.delete(backend);
        // A device that is gone may fail to close as well, which tells nobody anything new.
        await engine.close().catch(() => undefined);
      }
      throw error;
    }
  }
}

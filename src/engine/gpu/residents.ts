import type { Resident } from './gpu-js.js';

/** Lends something on the device to `use`, then frees it. */
export async function borrow<Result>(
  making: Promise<Resident>,
  use: (resident: Resident) => Promise<Result>,
): Promise<Result> {
  const resident = await making;
  try {
    return await use(resident);
  } finally {
    resident.delete?.();
  }
}

/** Keeps one thing on the device for as long as it is asked for with the very same sources. */
export class Latest {
  private held?: { readonly sources: readonly unknown[]; readonly resident: Resident };

  async of(sources: readonly unknown[], make: () => Promise<Resident>): Promise<Resident> {
    if (this.held?.sources.length === sources.length && this.held.sources.every((source, i) => source === sources[i]))
      return this.held.resident;
    this.clear();
    this.held = { sources, resident: await make() };
    return this.held.resident;
  }

  clear(): void {
    this.held?.resident.delete?.();
    this.held = undefined;
  }
}

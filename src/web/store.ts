import type { OpenedFile } from './protocol.js';
import { DEFAULTS, type Settings } from './settings/settings.js';

/** The page's settings, and the files that they may name. */
export class Store {
  settings = DEFAULTS;
  /** Rises with each file, since a new one may take the name of an old. */
  fileCount = 0;
  private readonly files = new Map<string, OpenedFile>();
  private readonly listeners: (() => void)[] = [];

  set(changes: Partial<Settings>): void {
    this.settings = { ...this.settings, ...changes };
    for (const listener of this.listeners) listener();
  }

  onChange(listener: () => void): void {
    this.listeners.push(listener);
  }

  addFile(file: OpenedFile): void {
    this.files.set(`${file.kind}/${file.name}`, file);
    this.fileCount++;
  }

  fileOf(kind: OpenedFile['kind']): OpenedFile | undefined {
    return this.files.get(`${kind}/${this.settings[kind]}`);
  }

  /** Whether an address has named this file, and the user has yet to give it. */
  awaits({ kind, name }: Pick<OpenedFile, 'kind' | 'name'>): boolean {
    const named =
      kind === 'cases' ? [this.settings.cases] : [this.settings, ...this.settings.pins].map((curve) => curve[kind]);
    return named.includes(name) && !this.files.has(`${kind}/${name}`);
  }
}

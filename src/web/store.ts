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
    this.files.set(file.name, file);
    this.fileCount++;
  }

  fileOf(kind: OpenedFile['kind']): OpenedFile | undefined {
    return this.files.get(this.settings[kind] ?? '');
  }

  /** The files that an address has named and the user has yet to give. */
  get missingFiles(): string[] {
    const names = [this.settings, ...this.settings.pins].flatMap(({ profile, weather }) => [profile, weather]);
    return names.filter((name) => name !== undefined).filter((name) => !this.files.has(name));
  }
}

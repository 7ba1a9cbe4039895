import type { FileKind, FileLookup, OpenedFile } from './protocol.js';
import { DEFAULTS, type Settings } from './settings/settings.js';

/** The page's settings, and the files that they may name. */
export class Store {
  settings = DEFAULTS;
  /** Rises with each file, since a new one may take the name of an old. */
  fileCount = 0;
  /** Resolves once every change that has been asked for is made. */
  pending: Promise<void> = Promise.resolve();
  private readonly files = new Map<string, OpenedFile>();
  private readonly listeners: (() => void)[] = [];

  set(changes: Partial<Settings>): void {
    this.settings = { ...this.settings, ...changes };
    for (const listener of this.listeners) listener();
  }

  /** Makes changes that take a moment to work out. They are made in turn, and actions wait for them. */
  setLater(changes: () => Promise<Partial<Settings>>): void {
    this.pending = this.pending.then(async () => this.set(await changes())).catch(reportError);
  }

  onChange(listener: () => void): void {
    this.listeners.push(listener);
  }

  addFile(file: OpenedFile): void {
    this.files.set(`${file.kind}/${file.name}`, file);
    this.fileCount++;
  }

  readonly about: FileLookup = (kind, name) => this.files.get(`${kind}/${name}`);

  /** The file of that kind which the settings name. */
  fileOf(kind: FileKind): OpenedFile | undefined {
    return this.about(kind, this.settings[kind]);
  }

  /** The settings that go with a file which an address has named, if the user has yet to give it. */
  awaiting(kind: FileKind, name: string): Partial<Settings> | undefined {
    const users: readonly Partial<Settings>[] = [this.settings, ...this.settings.pins];
    return this.about(kind, name) ? undefined : users.find((user) => user[kind] === name);
  }
}

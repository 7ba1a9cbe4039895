import { InputError, messageOf } from '../../../quantities/errors.js';
import type { FileKind, Offer, OpenedFile } from '../../protocol.js';
import { pick, READING_NAMES, type AirSettings, type Settings } from '../../settings/settings.js';

/** A file that has been understood. */
export interface UserFile<T> {
  readonly about: OpenedFile;
  read(air: AirSettings): Promise<T>;
  close(): Promise<void>;
}

/** Reads files as one kind, with `settings`, far enough to know that they can be used. It throws if they cannot. */
export type Opener<T> = (offer: Offer, settings: Settings) => Promise<UserFile<T>>;

/** A longer list of times or stations is of no use to anyone, so the latest are kept. */
export const MAX_LISTED = 2000;

/** The settings that stand for the library's options, where their names differ. */
const SETTING_OF: Readonly<Record<FileKind, Readonly<Record<string, keyof Settings>>>> = {
  profile: {},
  weather: { over: 'weatherOver', dryAir: 'weatherDryAir', surfacePressureHPa: 'weatherSurfacePressureHPa' },
  cases: { columns: 'casesColumns' },
  lines: {},
};

/** An error of a file's reader, with its option under the name of the page's setting. */
export function withSettingName(kind: FileKind, error: unknown): unknown {
  if (!(error instanceof InputError)) return error;
  return Object.assign(error, { option: SETTING_OF[kind][error.option ?? ''] ?? error.option });
}

/** Keeps what `read` last gave. A failure that no control for reading can mend is put down to the file. */
export function remembering<T>(
  kind: 'profile' | 'weather',
  read: (air: AirSettings) => T | Promise<T>,
  release?: (value: T) => Promise<void>,
): Omit<UserFile<T>, 'about'> {
  const names: readonly (keyof AirSettings)[] = READING_NAMES[kind];
  let last: { key: string; value: T } | undefined;
  const close = async (): Promise<void> => last && release?.(last.value);
  return {
    close,
    async read(air) {
      const key = JSON.stringify([pick(air, names), kind === 'profile' && air.profileTime]);
      if (last?.key === key) return last.value;
      try {
        const value = await read(air);
        await close();
        last = { key, value };
        return value;
      } catch (thrown) {
        const error = withSettingName(kind, thrown);
        const hasControl = error instanceof InputError && names.some((name) => name === error.option);
        throw hasControl ? error : new InputError(messageOf(error), kind);
      }
    },
  };
}

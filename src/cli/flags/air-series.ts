// The air of `--time all`: a file's soundings, or one column of weather at each of its steps.
import { basename } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import type { Atmosphere } from '../../atmosphere/atmosphere.js';
import { counted, InputError } from '../../quantities/errors.js';
import { warn } from '../output/terminal.js';

type Timed = Atmosphere & { readonly time?: string; readonly station?: string };

/** The atmospheres come without their warnings, of which thousands would say the same. */
export interface AirSeries<Air extends Timed = Timed> extends AsyncIterable<Air & { readonly time: string }> {
  /** The file that they come from. */
  readonly source: string;
  /** Reports one that the command cannot use, as one that cannot be read is reported. Rethrows all but bad input. */
  skip(air: Pick<Timed, 'time'>, error: unknown): void;
  /** Once they have been read: each kind of warning, where it first arose and how often. */
  warnings(): string[];
}

/** Such as `f000.grib2 and 40 more`. */
export const filesName = ([first, ...others]: readonly string[]): string =>
  basename(first) + (others.length > 0 ? ` and ${others.length} more` : '');

const MAX_WARNING_KINDS = 50;

/** `each` reads the atmospheres of `paths`, and says why it leaves one out. */
export function airSeries<Air extends Timed>(
  noun: 'sounding' | 'step',
  paths: readonly string[],
  each: (onSkip: (message: string) => void) => AsyncIterable<Air>,
): AirSeries<Air> {
  const kinds = new Map<string, { first: string; count: number }>();
  let [read, unread, unused] = [0, 0, 0];
  const stations = new Set<string | undefined>();
  function gather({ time, station, warnings }: Timed): void {
    if (stations.size < 2) stations.add(station);
    for (const warning of warnings) {
      const kind = warning.replace(/-?\d[\d.]*|s\b/g, '');
      const seen = kinds.get(kind);
      if (seen) seen.count++;
      else if (kinds.size < MAX_WARNING_KINDS)
        kinds.set(kind, { first: `${time ? `${time}: ` : ''}${warning}`, count: 1 });
    }
  }
  let isAllRead = false;
  /** The last ones may be skipped before the file has ended, or after. */
  function refuseIfNoneIsUsed(): void {
    if (isAllRead && read === unused)
      throw new InputError(
        `no ${noun} in ${paths.length > 1 ? filesName(paths) : paths[0]} can be used, for the reasons above`,
        noun === 'step' ? 'weather' : 'profile',
      );
  }
  function onSkip(message: string): void {
    unread++;
    warn(`skipped ${message}`);
  }
  return {
    source: filesName(paths),
    async *[Symbol.asyncIterator]() {
      for await (const air of each(onSkip)) {
        gather(air);
        yield { ...air, time: air.time ?? `${noun} ${read + unread + 1}`, warnings: [] };
        // Reading is synchronous, so Ctrl-C and a closed pipe would go unnoticed.
        if (++read % 16 === 0) await setImmediate();
      }
      isAllRead = true;
      refuseIfNoneIsUsed();
    },
    skip({ time }, error) {
      if (!(error instanceof InputError)) throw error;
      unused++;
      warn(`skipped ${time}: ${error.message}`);
      refuseIfNoneIsUsed();
    },
    warnings: () => [
      ...[...kinds.values()].map(({ first, count }) =>
        count > 1 ? `${first} (and likewise in ${count - 1} more)` : first,
      ),
      ...(stations.size > 1 ? ['the soundings are of more than one station; --station picks one'] : []),
      ...(unread + unused > 0 ? [`skipped ${unread + unused} of ${counted(read + unread, noun)}`] : []),
    ],
  };
}

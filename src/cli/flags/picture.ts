import { type Command } from 'commander';
import type { readSites } from '../../cases/sites.js';
import { parseValues } from '../../tables/values.js';
import { InputError, shown } from '../../quantities/errors.js';
import type { Quantity } from '../../quantities/ranges.js';
import { COLOUR_SCALES } from '../../plot/map-scale.js';
import { choiceFlag, parsedFlag } from './parsed.js';

export interface PictureFlags {
  readonly title?: string;
  readonly contours?: true | readonly number[];
  readonly colourLimits?: readonly [low: number, high: number];
  readonly colourScale?: (typeof COLOUR_SCALES)[number];
  /** Reads the table, once. */
  readonly sites?: () => ReturnType<typeof readSites>;
}

/** Those that only a map has a use for. */
export const MAP_PICTURE_FLAGS = ['contours', 'colourLimits', 'colourScale', 'sites'] as const;

const MAX_CONTOURS = 50;

/** In the unit of whatever is drawn. */
const LEVEL: Quantity = { label: 'value', unit: '', min: -1e9, max: 1e9 };

function parseLimits(text: string, flag: string): [number, number] {
  const limits = parseValues(text.replace(/^([^:,]+):([^:,]+)$/, '$1,$2'), LEVEL, flag, MAX_CONTOURS);
  if (limits.length === 2 && limits[0] < limits[1]) return [limits[0], limits[1]];
  throw new InputError(`${flag} ${shown(text)} is not a low value and a higher one, such as 0.2,1.5`, flag);
}

function sitesReader(path: string): PictureFlags['sites'] {
  async function read(): ReturnType<typeof readSites> {
    const { input, name, close } = (await import('../../files/cases-file.js')).casesInput(path);
    return (await import('../../cases/sites.js')).readSites(input, name).finally(close);
  }
  let table: ReturnType<typeof readSites> | undefined;
  return () => (table ??= read());
}

export function addPictureFlags(command: Command): Command {
  return command
    .addOption(
      parsedFlag('--contours [values]', 'lines on a map, as in 0.5,1,2 (default: round values)', (text, flag) => [
        ...parseValues(text, LEVEL, flag, MAX_CONTOURS),
      ]),
    )
    .addOption(parsedFlag('--colour-limits <low,high>', "the values at the ends of a map's colours", parseLimits))
    .addOption(choiceFlag('--colour-scale <name>', "of a map's colours", COLOUR_SCALES))
    .addOption(parsedFlag('--sites <file>', 'mark on a map the places in a table of name, lat and lon', sitesReader));
}

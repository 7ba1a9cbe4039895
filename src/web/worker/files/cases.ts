import { hasEnds, hasPlace, methodOf, outlineOf } from '../../../cases/kind-of-table.js';
import { checkCases } from '../../../cases/open.js';
import { inFile, type TableOptions } from '../../../cases/read.js';
import type { CaseMethod, SharedValues } from '../../../cases/types.js';
import { LINK_NAMES, pick, type Settings } from '../../settings/settings.js';
import { withSettingName, type Opener } from './user-file.js';

export const tableOptions = ({ casesColumns, sheet }: Settings, name: string): TableOptions => ({
  name,
  columns: casesColumns,
  sheet,
});

export const methodFor = ({ casesMethod }: Settings): CaseMethod => (casesMethod === 'ends' ? 'slant' : casesMethod);

/** What the controls give for the rows' paths, where no column does. */
export function pathDefaults(settings: Settings): SharedValues {
  if (settings.casesMethod === 'specific') return pick(settings, ['frequencyGHz', ...LINK_NAMES]);
  if (settings.casesMethod === 'ends') return pick(settings, ['frequencyGHz', 'heightKm', 'toHeightKm']);
  const aim =
    settings.pointing === 'satellite'
      ? pick(settings, ['satelliteLongitudeDeg', 'latitudeDeg', 'longitudeDeg'])
      : pick(settings, ['elevationDeg']);
  return { ...pick(settings, ['frequencyGHz', 'heightKm']), ...aim };
}

/** The kind of path that a table's columns call for. Rows with no place are not aimed at a satellite from an assumed one. */
export async function suggestedFor(file: File, settings: Settings): Promise<Partial<Settings>> {
  const outline = await outlineOf(file, tableOptions(settings, file.name)).catch((error: unknown) => {
    throw inFile(file.name, error);
  });
  if (hasEnds(outline)) return { casesMethod: 'ends' };
  const casesMethod = methodOf(outline);
  if (casesMethod === 'specific') return { casesMethod };
  const toSatellite = hasPlace(outline) || outline.inputs.has('satelliteLongitudeDeg');
  return { casesMethod, pointing: toSatellite ? 'satellite' : 'elevation' };
}

async function checkedSuggestion(file: File, settings: Settings): Promise<Partial<Settings>> {
  try {
    const suggested = await suggestedFor(file, settings);
    const trial = { ...settings, ...suggested };
    await checkCases(methodFor(trial), file, { ...tableOptions(trial, file.name), defaults: pathDefaults(trial) });
    return suggested;
  } catch (error) {
    throw withSettingName('cases', error);
  }
}

/** An address that names a table has already chosen its kind of path, and shows no other table meanwhile. */
export const openTable: Opener<File> = async ({ files: [file], isAwaited }, settings) => ({
  about: {
    kind: 'cases',
    name: file.name,
    times: [],
    suggested: isAwaited ? {} : await checkedSuggestion(file, settings),
  },
  read: async () => file,
  close: async () => undefined,
});

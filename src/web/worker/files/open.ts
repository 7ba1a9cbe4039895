import { kindOfFile, kindOfMany, type Verdict } from '../../../cases/kind-of-file.js';
import { InputError } from '../../../quantities/errors.js';
import { listed } from '../../../tables/told.js';
import type { FileKind, Offer, Question } from '../../protocol.js';
import { DEFAULTS, type Settings } from '../../settings/settings.js';
import { failureOf } from '../advice.js';
import { openTable, tableOptions } from './cases.js';
import { openLines } from './lines.js';
import { loadProfile, openProfile, profileOptions } from './profile.js';
import type { Opener, UserFile } from './user-file.js';
import { openWeatherFiles } from './weather.js';

const OPENERS: Readonly<Record<FileKind, Opener<unknown>>> = {
  profile: openProfile,
  weather: openWeatherFiles,
  cases: openTable,
  lines: openLines,
};

/** The kinds that a table can be. */
const TABLE_KINDS: readonly FileKind[] = ['cases', 'profile'];

async function verdictOn({ files, told, expectsCases }: Offer, settings: Settings): Promise<Verdict> {
  if (files.length > 1) {
    const kind = await kindOfMany(files);
    if (kind) return { kind };
    throw new InputError(
      `give one sounding or table at a time, not ${files.length}; only weather and lines come in several files`,
    );
  }
  const [file] = files;
  const [profile, cases] = [profileOptions(settings, file.name), tableOptions(settings, file.name)];
  return kindOfFile(file, { told, expectsCases, profile, cases, load: () => loadProfile(file) });
}

/** The files, if they are understood; or else what the user must be told or asked. */
export async function openOffer(offer: Offer): Promise<UserFile<unknown> | Question> {
  const settings = { ...DEFAULTS, ...offer.answers };
  let verdict: Verdict = {};
  try {
    const { kind, outline } = (verdict = await verdictOn(offer, settings));
    if (kind) return await OPENERS[kind](offer, settings);
    const columns = outline?.headers.length
      ? `its columns (${listed(outline.headers)}) do`
      : 'it has no header, and does';
    throw new InputError(`${columns} not show whether it is a sounding or a table of cases`);
  } catch (error) {
    const { kind, outline } = verdict;
    return { ...failureOf(error), kind, otherKinds: outline ? TABLE_KINDS.filter((other) => other !== kind) : [] };
  }
}

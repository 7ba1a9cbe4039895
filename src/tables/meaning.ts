// From a header to what its column holds, and in which unit.
import { keyOf, unitOf, unitOfKey, type Unit } from './units.js';
import { EXTREME, familyOf, OTHER_THING, OUTDOORS, PADDING, STAND_IN, VOCABULARY } from './vocabulary.js';
import type { Holds, Name, Traits } from './vocabulary.js';

/** What a header says of its column. */
export interface Meaning extends Traits {
  readonly holds: Holds;
  readonly unit?: Unit;
  readonly rank: number;
  readonly aboveGround?: boolean;
  /** The usual name stands among other words, so the column yields to one that has it alone. */
  readonly isAffixed?: boolean;
}

/** Most patterns are lists of plain words, which are quicker to look through than to compile. */
function matcher(pattern: string): (name: string) => boolean {
  const words = pattern.split('|');
  const expression = /^[\w|]+$/.test(pattern) ? undefined : new RegExp(`^(?:${pattern})$`);
  return (name) => (expression ? expression.test(name) : words.includes(name));
}

const NAMES = Object.entries(VOCABULARY).flatMap(([key, [family, ...names]]) =>
  [...names, keyOf(key)].map((name: string | Name) => {
    const { pattern, only, ...traits }: Name = typeof name === 'string' ? { pattern: name } : name;
    return { holds: key as Holds, family, isNamed: matcher(pattern), only, traits };
  }),
);

const SEA_LEVEL = /(?:above)?(?:mean)?sealevel|amsl|msl|asl/;
const GROUND = /above(?:the)?(?:ground|surface)(?:level)?|agl/;
const MAX_KEY_LENGTH = 80;

/** The longest name that a key starts with, if the rest is a unit of it. `wanted` narrows the search. */
function named(key: string, wanted?: Holds): Meaning | undefined {
  for (let cut = key.length; cut > 0; cut--) {
    const [name, spelling] = [key.slice(0, cut), key.slice(cut)];
    if (spelling && !unitOfKey(spelling)) continue;
    for (const { holds, family, isNamed, only, traits } of NAMES) {
      if ((wanted && holds !== wanted) || !isNamed(name)) continue;
      const unit = family && unitOfKey(spelling, family);
      // "Degrees" do not say on which scale.
      const isBare = !spelling || (family === 'temperature' && unitOfKey(spelling) === 'deg');
      // After a lone letter, another letter or "in" makes a word more often than a unit: "dm", "P_in".
      const isWord = cut === 1 && (spelling === 'in' || (only !== undefined && key.length === 2));
      if (unit ? isWord || (Array.isArray(only) && !only.includes(unit)) : !isBare || (only && !wanted)) continue;
      const geopotential = holds === 'height' && (traits.geopotential || unit === 'm2/s2' || /^gp/.test(spelling));
      const byMass = unit && unit !== 'fraction' ? undefined : traits.byMass;
      return { rank: 0, ...traits, holds, unit, geopotential, byMass };
    }
  }
  return undefined;
}

/** A name with its unit, and perhaps with the level that it counts from. */
function plainMeaning(key: string): Meaning | undefined {
  const meaning = key.length > MAX_KEY_LENGTH ? undefined : named(key);
  const rest = key.replace(SEA_LEVEL, '').replace(GROUND, '');
  if (meaning || rest === key || rest.length > MAX_KEY_LENGTH) return meaning;
  const height = named(rest, 'height') ?? named(rest, 'to-height');
  if (GROUND.test(key)) return height && { ...height, aboveGround: true, rank: height.rank + 2 * STAND_IN };
  const pressure = height ? undefined : named(rest, 'pressure');
  return height ?? (pressure && { holds: 'sea-level-pressure', unit: pressure.unit, rank: 0 });
}

/** A header's name, and what it has in its last brackets. */
export function splitHeader(header: string): { name: string; bracketed?: string } {
  const [, name = header, bracketed] = /^(.+?)\s*[([]([^()[\]]+)[)\]]\s*$/s.exec(header.slice(0, 200)) ?? [];
  return { name: name.trim(), bracketed };
}

export const wordsIn = (name: string): string[] =>
  name
    .slice(0, 200)
    .replace(/(\d) m(?![a-z])/i, '$1m')
    .replace(/(?<=[a-z]{2})(?=[A-Z][a-z]|\d\d?m?\b)|(?<=^(?:[Oo]ut|[Ii]n))(?=[A-Z])|(?<=RH)(?=\d)/g, ' ')
    .split(/[\s_.:,-]+/)
    .filter(Boolean);

const OF_AIR =
  /^(?:pressure|sea-level-pressure|temperature|.*humidity|dew-point|vapour-.*|.*mixing-ratio|columnar-vapour)$/;
export const isOfAir = (holds: string): boolean => OF_AIR.test(holds);

/** Loggers put a sensor's code beside a name, as in `BV_BP` and `RH_HMP155`. */
const SENSOR = /^(?:[A-Z]{2,3}|[A-Za-z]{2,}\d+[A-Za-z]?)$/;

/** A usual name of the air, within words that leave its meaning as it is. */
function affixedMeaning(header: string): Meaning | undefined {
  const { name, bracketed } = splitHeader(header);
  const all = wordsIn(name);
  const words = all.filter((word) => !OUTDOORS.test(word));
  if (words.length > 6) return undefined;
  for (let length = words.length; length > 0; length--) {
    for (let start = 0; start + length <= words.length && length < all.length; start++) {
      const core = words.slice(start, start + length).join(' ');
      const others = words.toSpliced(start, length);
      const last = others.at(-1) ?? '';
      const unit =
        bracketed ?? (start + length < words.length && unitOf(last) && last !== 'in' ? others.pop() : undefined);
      const codes = others.filter((word) => !PADDING.test(word));
      if (codes.some((word) => !SENSOR.test(word) || OTHER_THING.test(word) || EXTREME.test(word))) continue;
      const meaning = plainMeaning(keyOf(unit ? `${core} (${unit})` : core));
      if (!meaning || !(isOfAir(meaning.holds) || (meaning.geopotential && codes.length === 0))) continue;
      if (codes.some((word) => /^M?SLP?$|^QNH$/.test(word))) return { ...meaning, holds: 'sea-level-pressure' };
      // A lone letter needs its unit, and any sensor has a temperature of its own.
      const isSure = meaning.unit && (meaning.holds !== 'temperature' || /air|amb|dry/i.test(core));
      if (codes.length > 0 ? !isSure : others.length > 0 && core.length === 1 && !meaning.unit) continue;
      const isOfStation = all.some((word) => /^(?:station|stn)$/i.test(word));
      return { ...meaning, isAffixed: others.length > 0, ofSite: true, ...(isOfStation && { mayBeReduced: false }) };
    }
  }
  return undefined;
}

function meaningIn(header: string): Meaning | undefined {
  if (!/\p{L}|%/u.test(header) || /[Δ∆δσ±]/.test(header)) return undefined;
  const text = header.slice(0, 200).replace(/(?<=[([] ?)units? ?[=:]/i, '');
  const meaning = plainMeaning(keyOf(text)) ?? affixedMeaning(text);
  if (meaning) return meaning;
  // Where a name ends in one unit and states another, as "tmpc (K)" does, the stated one decides.
  const { name, bracketed } = splitHeader(text);
  const inner = bracketed && keyOf(name).length > 3 ? meaningOf(name) : undefined;
  const unit = inner?.unit && unitOf(bracketed ?? '', familyOf(inner.holds));
  return unit && { ...inner, unit };
}

const REMEMBERED = 4096;
const seen = new Map<string, Meaning | undefined>();

/** What a header such as `Temp (°C)`, `pres_hPa` or `BV_BP_Avg (hPa)` means, if it holds one of the usual names. */
export function meaningOf(header: string): Meaning | undefined {
  if (header.length > 200) return undefined;
  if (seen.size > REMEMBERED) seen.clear();
  return (seen.has(header) ? seen : seen.set(header, meaningIn(header))).get(header);
}

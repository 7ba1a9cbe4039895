import { textAttribute } from '../../formats/netcdf/types.js';
import { quantityOf } from '../table/columns.js';
import { meaningOf, STAND_IN, type Meaning } from '../table/names.js';
import type { Stored } from './file.js';

/** A description with one of these is of something else, whatever the variable is called. */
const OTHER_THING =
  /virtual|(?<!geo)potential|wet.?bulb|uncertain|error|deviation|flag|quality|correction of|saturation|^frost|\bice\b|pump|internal|wind|velocity/i;

/** The variable's name and unit, as a table's header would have them. */
export function headerOf(variable: Stored, name = variable.name): string {
  const unit = textAttribute(variable, 'units').replace(/^(?:m|meters|metres) above .*/i, 'm');
  return unit && !/^deg(?:rees?)?(?:_?(?:[NE]|north|east))?$/i.test(unit) ? `${name} (${unit})` : name;
}

export const pressureUnitOf = (variable: Stored): Meaning['unit'] => meaningOf(headerOf(variable, 'pressure'))?.unit;

/** The words with which models say where a quantity lies, as in "pressure on model levels" or "surface altitude". */
const WHERE =
  /[_ ](on|at|of)[_ ](the[_ ])?(model|full|mid)[_ -]?(level|layer)s?$|^(layer|mid.level)[_ ]|^surface[_ ](?=alt|height|geop|elev)/i;

/** What a variable holds: by its CF standard name, its long name or its own name, whichever is the most definite. */
function meaningOfVariable(variable: Stored): Meaning | undefined {
  const descriptions = ['standard_name', 'long_name'].map((key) => textAttribute(variable, key)).filter(Boolean);
  const described = descriptions.flatMap((text) => meaningOf(headerOf(variable, text.replace(WHERE, ''))) ?? []);
  const own = meaningOf(headerOf(variable));
  const isOther = (text: string): boolean => OTHER_THING.test(text.replaceAll('_', ' '));
  if (/^qc_/.test(variable.name) || isOther(described.length > 0 ? descriptions[0] : descriptions.join(' ')))
    return undefined;
  const [best] = described.toSorted((a, b) => Number(Boolean(a.byMass)) - Number(Boolean(b.byMass)));
  const meaning = best ? { ...best, described: true } : own;
  if (!meaning || meaning.holds === 'time' || meaning.holds === 'date') return undefined;
  if (meaning.holds !== 'height')
    return best?.byMass && own?.holds === best.holds ? { ...meaning, byMass: own.byMass } : meaning;
  // "Altitude" is often all that a description says of a height from GPS, or above the ground, or geopotential.
  const all = [...described, own ?? meaning];
  const isFromGps = /gps|gnss/i.test([variable.name, ...descriptions].join(' '));
  return {
    ...meaning,
    rank: Math.max(isFromGps ? STAND_IN : 0, ...all.map(({ rank }) => (rank >= STAND_IN ? rank : meaning.rank))),
    geopotential: all.some(({ geopotential }) => geopotential),
    aboveGround: all.some(({ aboveGround }) => aboveGround),
  };
}

const isAxis = ({ name, dimensions }: Stored): boolean => dimensions.join() === name;

/**
 * What each variable holds. Beside `temp`, a `temp_raw` of the same standard name is only a second best. So is an axis
 * of nominal pressures, beside a variable that gives the true pressure along it.
 */
export function meaningsOf(variables: readonly Stored[]): Map<Stored, Meaning | undefined> {
  const all = variables.map((variable) => {
    const meaning = meaningOfVariable(variable);
    const own = meaningOf(headerOf(variable));
    return { variable, meaning, isNamed: meaning && own && quantityOf(own) === quantityOf(meaning) };
  });
  const pressures = all
    .filter(({ meaning }) => meaning?.holds === 'pressure' && !meaning.dry)
    .map(({ variable }) => variable);
  const isNominal = (axis: Stored): boolean =>
    isAxis(axis) &&
    pressures.includes(axis) &&
    pressures.some((other) => other !== axis && other.dimensions.includes(axis.name));
  const named = new Set(
    all.map(
      ({ variable, meaning, isNamed }) => isNamed && !isNominal(variable) && `${meaning?.holds} ${variable.dimensions}`,
    ),
  );
  const isBetterNamed = (variable: Stored, { holds }: Meaning): boolean => named.has(`${holds} ${variable.dimensions}`);
  return new Map(
    all.map(({ variable, meaning, isNamed }) => [
      variable,
      meaning && (isNominal(variable) || (!isNamed && isBetterNamed(variable, meaning)))
        ? { ...meaning, rank: meaning.rank + STAND_IN }
        : meaning,
    ]),
  );
}

// From a sounding's liquid water as it was read to that of its atmosphere.
import { vapourDensityGM3 } from '../air/humidity.js';
import { liquidDensityGM3 } from '../air/liquid.js';
import type { Atmosphere } from '../atmosphere/atmosphere.js';
import { liquidFromLevels } from '../atmosphere/levels.js';
import { liquidDoubts, liquidFault } from '../atmosphere/liquid-checks.js';
import { counted, shown } from '../quantities/errors.js';
import { bareName } from '../tables/told.js';
import type { SoundLevel } from './doubts.js';
import type { MeasuredLiquid } from './types.js';

export function liquidOfLevels(
  measured: MeasuredLiquid,
  levels: readonly SoundLevel[],
  fileName?: string,
): Pick<Atmosphere, 'liquidAt' | 'liquidField'> {
  const name = bareName(measured.name);
  const refused = (why: string): Pick<Atmosphere, 'liquidField'> => {
    const fault = `column ${shown(measured.name)}${fileName ? ` of ${fileName}` : ''} cannot be the liquid: ${why}`;
    return { liquidField: { name, fault } };
  };
  if ('fault' in measured) return refused(measured.fault);
  const { measure } = measured;
  const isKnown = ({ liquid }: SoundLevel): boolean => !Number.isNaN(liquid);
  const known = levels.filter(isKnown);
  if (known.length < 2) return refused(`it has a value at ${counted(known.length, 'level')}; write 0 for clear air`);
  const sample = { measure, columns: [known] };
  const fault = liquidFault(sample);
  if (fault) return refused(`it ${fault}; is its unit right?`);

  const lacking = levels.findLastIndex(isKnown) + 1 - known.length;
  const gaps = `${name} is missing at ${counted(lacking, 'level')}, where it is linear between the levels that have it, and 0 under the first; write 0 for clear air`;
  const liquidAt = liquidFromLevels(
    levels.map(({ heightKm }) => heightKm),
    levels.map(({ liquid, pressureHPa: P, temperatureK: T, vapourPressureHPa: e }) =>
      liquidDensityGM3(measure, liquid, P, T, vapourDensityGM3(e, T)),
    ),
  );
  const warnings = [...(lacking > 0 ? [gaps] : []), ...liquidDoubts(sample, name), ...measured.warnings];
  return { liquidAt, liquidField: { name, warnings } };
}

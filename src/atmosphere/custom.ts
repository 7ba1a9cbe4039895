import { vapourPressureHPa } from '../air/humidity.js';
import type { Air } from '../air/parcel.js';
import { InputError, messageOf, shown } from '../quantities/errors.js';
import { checked, HEIGHT, TEMPERATURE, TOTAL_PRESSURE, VAPOUR_DENSITY } from '../quantities/ranges.js';
import { boundedAtmosphere, liquidPartOf, SPACE_KM, type Atmosphere } from './atmosphere.js';

/** A caller's own atmosphere. Unless it says otherwise, it reaches from sea level to 100 km. */
export type CustomAtmosphere = Pick<Atmosphere, 'airAt'> & Partial<Atmosphere>;

function checkedAir(air: Partial<Air> | undefined): Air {
  const totalPressureHPa = checked(TOTAL_PRESSURE, air?.totalPressureHPa, 'totalPressureHPa');
  const temperatureK = checked(TEMPERATURE, air?.temperatureK, 'temperatureK');
  const vapourDensityGM3 = checked(VAPOUR_DENSITY, air?.vapourDensityGM3, 'vapourDensityGM3');
  if (vapourPressureHPa(vapourDensityGM3, temperatureK) <= totalPressureHPa)
    return { totalPressureHPa, temperatureK, vapourDensityGM3 };
  throw new InputError(`${shown(vapourDensityGM3)} g/m3 is more vapour than ${shown(totalPressureHPa)} hPa can hold`);
}

/** Fills in what a caller's atmosphere leaves out, and checks all the air that it gives. */
export function completedAtmosphere(custom: CustomAtmosphere): Atmosphere {
  const groundKm = checked(HEIGHT, custom.groundKm ?? Math.max(0, custom.bottomKm ?? 0), 'groundKm');
  const { name = 'custom', bottomKm = groundKm, topKm = SPACE_KM, edition = 0, levelHeightsKm, warnings = [] } = custom;
  if (!(bottomKm <= groundKm && groundKm < topKm)) {
    const heights = [bottomKm, groundKm, topKm].map(shown).join(', ');
    throw new InputError(`an atmosphere's bottomKm, groundKm and topKm must ascend, not be ${heights}`, 'atmosphere');
  }
  return boundedAtmosphere(
    {
      name,
      groundKm,
      bottomKm,
      topKm,
      edition,
      levelHeightsKm,
      warnings,
      ...liquidPartOf(custom),
    },
    (heightKm) => {
      const air = custom.airAt(heightKm);
      try {
        return checkedAir(air);
      } catch (error) {
        throw new InputError(`the atmosphere's air at ${shown(heightKm)} km: ${messageOf(error)}`, 'atmosphere');
      }
    },
  );
}

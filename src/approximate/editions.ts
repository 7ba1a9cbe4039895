import { spectroscopyOf, type P676Edition } from '../absorption/editions.js';
import { LineSpectrum } from '../absorption/line-spectrum.js';
import { OXYGEN_HEIGHT_COEFFICIENTS, VAPOUR_MASS_COEFFICIENTS } from '../climate/catalogue.js';
import { checkedData, type ItuData } from '../climate/itu-data.js';
import { regression } from './coefficients.js';
import { columnDb10, columnWithHeight } from './columnar.js';
import { fittedAbsorption } from './curve-fits.js';
import { earlyHeights, HEIGHTS_12, waterVapourHeight13Km } from './equivalent-heights.js';
import { spectrumOf, type Method } from './method.js';
import { ReducedSpectrum } from './reduced-spectrum.js';

const annex1 = (): LineSpectrum => new LineSpectrum(spectroscopyOf(13));
const absorptionBy = (spectrum: LineSpectrum): Method['absorption'] => spectrumOf.bind(undefined, spectrum);

const METHODS: Record<P676Edition, (data: ItuData | undefined) => Omit<Method, 'edition'>> = {
  10: () => ({ absorption: fittedAbsorption, ...earlyHeights(1013), columnDb: columnDb10, columnUsesHeight: false }),
  11: () => ({
    absorption: absorptionBy(new ReducedSpectrum()),
    ...earlyHeights(1013.25),
    columnDb: columnWithHeight(new ReducedSpectrum(), { scaleHeightKm: 3.67, dryPressureHPa: 815, a0: 0.113 }),
    columnUsesHeight: true,
  }),
  12: () => ({
    absorption: absorptionBy(annex1()),
    ...HEIGHTS_12,
    columnDb: columnWithHeight(annex1(), { scaleHeightKm: 2.38, dryPressureHPa: 845, a0: 0.1113 }),
    columnUsesHeight: true,
  }),
  13(data) {
    const ho = regression(data, OXYGEN_HEIGHT_COEFFICIENTS);
    const KV = regression(data, VAPOUR_MASS_COEFFICIENTS);
    return {
      absorption: absorptionBy(annex1()),
      oxygenHeightKm: (f, air) => ho(f, air.temperatureK, air.totalPressureHPa, air.vapourDensityGM3), // eq. 31
      waterVapourHeightKm: waterVapourHeight13Km,
      columnDb: (V, air) => (f) => V * KV(f, air.vapourDensityGM3, air.temperatureK, air.totalPressureHPa), // eq. 38, 39
      columnUsesHeight: false,
    };
  },
};

/** The method that the options `edition` and `data` ask for. */
export function methodOf(options: { readonly edition?: unknown; readonly data?: unknown }): Method {
  const { edition } = spectroscopyOf(options.edition);
  return { edition, ...METHODS[edition](checkedData(options.data)) };
}

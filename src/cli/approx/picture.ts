import type { PartsDb, PartsDbPerKm } from '../../absorption/parts.js';
import { approximateSpectrum } from '../../approximate/path.js';
import { InputError, shown } from '../../quantities/errors.js';
import type { Provenance } from '../../quantities/provenance.js';
import { niceDomain } from '../../plot/axis.js';
import { captionOf } from '../../plot/caption.js';
import { linePlot } from '../../plot/line-plot.js';
import { gasSeries, lossesOf, lossSubject } from '../../plot/spectrum.js';
import { sweepPlot } from '../../plot/sweep.js';
import { placeWords, wordsOf } from '../output/words.js';
import { aimsOf, type ApproxFlags } from './flags.js';
import type { ApproxOptions } from './methods.js';

const MAX_CURVES = 12;

type Totals = Partial<Record<'totalDb' | 'totalDbPerKm', number>>;

/** The exceedance curves of a list of percentages; else the loss against frequency and elevation. */
export function approxPicture(flags: ApproxFlags, options: ApproxOptions): Provenance & { svg: string } {
  const frequenciesGHz = flags.frequencyGHz.toSorted();
  const percents = flags.percent?.toSorted();
  const { key, degrees } = aimsOf(flags);
  const aimsDeg = degrees?.toSorted();
  const isExceedance = percents !== undefined && percents.length > 1;
  if (isExceedance && frequenciesGHz.length * (aimsDeg?.length ?? 1) > MAX_CURVES) {
    throw new InputError(
      `a picture has room for ${MAX_CURVES} exceedance curves; give fewer frequencies or elevations`,
    );
  }
  const results = [...(percents ?? [undefined])].flatMap((percent) =>
    [...(aimsDeg ?? [undefined])].flatMap((deg) =>
      Array.from(frequenciesGHz, approximateSpectrum({ ...options, percent, [key]: deg })),
    ),
  );
  const origin = { ...results[0], warnings: [...new Set(results.flatMap(({ warnings }) => warnings))] };
  const isPerKm = origin.totalDb === undefined;
  const losses = lossesOf((name) => {
    const values = results.map(
      (result: Partial<PartsDb<number> & PartsDbPerKm<number>> & Totals) =>
        result[`${name}Db`] ?? result[`${name}DbPerKm`],
    );
    return values[0] === undefined ? undefined : Float64Array.from(values, (value) => value ?? NaN);
  });
  const { total } = losses;
  if (total.every(Number.isNaN)) throw new InputError(`there is nothing to draw: the status is ${origin.status}`);

  const {
    latitudeDeg: lat,
    longitudeDeg: lon,
    satelliteLongitudeDeg: satelliteLongitude,
    distanceKm: distance,
    month,
  } = flags;
  const elevation = key === 'elevationDeg' ? 'elevation' : 'free-space elevation';
  const fixed = [
    frequenciesGHz.length === 1 && `${shown(frequenciesGHz[0])} GHz`,
    aimsDeg?.length === 1 && `${shown(aimsDeg[0])}° ${elevation}`,
    distance !== undefined && `over ${shown(distance)} km`,
    lat !== undefined && lon !== undefined && `from ${placeWords(lat, lon)}`,
    satelliteLongitude !== undefined && wordsOf('satelliteLongitudeDeg', satelliteLongitude),
    flags.columnarLiquidKgM2 !== undefined && `${shown(flags.columnarLiquidKgM2)} kg/m² of liquid`,
    month !== undefined && `month ${month}`,
    percents?.length === 1 && `exceeded for ${shown(percents[0])} % of the time`,
  ].filter(Boolean);
  const frame = {
    title: flags.title ?? [lossSubject('cloud' in losses), fixed.join(', ')].filter(Boolean).join(': '),
    caption: captionOf({ ...origin, method: 'annex-2' }, origin.maps && `ITU's maps of P.${origin.maps.slice(1)}`),
  };
  const label = isPerKm ? 'Specific attenuation (dB/km)' : 'Attenuation (dB)';
  const inDetail = (x: Float64Array): ReturnType<typeof gasSeries> => gasSeries(x, losses);
  if (!isExceedance) {
    const swept = [
      { name: 'Frequency', unit: 'GHz', values: frequenciesGHz },
      {
        name: elevation.replace(/^./, (first) => first.toUpperCase()),
        unit: 'degrees',
        values: aimsDeg ?? Float64Array.of(0),
      },
    ];
    return { ...origin, ...sweepPlot({ ...frame, swept, values: total, quantity: { label, log: true }, inDetail }) };
  }
  const labels = [...(aimsDeg ?? [NaN])].flatMap((deg) =>
    Array.from(frequenciesGHz, (f) => `${shown(f)} GHz${aimsDeg && aimsDeg.length > 1 ? `, ${shown(deg)}°` : ''}`),
  );
  const curves = labels.map((name, k) => ({
    label: name,
    x: percents,
    y: percents.map((_, i) => total[i * labels.length + k]),
  }));
  const x = {
    label: 'Time for which it is exceeded (%)',
    log: true,
    domain: niceDomain([percents[0], percents[percents.length - 1]], true),
  };
  return {
    ...origin,
    ...linePlot({ ...frame, x, y: { label }, series: curves.length > 1 ? curves : inDetail(percents) }),
  };
}

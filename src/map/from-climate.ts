import { ABSORBER_OPTIONS } from '../absorption/options.js';
import { methodOf } from '../approximate/editions.js';
import { sitesOf, type Sites } from '../approximate/site.js';
import type { Method } from '../approximate/method.js';
import * as V from '../approximate/validity.js';
import { slantFactor, zenithOf } from '../approximate/zenith.js';
import { checkedData } from '../climate/itu-data.js';
import { checkedMaps } from '../climate/map-sets.js';
import { CLIMATE_MAPS, P2145_MAPS, percentRangeOf, quantitiesIn, SITE_HEIGHT } from '../climate/quantities.js';
import type { ClimateMap, ClimateQuantity } from '../climate/quantities.js';
import { InputError } from '../quantities/errors.js';
import { checkedMonth, refuseOptions } from '../quantities/options.js';

import { checked } from '../quantities/ranges.js';
import { refractivityN } from '../air/refractivity-terms.js';
import { apparentElevations } from './apparent-elevation.js';
import { BELOW_HORIZON, MapDraft, NO_DATA, OK, OUT_OF_RANGE } from './draft.js';
import { GEOSTATIONARY_HEIGHT_KM, lookElevationDeg } from '../path/geostationary.js';
import { CHANNEL_OPTIONS } from '../path/instrument.js';
import type { MapQuantity } from './quantities.js';
import { labelsOf, type MapRequest } from './request.js';
import type { AnyMap } from './types.js';

/** What follows from a site's air; the other quantities are looked up. */
const BY_SITE: readonly MapQuantity[] = ['totalDb', 'oxygenDb', 'waterVapourDb', 'refractivityN'];

type CellFiller = (cell: number, latitudeDeg: number, longitudeDeg: number) => void;

const isLookedUp = (name: MapQuantity): name is ClimateQuantity => name in CLIMATE_MAPS;

function checkApplies({ options, quantities }: MapRequest, bySite: boolean, looked: readonly ClimateMap[]): void {
  const lookedUp = quantities.filter(isLookedUp);
  const alien = quantities.filter((name) => !isLookedUp(name) && !BY_SITE.includes(name));
  if (alien.length > 0) {
    throw new InputError(
      `ITU's climate maps give no ${labelsOf(alien)}, which needs a column of air; map it apart, without a percentage`,
      'quantities',
    );
  }
  const unused = ['atmosphere', 'atmosphereEdition', 'weather', 'time', 'tolerance', 'verify'] as const;
  refuseOptions(
    options,
    [...unused, ...CHANNEL_OPTIONS, ...ABSORBER_OPTIONS.filter((key) => key !== 'edition')],
    `to a map of ${labelsOf(quantities)} from ITU's climate maps`,
  );
  if (bySite) {
    if (options.percent !== undefined) return;
    throw new InputError(
      `give a percentage of the year to map ${labelsOf(quantities.filter((name) => !isLookedUp(name)))} beside ITU's climate maps`,
      'percent',
    );
  }
  const idle = (['percent', 'month', 'heightKm'] as const).filter(
    (option) => !looked.some(({ takes }) => takes[option]),
  );
  const usesMaps = lookedUp.some((name) => name in P2145_MAPS);
  refuseOptions(options, usesMaps ? idle : [...idle, 'maps'], `to ITU's map of ${labelsOf(lookedUp)}`);
}

/** Annex 2 from the air that the maps give for each place. */
function siteFiller(
  draft: MapDraft,
  sites: Sites,
  method: Method | undefined,
  heightKm: number | undefined,
): CellFiller {
  const { request, values, cellCount, statusCodes, warnings } = draft;
  const { frequenciesGHz, rays } = request;
  for (const f of frequenciesGHz) checked(V.ANNEX_2_FREQUENCY, f, 'frequenciesGHz');
  // N is that of the maps' own air, whatever the edition makes of its pressure.
  const plainSites = values.refractivityN && sitesOf(request.options);
  const apparentDeg = apparentElevations(rays.kind === 'satellite' ? GEOSTATIONARY_HEIGHT_KM : undefined);
  const frequencies = [...frequenciesGHz];
  warnings.add(sites.note);
  for (const f of frequenciesGHz) if (method) V.lineWarnings(method, f).forEach((warning) => warnings.add(warning));

  return (cell, lat, lon) => {
    if (plainSites && values.refractivityN) {
      const { air, exceededAir = air } = plainSites.at(lat, lon, heightKm);
      values.refractivityN[cell] = refractivityN({ ...air, vapourDensityGM3: exceededAir.vapourDensityGM3 });
    }
    if (!method || !draft.elevationDeg) return;
    const site = sites.at(lat, lon, heightKm);
    let zeniths: ReturnType<ReturnType<typeof zenithOf>>[] | undefined;
    for (let ray = 0; ray < rays.degrees.length; ray++) {
      const deg = rays.degrees[ray];
      const lookDeg = rays.kind === 'satellite' ? lookElevationDeg(lat, lon - deg, site.heightKm) : deg;
      const elevationDeg = rays.kind === 'apparent' ? deg : apparentDeg(lookDeg, site.heightKm);
      draft.elevationDeg[ray * cellCount + cell] = elevationDeg;
      const factor = slantFactor(elevationDeg);
      if (Number.isNaN(factor)) {
        if (!Number.isNaN(elevationDeg)) warnings.add(V.TOO_LOW);
        draft.setStatus(ray, cell, Number.isNaN(elevationDeg) ? BELOW_HORIZON : OUT_OF_RANGE);
        continue;
      }
      zeniths ??= frequencies.map(zenithOf(method, site));
      for (let f = 0, at = ray * zeniths.length * cellCount + cell; f < zeniths.length; f++, at += cellCount) {
        const { oxygenDb, waterVapourDb } = zeniths[f];
        if (values.totalDb) values.totalDb[at] = factor * (oxygenDb + waterVapourDb);
        if (values.oxygenDb) values.oxygenDb[at] = factor * oxygenDb;
        if (values.waterVapourDb) values.waterVapourDb[at] = factor * waterVapourDb;
        if (!Number.isNaN(oxygenDb)) continue;
        statusCodes[at] = OUT_OF_RANGE;
        warnings.add(V.NOT_POSITIVE);
      }
    }
  };
}

/** ITU's climate maps on the map's grid, and the loss that Annex 2 gives from them. All of it is float64. */
export async function mapClimate(request: MapRequest): Promise<AnyMap> {
  const { options, quantities, latitudesDeg, longitudesDeg } = request;
  const bySite = quantities.some((name) => BY_SITE.includes(name));
  const maps = checkedMaps(options.maps);
  const lookedUp = quantities.filter(isLookedUp);
  const looked = lookedUp.map((name) => quantitiesIn(maps).all[name]);
  checkApplies(request, bySite, looked);
  const data = checkedData(options.data);
  const percent = options.percent ?? 50;
  for (const map of looked) checked(percentRangeOf([map]), percent, 'percent');
  if (bySite) checked(percentRangeOf([quantitiesIn(maps).all.columnarVapourKgM2]), percent, 'percent');
  const month = options.month === undefined ? undefined : checkedMonth(options.month);
  const heightKm =
    (options.heightKm ?? 'ground') === 'ground' ? undefined : checked(SITE_HEIGHT, options.heightKm, 'heightKm');

  const draft = new MapDraft(request);
  draft.statusCodes.fill(OK);
  const fillers = lookedUp.map((name, i): CellFiller => {
    const field = looked[i].field(data, { percent, month });
    const target = draft.values[name] as Float64Array;
    return (cell, lat, lon) => {
      if (!Number.isNaN((target[cell] = field(lat, lon, heightKm)))) return;
      for (let ray = 0; ray < draft.rayCount; ray++) draft.setStatus(ray, cell, NO_DATA);
    };
  });
  const method = request.hasRay ? methodOf(options) : undefined;
  const sites = bySite ? sitesOf(options, method) : undefined;
  if (sites) fillers.push(siteFiller(draft, sites, method, heightKm));
  for (let row = 0, cell = 0; row < latitudesDeg.length; row++) {
    for (let j = 0; j < longitudesDeg.length; j++, cell++)
      for (const fill of fillers) fill(cell, latitudesDeg[row], longitudesDeg[j]);
    await draft.pause(cell);
  }

  const takesPercent = bySite || looked.some(({ takes }) => takes.percent);
  const period = [takesPercent && `${percent} % of the time`, month && `month ${month}`].filter(Boolean);
  const ofSites = !bySite ? [] : maps === 'p2145' ? ['P.2145'] : ['P.836', 'P.1510', 'P.1511'];
  return draft.finish(
    {
      source: [`ITU's climate maps${maps === 'p2145' ? ' (P.2145)' : ''}`, ...period].join(', '),
      maps: [...new Set([...ofSites, ...looked.map(({ source }) => source)])].join(', '),
      ...(takesPercent && { percent }),
      ...(month && { month }),
    },
    request.hasRay ? 'annex-2' : 'look-up',
    sites?.p835,
  );
}

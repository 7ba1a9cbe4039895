import { USUAL_OZONE_DU } from '../../absorption/trace-gases.js';
import { spacingDeg } from '../../formats/grids/nearest.js';
import type { Extent } from '../../plot/map-axes.js';
import type { GriddedData } from '../../report/grids/types.js';
import type { Report, Row } from '../../report/report.js';
import { gridTable } from '../../report/grids/rows.js';
import { quantityLabel } from '../../map/absorbers.js';
import { griddedData } from '../../map/gridded.js';
import { QUANTITY_INFO } from '../../map/quantities.js';
import { mapPlot, statusText } from '../../plot/map.js';
import { pick } from '../settings/settings.js';
import { PANELS } from '../panels.js';
import { inTurnOf } from '../pixels.js';
import { atmosphereEditionText, editionText, latitudeText, listed, longitudeText, readingText } from '../wording.js';
import { absorberFlags, changed, commandLine, engineFlags, weatherFlags } from './command-line.js';
import { figureOf, type Compute } from './result.js';

/** The rows of the cells that are in sight, in whole or in part. */
function tableWithin(data: GriddedData, [[west, east], [south, north]]: Extent): Report {
  const table = gridTable(data);
  const [halfLatitude, halfLongitude] = [data.latitudesDeg, data.longitudesDeg].map((nodes) => spacingDeg(nodes) / 2);
  const axis = { unit: '°E', domain: [west - halfLongitude, east + halfLongitude] } as const;
  function* rows(): Generator<Row> {
    for (const row of table.rows as Iterable<readonly number[]>) {
      const [latitudeDeg, longitudeDeg] = row;
      const isBetween = latitudeDeg > south - halfLatitude && latitudeDeg < north + halfLatitude;
      if (isBetween && inTurnOf(axis, longitudeDeg) < axis.domain[1]) yield row;
    }
  }
  return { ...table, rows: rows() };
}

const extentText = ([longitudes, latitudes]: Extent): string =>
  `The part from ${latitudes.map(latitudeText).join(' to ')} and from ${longitudes.map(longitudeText).join(' to ')}`;

/** One quantity over the Earth, or over a weather file's region. */
export const map: Compute = async ({ settings, extent }, tools) => {
  const { quantity, mapAir, frequencyGHz } = settings;
  const { needs, flag } = QUANTITY_INFO[quantity];
  // The library refuses what does not apply, and so does the command.
  const only = <T>(applies: boolean, value: T): T | undefined => (applies ? value : undefined);
  const isSpectral = needs === 'spectrum';
  const hasRay = isSpectral || needs === 'ray';
  const isWeather = mapAir === 'weather';
  const options = {
    quantities: [quantity],
    frequenciesGHz: only(isSpectral, [frequencyGHz]),
    edition: only(isSpectral, changed(settings, 'edition')),
    elevationDeg: only(hasRay && settings.pointing === 'elevation', settings.elevationDeg),
    satelliteLongitudeDeg: only(hasRay && settings.pointing === 'satellite', settings.satelliteLongitudeDeg),
    minElevationDeg: only(hasRay && settings.pointing === 'satellite', settings.minElevationDeg),
    heightKm: settings.heightKm,
    month: only(mapAir === 'seasonal', settings.month),
    atmosphereEdition: only(!isWeather, changed(settings, 'atmosphereEdition')),
    stepDeg: only(!isWeather, changed(settings, 'stepDeg')),
    time: only(isWeather, settings.weatherTime),
  };
  const weather = isWeather ? await tools.files.weather(settings) : undefined;
  const absorbs = isSpectral || quantity === 'columnarLiquidKgM2';
  const curve = { ...settings, atmosphere: mapAir, lines: only(isSpectral, settings.lines) };
  const absorbers = absorbs ? await tools.files.absorbers(curve) : {};
  const result = await tools.calculate(pick(settings, PANELS.map.uses), (engine, run) =>
    engine.map({ ...run, ...options, ...absorbers, weather }),
  );
  const line = commandLine('map', {
    quantity: changed(settings, 'quantity') && flag,
    frequencyGHz: only(isSpectral, frequencyGHz),
    ...pick(options, [
      'elevationDeg',
      'satelliteLongitudeDeg',
      'minElevationDeg',
      'heightKm',
      'month',
      'atmosphereEdition',
      'stepDeg',
    ]),
    ...only(isWeather, weatherFlags(settings)),
    ...absorberFlags(absorbers, settings.lines),
    ...engineFlags(settings),
    edition: options.edition,
  });

  const data = griddedData(result);
  const series = data.variables
    .toSorted((a, b) => Number(a.ancillary ?? false) - Number(b.ancillary ?? false))
    .map(({ label, units, values, meanings }) => ({
      label,
      unit: units === 'degree' ? '°' : units,
      values,
      meanings: meanings?.map((status) => statusText(status, options.minElevationDeg)),
    }));
  const choices = listed(
    isWeather ? readingText(settings, 'weather') : atmosphereEditionText(settings),
    absorbers.lines?.gases.ozone && absorbers.columnarOzoneDU === undefined && `${USUAL_OZONE_DU} DU of ozone`,
    isSpectral && editionText(settings),
  );
  return {
    summary: {
      title: `${quantityLabel(quantity, result.inputs)}${isSpectral ? ` at ${frequencyGHz} GHz` : ''}: ${data.title}${choices && `; ${choices}`}`,
      notes: extent && [extentText(extent)],
      source: String(result.inputs.source),
      readouts: [],
      commands: [{ label: 'The map', line }],
      origin: result,
      elapsedMs: result.elapsedMs,
    },
    async draw(canvas) {
      const picture = await mapPlot(data, {
        title: '',
        caption: '',
        ...canvas,
        zoom: settings.zoom,
        extent,
        contours: settings.contours || undefined,
      });
      const figure = figureOf(
        picture,
        { unit: '°E', at: data.longitudesDeg },
        { unit: '°N', at: data.latitudesDeg },
        series,
      );
      return { ...figure, zoomFactor: settings.zoom.factor };
    },
    table: () => (extent ? tableWithin(data, extent) : gridTable(data)),
  };
};

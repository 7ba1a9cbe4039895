import type { Report, Row } from '../../report/report.js';
import { BY_REFERENCE } from '../../quantities/provenance.js';
import { extentOf, shownRegion } from '../../map/grid.js';
import { listWeather } from '../../weather/list.js';
import { refuseOtherFlags, type AtmosphereFlags } from '../flags/atmosphere.js';
import { weatherOptionsFrom } from '../flags/weather.js';
import { openWeatherFile } from '../../files/weather-file.js';

/** For `profile --weather --list`: the grid, times, levels and fields. */
export async function listReport(flags: AtmosphereFlags): Promise<Report> {
  refuseOtherFlags(
    flags,
    ['weather', 'surface', 'time', 'month', 'dryAir', 'surfacePressureHPa', 'member', 'fields'],
    '--list',
  );
  const paths = [...(flags.weather ?? []), ...(flags.surface ?? [])];
  const { source, step, warnings } = await listWeather(
    (options) => openWeatherFile(paths, options),
    weatherOptionsFrom(flags),
    { time: flags.time, month: flags.month },
  );
  const rows: Row[] = [
    ['grid', step.about?.grid ?? `${source.latitudesDeg.length} rows x ${source.longitudesDeg.length} columns`],
    ['extent', shownRegion(extentOf(source))],
    ['levels', step.about?.levels ?? step.maxLevels],
    ...Object.entries(step.fieldNames ?? {}),
    ...(step.about?.others ?? []).map((choice) => ['not_used', choice]),
    ...source.times.map((time) => ['time', time]),
  ];
  const origin = { ...BY_REFERENCE, editions: {}, warnings };
  return { columns: ['item', 'value'], rows, origin, meta: { fields: step.fieldNames } };
}

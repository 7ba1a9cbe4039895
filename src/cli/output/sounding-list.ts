import { readStationsFile } from '../../files/profile-file.js';
import { nearestStation, type NearestStationOptions, type Station } from '../../soundings/stations.js';
import type { Report, Row } from '../../report/report.js';
import { InputError } from '../../quantities/errors.js';
import { BY_REFERENCE } from '../../quantities/provenance.js';
import { refuseOtherFlags, type AtmosphereFlags } from '../flags/atmosphere.js';
import { listedSoundings } from '../flags/sounding.js';

const origin = { ...BY_REFERENCE, editions: {}, warnings: [] };

const STATION_COLUMNS = ['station', 'name', 'country', 'lat_deg', 'lon_deg', 'height_km'];

function stationRow({ code, name, country, latitudeDeg, longitudeDeg, heightKm }: Station): Row {
  return [code, name, country, latitudeDeg, longitudeDeg, heightKm];
}

/** For `profile --list`: the soundings of a file; or the stations of a list, or the one nearest to a place. */
export async function listReport(flags: AtmosphereFlags): Promise<Report> {
  if (flags.profile !== undefined) {
    refuseOtherFlags(
      flags,
      ['profile', 'time', 'month', 'station', 'stations', 'latitudeDeg', 'longitudeDeg', 'columns', 'dryAir'],
      '--list',
    );
    const soundings = await listedSoundings(flags);
    const rows = soundings.map((one) => [one.time, one.station, one.latitudeDeg, one.longitudeDeg, one.format]);
    return { columns: ['time', 'station', 'lat_deg', 'lon_deg', 'format'], rows, origin };
  }
  if (flags.stations === undefined) throw new InputError('--list needs --profile, --stations or --weather', 'list');
  refuseOtherFlags(flags, ['stations', 'latitudeDeg', 'longitudeDeg'], '--list');
  const stations = readStationsFile(flags.stations);
  const { latitudeDeg, longitudeDeg } = flags;
  if ((latitudeDeg ?? longitudeDeg) === undefined)
    return { columns: STATION_COLUMNS, rows: stations.map(stationRow), origin };
  const nearest = nearestStation(stations, { latitudeDeg, longitudeDeg } as NearestStationOptions);
  return { columns: [...STATION_COLUMNS, 'distance_km'], rows: [[...stationRow(nearest), nearest.distanceKm]], origin };
}

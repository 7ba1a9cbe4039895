/** The columns of `climate` that repeat its inputs, with their keys. */
export const CLIMATE_INPUT_COLUMNS = {
  lat_deg: 'latitudeDeg',
  lon_deg: 'longitudeDeg',
  percent: 'percent',
  month: 'month',
  height_km: 'heightKm',
};

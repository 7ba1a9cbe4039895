/** The text of a map whose value at each node is `valueAt(latitude, longitude)`, laid out as ITU's are. */
export function madeMap([firstLat, firstLon, step], valueAt, separator = ' ', lineEnd = '\r\n') {
  const rows = Math.round((2 * Math.abs(firstLat)) / step) + 1;
  const columns = Math.round((180 + 2 * Math.abs(firstLat)) / step) + 1;
  const southward = Math.sign(firstLat) * step;
  const row = (i) => Array.from({ length: columns }, (_, j) => valueAt(firstLat - i * southward, firstLon + j * step));
  return Array.from({ length: rows }, (_, i) => row(i).join(separator) + lineEnd).join('');
}

/** First latitude, first longitude and step. */
export const SURFACE = [-90, -180, 0.75];
export const GRADIENT = [90, 0, 0.75];
export const DUCT = [90, 0, 1.5];
export const TOPOGRAPHY = [90.5, -0.5, 0.5];

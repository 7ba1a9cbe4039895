// Section 3 of GRIB 2.
import { Damage } from '../damage.js';
import {
  conformalGrid,
  ellipsoid,
  geographicGrid,
  polarParallelsDeg,
  rotatedGrid,
  unreadGrid,
  type Corners,
  type UnreadKind,
} from './grids.js';
import type { Octets } from './octets.js';
import type { ConformalGrid, ScannedGrid } from './types.js';

const [REGULAR, ROTATED, STEREOGRAPHIC, LAMBERT, GAUSSIAN] = [0, 1, 20, 30, 40];
const UNREAD_GRIDS: Readonly<Record<number, UnreadKind>> = {
  10: 'mercator',
  50: 'spectral',
  101: 'unstructured',
  32768: 'arakawa',
  32769: 'arakawa',
};

/** Table 3.2. */
const EARTHS: Readonly<Record<number, ConformalGrid['earth'] | undefined>> = {
  0: ellipsoid(6_367_470),
  2: ellipsoid(6_378_160, 6_356_775),
  4: ellipsoid(6_378_137, 6_356_752.314),
  5: ellipsoid(6_378_137, 6_356_752.314),
  6: ellipsoid(6_371_229),
  8: ellipsoid(6_371_200),
  9: ellipsoid(6_377_563.396, 6_356_256.909),
};

function earthOf(s: Octets): ConformalGrid['earth'] | undefined {
  const scaled = (octet: number): number => s.unsigned(octet + 1, 4) / 10 ** s.unsigned(octet);
  const shape = s.unsigned(15);
  if (shape === 1) return ellipsoid(scaled(16));
  if (shape === 3) return ellipsoid(1000 * scaled(21), 1000 * scaled(26));
  return shape === 7 ? ellipsoid(scaled(21), scaled(26)) : EARTHS[shape];
}

export function gridOf(s: Octets): ScannedGrid {
  if (s.unsigned(6) !== 0) return unreadGrid('predefined');
  const template = s.unsigned(13, 2);
  if (![REGULAR, ROTATED, STEREOGRAPHIC, LAMBERT, GAUSSIAN].includes(template)) {
    return unreadGrid(UNREAD_GRIDS[template] ?? { name: `a grid of template 3.${template}` });
  }
  if (s.isMissing(31, 4) || s.isMissing(35, 4))
    return unreadGrid(template === GAUSSIAN ? 'reducedGaussian' : 'thinned');
  const [columns, rows] = [s.unsigned(31, 4), s.unsigned(35, 4)];
  if (columns * rows !== s.unsigned(7, 4)) throw new Damage("its grid's sides do not give its number of points");

  const isConformal = template === LAMBERT || template === STEREOGRAPHIC;
  const isSet = (octet: number): boolean => !isConformal && s.unsigned(octet, 4) > 0 && !s.isMissing(octet, 4);
  const [angle, parts] = [isSet(39) ? s.unsigned(39, 4) : 1, isSet(43) ? s.unsigned(43, 4) : 1e6];
  const degrees = (octet: number): number => (s.signed(octet, 4) * angle) / parts;
  if (!isConformal) {
    const corners: Corners = {
      columns,
      rows,
      flags: s.unsigned(72),
      latitudesDeg: [degrees(47), degrees(56)],
      longitudesDeg: [degrees(51), degrees(60)],
      parallels: template === GAUSSIAN ? s.unsigned(68, 4) : undefined,
    };
    if (template !== ROTATED) return geographicGrid(corners);
    return rotatedGrid(corners, { latitude: degrees(73), longitude: degrees(77) }, s.float(81));
  }
  const earth = earthOf(s);
  if (!earth) return unreadGrid({ name: `a projected grid on an Earth of shape ${s.unsigned(15)}` });
  return conformalGrid({
    kind: template === LAMBERT ? 'lambert' : 'stereographic',
    columns,
    rows,
    flags: s.unsigned(65),
    firstLatitudeDeg: degrees(39),
    firstLongitudeDeg: degrees(43),
    centralLongitudeDeg: degrees(52),
    standardParallelsDeg:
      template === LAMBERT ? [degrees(66), degrees(70)] : polarParallelsDeg(degrees(48), s.unsigned(64)),
    stepLatitudeDeg: degrees(48),
    columnStepM: s.unsigned(56, 4) / 1000,
    rowStepM: s.unsigned(60, 4) / 1000,
    earth,
  });
}

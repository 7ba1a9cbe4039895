import type { MultiLineString } from 'geojson';
import { mesh } from 'topojson-client';
import type { Topology } from 'topojson-specification';
import type { Domain } from './axis.js';

/** A picture narrower than this gets Natural Earth's 1:50 million coasts in place of the 1:110 million ones. */
const FINE_BELOW_DEG = 100;

export async function loadCoastlines([westDeg, eastDeg]: Domain): Promise<MultiLineString> {
  // By path, so that the build makes modules of them: Node and browsers do not agree on how JSON is imported.
  const land = await (eastDeg - westDeg < FINE_BELOW_DEG
    ? import('../../node_modules/world-atlas/land-50m.json', { with: { type: 'json' } })
    : import('../../node_modules/world-atlas/land-110m.json', { with: { type: 'json' } }));
  return mesh(land.default as unknown as Topology);
}

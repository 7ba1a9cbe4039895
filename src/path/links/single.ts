// One link, or one gate, by the float64 reference.
import type { Absorber } from '../../absorption/absorber.js';
import { jumpsKm } from '../../absorption/amounts.js';
import { referencePerKm, type PerKmJob } from '../../absorption/per-km.js';
import { refuseOptions } from '../../quantities/options.js';
import { checked, ELEVATION, RANGE } from '../../quantities/ranges.js';
import type { Surface } from '../brightness.js';
import type { PathOptions, Traced } from '../traced.js';
import { blankSpectra } from '../spectrum.js';
import { weightsSeen } from '../weights.js';
import { nodesOf } from './nodes.js';
import { spanOf } from './track.js';
import { FAR_PLACE, freeSpaceDb, resolveGates, resolveLink, type Tracks } from './tracks.js';
import { integralAlong, Transfer, type TrackResults } from './transfer.js';

export const LINK_OPTIONS = ['distanceKm', ...FAR_PLACE, 'rangeKm'] as const;

function tracksOf(options: PathOptions): Tracks {
  const aims = ['freeSpaceElevationDeg', 'satelliteLongitudeDeg'] as const;
  if (options.rangeKm === undefined) {
    refuseOptions(options, ['elevationDeg', ...aims], 'to a link that is given by its two ends, which aim the ray');
    return resolveLink(options);
  }
  const others = [...aims, 'distanceKm', 'latitudeDeg', 'longitudeDeg', ...FAR_PLACE] as const;
  refuseOptions(options, others, 'with rangeKm, which is a length along the ray of an elevationDeg');
  const elevationsDeg = Float64Array.of(checked(ELEVATION, options.elevationDeg, 'elevationDeg'));
  return resolveGates(options, elevationsDeg, Float64Array.of(checked(RANGE, options.rangeKm, 'rangeKm')));
}

export function tracedTrack(options: PathOptions, absorbers: readonly Absorber[], f: number): Traced {
  const tracks = tracksOf(options);
  const { atmosphere } = tracks;
  const nodes = nodesOf(atmosphere, jumpsKm(absorbers));
  const track = tracks.trace(nodes, 0, Boolean(options.brightness || options.radiometer));
  const [{ status, geometry, warnings, segments: passed, rest }] = track.stops;
  const span = spanOf([track], nodes.airCells);
  const jobAt = (frequenciesGHz: Float64Array): PerKmJob => ({ absorbers, air: nodes.air, frequenciesGHz, span });

  const resultsAt = (frequenciesGHz: Float64Array, surface: Surface | undefined, phase: boolean): TrackResults => {
    const [job, width] = [jobAt(frequenciesGHz), frequenciesGHz.length];
    const [dbPerKm, phaseDegPerKm] = [referencePerKm(job), phase ? referencePerKm(job, 'phaseDegPerKm') : []];
    const spectra = blankSpectra(absorbers.length, width, surface !== undefined);
    const results = Object.assign(spectra, { phaseDeg: new Float64Array(width).fill(NaN) });
    new Transfer({ nodes, span, frequenciesGHz, dbPerKm, phaseDegPerKm }, surface, results, width, 0).fill(track, 0);
    return results;
  };

  return {
    status,
    geometry:
      tracks.kind === 'links'
        ? Object.assign({}, geometry, { freeSpaceDb: freeSpaceDb(geometry.rangeKm, f) })
        : geometry,
    atmosphere,
    lowKm: tracks.lowKm,
    warnings: [...atmosphere.warnings, ...warnings],
    spectrum: (frequenciesGHz, surface) => resultsAt(frequenciesGHz, surface, false),
    phaseDeg: () => resultsAt(Float64Array.of(f), undefined, true).phaseDeg[0],
    layers() {
      const job = jobAt(Float64Array.of(f));
      const [dbPerKm, phaseDegPerKm] = [referencePerKm(job), referencePerKm(job, 'phaseDegPerKm')];
      // As along any other ray, the vacuum has no layers.
      const inAir = [...track.segments.slice(0, passed), ...(rest ? [rest] : [])].filter(
        ({ cell }) => cell < nodes.airCells,
      );
      return inAir.map((segment) => ({
        bottomKm: segment.fromKm + Math.min(0, segment.riseKm),
        topKm: segment.fromKm + Math.max(0, segment.riseKm),
        lengthKm: segment.lengthKm,
        partsDb: dbPerKm.map(([perKm]) => integralAlong(segment, perKm, nodes)),
        phaseDeg: phaseDegPerKm.reduce((sum, [perKm]) => sum + integralAlong(segment, perKm, nodes), 0),
      }));
    },
    weights: (lossesDb) => weightsSeen(track.view, lossesDb),
  };
}

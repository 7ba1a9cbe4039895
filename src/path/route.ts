import { heightIn, SPACE_KM, type Atmosphere, type Height } from '../atmosphere/atmosphere.js';
import { resolveAtmosphere, type AtmosphereOption } from '../atmosphere/reference.js';
import { shown } from '../quantities/errors.js';
import { refractivityN } from '../air/refractivity-terms.js';
import { layeringOf, layersBetween, type Layers } from './layers.js';
import { EARTH_RADIUS_KM } from './leg.js';

/** Where a path starts and ends. Heights are above sea level. */
export interface RouteOptions {
  /** A name of P.835's, an `Atmosphere`, or your own `{ airAt }`. `global` by default. */
  readonly atmosphere?: AtmosphereOption;
  /** The station, above sea level; it may be in space. The atmosphere's ground by default. */
  readonly heightKm?: Height;
  /** The far end, above sea level; it may be below the station. Space by default. */
  readonly toHeightKm?: Height;
}

export const ROUTE_OPTIONS = ['atmosphere', 'heightKm', 'toHeightKm'] as const;

/** With fewer layers than this between two heights, a shallow ray's loss is not accurate (not checked against the text). */
const FEW_LAYERS = 50;

/** Hardly a station flies between this height and space. */
const HIGHEST_BALLOON_KM = 45;

const LEVEL_LINK =
  'both ends are at one height, so a ray that does not sink has no length and no loss; ' +
  'for a level link give slant --distance (distanceKm) in place of the elevation';

/** Two heights in an atmosphere, and the layers that every ray between them shares. */
export class Route {
  readonly lowKm: number;
  readonly highKm: number;
  readonly groundKm: number;
  private direct?: Layers;
  private sky?: Layers;

  /** `toKm` is Infinity for a source far out in space. */
  constructor(
    readonly atmosphere: Atmosphere,
    readonly fromKm: number,
    readonly toKm: number,
  ) {
    this.lowKm = Math.min(fromKm, toKm);
    this.highKm = Math.max(fromKm, toKm);
    this.groundKm = Math.min(atmosphere.groundKm, this.lowKm);
  }

  /** The layers between the two ends. */
  get layers(): Layers {
    return (this.direct ??= layersBetween(this.atmosphere, this.lowKm, this.highKm));
  }

  /** Frees the layers. They are laid again if they are asked for. */
  forgetLayers(): void {
    this.direct = this.sky = undefined;
  }

  get reachesSpace(): boolean {
    return this.highKm > SPACE_KM;
  }

  /** The layers from the lower end to space. */
  get skyLayers(): Layers {
    return this.reachesSpace ? this.layers : (this.sky ??= layersBetween(this.atmosphere, this.lowKm, Infinity));
  }

  /** n r in the continuous atmosphere: the invariant of a ray that is level at this height. */
  levelInvariantKm(heightKm: number): number {
    const nu = heightKm > this.atmosphere.topKm ? 0 : 1e-6 * refractivityN(this.atmosphere.airAt(heightKm));
    return (1 + nu) * (EARTH_RADIUS_KM + heightKm);
  }

  /** For a station so high that its height may be in metres. */
  private slipWarnings(leastKm: number): string[] {
    if (this.lowKm < leastKm || this.fromKm >= 9000) return [];
    const where = this.lowKm >= SPACE_KM ? 'the atmosphere' : 'nearly all the air';
    return [
      `the station, at ${shown(this.fromKm)} km, is above ${where}; if you meant metres, that is ${shown(this.fromKm / 1e3)} km`,
    ];
  }

  get warnings(): string[] {
    return [...this.atmosphere.warnings, ...this.slipWarnings(SPACE_KM)];
  }

  /** A station that only looks down is meant to be high. */
  heightWarnings(looksUp: boolean): string[] {
    return looksUp ? this.slipWarnings(HIGHEST_BALLOON_KM) : [];
  }

  /** The warnings for rays through P.676's layers along this route. */
  pathWarnings(looksUp: boolean): string[] {
    const warnings = [...this.atmosphere.warnings, ...this.heightWarnings(looksUp)];
    const { count } = layeringOf(this.lowKm, this.highKm, this.atmosphere.topKm);
    if (count > 0 && count < FEW_LAYERS && !this.reachesSpace) {
      warnings.push(
        `P.676 lays fewer than ${FEW_LAYERS} layers between ${shown(this.lowKm)} and ${shown(this.highKm)} km, so the ` +
          'loss along a ray that is nearly level can be off by a few percent',
      );
    }
    if (looksUp && this.fromKm === this.toKm) warnings.push(LEVEL_LINK);
    return warnings;
  }
}

export function resolveRoute(options: RouteOptions): Route {
  const atmosphere = resolveAtmosphere(options.atmosphere);
  const { heightKm = atmosphere.groundKm, toHeightKm = Infinity } = options;
  return new Route(
    atmosphere,
    heightIn(atmosphere, heightKm, 'heightKm'),
    toHeightKm === Infinity ? Infinity : heightIn(atmosphere, toHeightKm, 'toHeightKm'),
  );
}

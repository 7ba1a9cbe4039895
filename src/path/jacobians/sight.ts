// What a station sees along one ray, and its derivatives by the air of each layer.
import type { Slopes } from '../../absorption/slopes.js';
import { COSMIC_BACKGROUND_K, NEPERS_PER_DB, planckK, QUANTUM_K_PER_GHZ, type Surface } from '../brightness.js';
import type { Leg } from '../leg.js';
import { skyLegOf, type Ray } from '../ray.js';
import type { Route } from '../route.js';

/** Nothing is seen through air that lets less than this pass. */
const OPAQUE = 1e-12;

/** One leg of a line of sight, with the derivatives of the brightness by each of its layers' temperature and vapour. */
class Crossing {
  readonly byTemperature: Float64Array;
  readonly byVapour: Float64Array;
  /** Of each layer: the share that it absorbs, and the transmission from the station to its near side. */
  private readonly absorbed: Float64Array;
  private readonly reaching: Float64Array;
  /** The layer nearest to the station, the step to the next, and the first that is not seen. */
  private readonly first: number;
  private end = 0;

  constructor(
    readonly leg: Leg,
    private readonly step: 1 | -1,
  ) {
    const empty = (): Float64Array => new Float64Array(leg.layers.count);
    [this.byTemperature, this.byVapour, this.absorbed, this.reaching] = [empty(), empty(), empty(), empty()];
    this.first = step > 0 ? 0 : leg.layers.count - 1;
  }

  /** Walks away from the station, and returns the transmission at the far side. */
  walkOut({ dbPerKm }: Slopes, transmission: number): number {
    const { absorbed, reaching, step } = this;
    const { lengthsKm } = this.leg;
    let i = this.first;
    for (; i >= 0 && i < lengthsKm.length && transmission > OPAQUE; i += step) {
      const x = NEPERS_PER_DB * lengthsKm[i] * dbPerKm[i];
      // Most layers are thin, and the series is several times as fast.
      absorbed[i] = x < 0.01 ? x * (1 - x * (1 / 2 - x * (1 / 6 - x * (1 / 24)))) : -Math.expm1(-x);
      reaching[i] = transmission;
      transmission -= transmission * absorbed[i];
    }
    this.end = i;
    return transmission;
  }

  /** Walks back with the brightness behind each layer, and returns that at the near side. It adds `weight` of the derivatives. */
  walkBack(slopes: Slopes, frequencyGHz: number, behindK: number, weight: number): number {
    const { absorbed, reaching, step, first, byTemperature, byVapour } = this;
    const { lengthsKm, layers } = this.leg;
    const [T, quantumK] = [layers.temperatureK, QUANTUM_K_PER_GHZ * frequencyGHz];
    for (let i = this.end - step; i !== first - step; i -= step) {
      // Eq. 26 and its derivative by their series in x, which is at most 0.48.
      const x = quantumK / T[i];
      const x2 = x * x;
      const sourceK = T[i] * (1 - x / 2 + x2 * (1 / 12 - x2 * (1 / 720 - x2 * (1 / 30240))));
      const sourceSlope = 1 - x2 * (1 / 12 - x2 * (1 / 240 - x2 * (1 / 6048)));
      // A layer that absorbs more shows more of its own brightness, and less of what lies behind it.
      const seen = weight * reaching[i];
      const byDbPerKm = seen * (1 - absorbed[i]) * (sourceK - behindK) * NEPERS_PER_DB * lengthsKm[i];
      byTemperature[i] += seen * absorbed[i] * sourceSlope + byDbPerKm * slopes.byTemperature[i];
      byVapour[i] += byDbPerKm * slopes.byVapour[i];
      behindK += absorbed[i] * (sourceK - behindK);
    }
    return behindK;
  }
}

/**
 * The line of sight from a station: up to space; down to the lowest point of a ray and then up; or down to a far end that is
 * below it, whose surface reflects the sky (eq. 27, 28).
 */
export class Sight {
  private constructor(
    /** The leg that sinks, if there is one, and then the sky's. */
    readonly crossings: readonly Crossing[],
    private readonly surface?: Surface,
  ) {}

  /** Undefined if the station has no brightness along this ray. */
  static along(route: Route, ray: Ray, surface: Surface): Sight | undefined {
    const looksDown = route.toKm < route.fromKm;
    const sky = ray.status === 'ok' && skyLegOf(route, ray);
    if (!sky || (looksDown && route.lowKm >= route.atmosphere.topKm)) return undefined;
    const sinking = looksDown || ray.legs.length > 1 ? [new Crossing(ray.legs[0], -1)] : [];
    return new Sight([...sinking, new Crossing(sky, 1)], looksDown ? surface : undefined);
  }

  /** Returns the brightness at one frequency, and adds `weight` of its derivatives to the crossings' own. */
  see(frequencyGHz: number, weight: number, slopes: readonly Slopes[]): number {
    const { crossings, surface } = this;
    const [sky, sinking] = [crossings[crossings.length - 1], crossings.length > 1 ? crossings[0] : undefined];
    const [ofSky, emissivity] = [slopes[crossings.length - 1], surface?.emissivity ?? 0];
    sky.walkOut(ofSky, (1 - emissivity) * (sinking?.walkOut(slopes[0], 1) ?? 1));
    const skyK = sky.walkBack(ofSky, frequencyGHz, planckK(frequencyGHz, COSMIC_BACKGROUND_K), weight);
    const belowK = surface ? skyK + emissivity * (planckK(frequencyGHz, surface.temperatureK) - skyK) : skyK;
    return sinking?.walkBack(slopes[0], frequencyGHz, belowK, weight) ?? belowK;
  }
}

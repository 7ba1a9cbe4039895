// Most of P.676's layers are far thinner than the air changes. A panel is a run of layers in which absorption is as good as a
// parabola in height, so that it is found only in the panel's first, middle and last layer: its knots.
import type { Absorber } from '../../absorption/absorber.js';
import { amountsOf } from '../../absorption/amounts.js';
import { emptySlopes, type Slopes } from '../../absorption/slopes.js';
import { pickAir, type AirSamples } from '../../air/samples.js';
import { midHeightsKm, type Layers } from '../layers.js';

/** The most that absorption may differ from the parabola in any layer, as a share of itself. */
const TOLERANCE = 3e-4;

/** The slope of absorption can change much faster with temperature than absorption itself, as in supercooled cloud. */
const WIDEST_K = 2;

/** For each absorber, numbers that vary with height as fast as what it absorbs at any frequency. */
function proxiesOf(absorbers: readonly Absorber[], air: AirSamples): Float64Array[] {
  const { dryPressureHPa: p, vapourPressureHPa: e, temperatureK: T } = air;
  return absorbers.map((absorber) => {
    const proxy = amountsOf(absorber, air).slice();
    for (let i = 0; i < proxy.length; i++) {
      const T4 = T[i] * T[i] * T[i] * T[i];
      proxy[i] *= (p[i] + 30 * e[i]) / (T4 * T4);
    }
    return proxy;
  });
}

export class LayerPanels {
  /** That of the knots. */
  readonly air: AirSamples;
  private readonly knots: number[] = [];
  /** For each layer, the weights of its panel's middle and last knot. That of the first is what is left of 1. */
  private readonly ofMiddle: Float64Array;
  private readonly ofLast: Float64Array;
  private readonly slopes: Slopes;

  /** There must be at least one layer. */
  constructor(absorbers: readonly Absorber[], layers: Layers) {
    const { count } = layers;
    const [heightsKm, proxies] = [midHeightsKm(layers.edgesKm), proxiesOf(absorbers, layers)];
    [this.ofMiddle, this.ofLast, this.slopes] = [new Float64Array(count), new Float64Array(count), emptySlopes(count)];
    this.knots.push(0);
    for (let first = 0, length = count >> 1; first < count - 1; first += length) {
      // Each panel starts from the length of the one before, and grows or shrinks by a quarter at a time.
      const fits = (own: number): boolean =>
        first + own < count && this.fit(heightsKm, layers.temperatureK, proxies, first, first + own);
      length = Math.max(2, length);
      while (fits(length)) length += 1 + (length >> 2);
      while (length > 1 && !fits(length)) length -= 1 + (length >> 3);
      this.knots.push(first + (length >> 1), first + length);
    }
    const { knots } = this;
    this.air = pickAir(layers, (values) => {
      const picked = new Float64Array(knots.length);
      for (let k = 0; k < knots.length; k++) picked[k] = values[knots[k]];
      return picked;
    });
  }

  /** Sets the weights of the layers within a panel, for as long as they give each proxy. Says whether they all do. */
  private fit(
    h: Float64Array,
    T: Float64Array,
    proxies: readonly Float64Array[],
    first: number,
    last: number,
  ): boolean {
    const middle = (first + last) >> 1;
    if (last - first > 2 && Math.abs(T[middle] - T[first]) + Math.abs(T[last] - T[middle]) > WIDEST_K) return false;
    const perMiddle = 1 / ((h[middle] - h[first]) * (h[middle] - h[last]));
    const perLast = 1 / ((h[last] - h[first]) * (h[last] - h[middle]));
    for (let i = first + 1; i < last; i++) {
      const ofMiddle = (this.ofMiddle[i] = (h[i] - h[first]) * (h[i] - h[last]) * perMiddle);
      const ofLast = (this.ofLast[i] = (h[i] - h[first]) * (h[i] - h[middle]) * perLast);
      for (let k = 0; k < proxies.length; k++) {
        const own = proxies[k];
        const found = own[first] + ofMiddle * (own[middle] - own[first]) + ofLast * (own[last] - own[first]);
        if (!(Math.abs(found - own[i]) <= TOLERANCE * own[i])) return false;
      }
    }
    return true;
  }

  private spreadOne(atKnots: Float64Array, into: Float64Array): void {
    const { knots, ofMiddle, ofLast } = this;
    into[0] = atKnots[0];
    for (let k = 2; k < knots.length; k += 2) {
      const [atFirst, last] = [atKnots[k - 2], knots[k]];
      const [toMiddle, toLast] = [atKnots[k - 1] - atFirst, atKnots[k] - atFirst];
      for (let i = knots[k - 2] + 1; i < last; i++) into[i] = atFirst + ofMiddle[i] * toMiddle + ofLast[i] * toLast;
      into[last] = atKnots[k];
    }
  }

  /** The slopes in every layer, from those at the knots. The next call writes over the result. */
  spread(atKnots: Slopes): Slopes {
    const { slopes } = this;
    this.spreadOne(atKnots.dbPerKm, slopes.dbPerKm);
    this.spreadOne(atKnots.byTemperature, slopes.byTemperature);
    this.spreadOne(atKnots.byVapour, slopes.byVapour);
    return slopes;
  }
}

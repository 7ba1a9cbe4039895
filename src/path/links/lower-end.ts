// A link lies in one atmosphere. Where that depends on the place, it is the air over the lower end, where most of the loss is.

/** The ends of a link. A station that has no height is on the ground. */
export interface PlacedEnds {
  readonly latitudeDeg?: number;
  readonly longitudeDeg?: number;
  readonly heightKm?: number | 'ground';
  readonly toLatitudeDeg?: number;
  readonly toLongitudeDeg?: number;
  readonly toHeightKm?: number | 'ground';
}

/** Of two ends at one height, the southern counts as the lower, and then the western, so that either may come first. */
export function isFarEndLower(ends: PlacedEnds): boolean {
  const { latitudeDeg = NaN, longitudeDeg = NaN, heightKm, toLatitudeDeg, toLongitudeDeg = NaN, toHeightKm } = ends;
  if (toLatitudeDeg === undefined || typeof heightKm !== 'number' || typeof toHeightKm !== 'number') return false;
  return (heightKm - toHeightKm || latitudeDeg - toLatitudeDeg || longitudeDeg - toLongitudeDeg) > 0;
}

/** The same options, with the far end's place for the station's. */
export const atFarEnd = <Ends extends Omit<PlacedEnds, 'heightKm' | 'toHeightKm'>>(ends: Ends): Ends => ({
  ...ends,
  latitudeDeg: ends.toLatitudeDeg,
  longitudeDeg: ends.toLongitudeDeg,
});

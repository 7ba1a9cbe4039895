/** The weight of one of the nodes 0 to 3 in the cubic through them all, at t. */
export function cubicWeight(node: number, t: number): number {
  if (node < 1) return ((1 - t) * (t - 2) * (t - 3)) / 6;
  if (node < 2) return (t * (t - 2) * (t - 3)) / 2;
  if (node < 3) return (t * (1 - t) * (t - 3)) / 2;
  return (t * (t - 1) * (t - 2)) / 6;
}

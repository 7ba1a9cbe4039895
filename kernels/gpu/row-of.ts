/** floor(index / width), exact although a GPU's division may be a few units in the last place off. */
export function rowOf(index: number, width: number): number {
  const row = Math.floor(index / width + 0.5);
  return row * width > index ? row - 1 : row;
}

/** A packed integer X stands for (reference + X 2^binaryScale) / 10^decimalScale. */
export interface Scaling {
  readonly reference: number;
  readonly binaryScale: number;
  readonly decimalScale: number;
  readonly bits: number;
}

/** Templates 5.2 and 5.3. `bits` are those of each group's reference. */
export interface ComplexPacking extends Scaling {
  readonly kind: 'complex';
  /** How many of a group's highest codes mean that a value is missing. */
  readonly missingKinds: number;
  readonly groups: number;
  readonly widthReference: number;
  readonly widthBits: number;
  readonly lengthReference: number;
  readonly lengthIncrement: number;
  readonly lastLength: number;
  readonly lengthBits: number;
  /** Of the spatial differences: 0, 1 or 2. */
  readonly order: number;
  readonly descriptorBytes: number;
}

export interface CcsdsPacking extends Scaling {
  readonly kind: 'CCSDS';
  readonly flags: number;
  readonly blockSize: number;
  /** Blocks from one reference sample to the next. */
  readonly interval: number;
}

export type Packing =
  | (Scaling & { readonly kind: 'simple' | 'PNG' | 'JPEG 2000' })
  | { readonly kind: 'IEEE'; readonly bits: number }
  | ComplexPacking
  | CcsdsPacking;

/** X stands for (reference + step X) unit. In that order, a zero stays exactly zero. */
export function linearOf({
  reference,
  binaryScale,
  decimalScale,
}: Scaling): Record<'reference' | 'step' | 'unit', number> {
  return { reference, step: 2 ** binaryScale, unit: 10 ** -decimalScale };
}

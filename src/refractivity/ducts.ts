/**
 * A duct is `surface` if M falls from the ground up, and `elevated-surface` if M first rises but the duct still reaches
 * the ground.
 */
export type DuctKind = 'surface' | 'elevated-surface' | 'elevated';

/** A layer that traps rays. Heights are in metres above the ground. */
export interface Duct {
  readonly kind: DuctKind;
  readonly baseM: number;
  readonly topM: number;
  readonly thicknessM: number;
  /** The fall of M from the coupling height to the top. */
  readonly strengthMUnits: number;
  /** The height of the greatest M, where a ray couples best. */
  readonly couplingHeightM: number;
  /** M is still falling at the last level, so the real top is higher. */
  readonly open: boolean;
}

/**
 * The outermost ducts, lowest first, in the first `count` levels of a sound profile whose level 0 is the ground
 * (P.453 section 5). It looks at each level once: going down from a top passes over every duct nested within it.
 */
export function ductsIn(heightsM: ArrayLike<number>, M: ArrayLike<number>, count: number = M.length): Duct[] {
  const ducts: Duct[] = [];
  let top = count - 1;
  while (top > 0) {
    if (!(M[top] < M[top - 1])) {
      top--;
      continue;
    }
    let peak = top - 1;
    let below = top - 1;
    for (; below >= 0 && M[below] > M[top]; below--) if (M[below] >= M[peak]) peak = below;
    const baseM =
      below < 0
        ? heightsM[0]
        : heightsM[below] + ((heightsM[below + 1] - heightsM[below]) * (M[top] - M[below])) / (M[below + 1] - M[below]);
    ducts.push({
      kind: baseM > heightsM[0] ? 'elevated' : peak === 0 ? 'surface' : 'elevated-surface',
      baseM,
      topM: heightsM[top],
      thicknessM: heightsM[top] - baseM,
      strengthMUnits: M[peak] - M[top],
      couplingHeightM: heightsM[peak],
      open: top === count - 1,
    });
    top = below;
  }
  return ducts.reverse();
}

/** The strongest of `ducts`; the lowest of them, if several are as strong. */
export function strongestDuct(ducts: readonly Duct[]): Duct | undefined {
  let strongest: Duct | undefined;
  for (const duct of ducts) if (!strongest || duct.strengthMUnits > strongest.strengthMUnits) strongest = duct;
  return strongest;
}

// The gases that P.676 leaves out, and whose lines a user may bring. A new one is a row of `TRACE_GASES`, and its name in parts.ts.

export interface TraceGasRow {
  readonly label: string;
  /** Its number in HITRAN. */
  readonly molecule: number;
  /** A line's strength goes as 1 / T to this power, besides its lower energy. */
  readonly strengthExponent: number;
  readonly molarMassGMol: number;
  /** The temperature of its lowest vibration, if that takes a share of the molecules. */
  readonly vibrationK?: number;
  /** How much there is of it at each of `PROFILE_HEIGHTS_KM`, in ppmv of all the air. */
  readonly ppmv: readonly number[];
}

/** The usual amounts are those of the US standard atmosphere (Anderson and others, AFGL-TR-86-0110), and linear in between. */
export const PROFILE_HEIGHTS_KM = [
  0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 27.5, 30, 32.5, 35,
  37.5, 40, 42.5, 45, 47.5, 50, 55, 60, 65, 70, 75, 80, 85, 90, 95, 100,
];

export const TRACE_GASES = {
  ozone: {
    label: 'ozone',
    molecule: 3,
    strengthExponent: 2.5,
    molarMassGMol: 47.985,
    vibrationK: 1008,
    ppmv: [
      0.0266, 0.02931, 0.03237, 0.03318, 0.03387, 0.03768, 0.04112, 0.05009, 0.05966, 0.09168, 0.1313, 0.2149, 0.3095,
      0.3846, 0.503, 0.6505, 0.8701, 1.187, 1.587, 2.03, 2.579, 3.028, 3.647, 4.168, 4.627, 5.118, 5.803, 6.553, 7.373,
      7.837, 7.8, 7.3, 6.2, 5.25, 4.1, 3.1, 1.8, 1.1, 0.7, 0.3, 0.25, 0.3, 0.5, 0.7, 0.7, 0.4,
    ],
  },
  carbonMonoxide: {
    label: 'carbon monoxide',
    molecule: 5,
    strengthExponent: 2,
    molarMassGMol: 27.995,
    ppmv: [
      0.15, 0.145, 0.1399, 0.1349, 0.1312, 0.1303, 0.1288, 0.1247, 0.1185, 0.1094, 0.09962, 0.08964, 0.07814, 0.06374,
      0.05025, 0.03941, 0.03069, 0.02489, 0.01966, 0.01549, 0.01331, 0.01232, 0.01232, 0.01307, 0.014, 0.01498, 0.01598,
      0.0171, 0.0185, 0.02009, 0.0222, 0.02497, 0.02824, 0.03241, 0.03717, 0.04597, 0.06639, 0.1073, 0.1862, 0.3059,
      0.6375, 1.497, 3.239, 5.843, 10.13, 16.92,
    ],
  },
} satisfies Record<string, TraceGasRow>;

export type TraceGas = keyof typeof TRACE_GASES;

/** That ozone, through P.835's global atmosphere. */
export const USUAL_OZONE_DU = 345.5;

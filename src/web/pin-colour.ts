import type { Theme } from '../plot/theme.js';

/** The first two colours are those of the gases. */
export const pinColour = ({ series }: Theme, index: number): string => series[[2, 3, 4, 6][index]];

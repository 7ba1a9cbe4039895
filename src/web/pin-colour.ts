import type { Theme } from '../plot/theme.js';

/** The first four colours are those of oxygen, water vapour, cloud and ozone. */
export const pinColour = ({ series }: Theme, index: number): string => series[[4, 6, 5, 7][index]];

import type { Theme } from '../plot/theme.js';

/** The first five colours are those of the parts of a loss. Only the last pin shares one, with carbon monoxide. */
export const pinColour = ({ series }: Theme, index: number): string => series[[6, 5, 7, 4][index]];

import { spectroscopyOf, type P676Edition } from '../../absorption/editions.js';
import type { TraceGas } from '../../absorption/trace-gases.js';
import { scaleOf } from '../../plot/axis.js';
import type { Picture } from '../../plot/frame.js';
import { element, rounded, text, textWidth } from '../../plot/svg.js';
import type { Theme } from '../../plot/theme.js';
import type { Peak } from './sampling.js';

interface Mark {
  readonly gas: string;
  readonly frequencyGHz: number;
  readonly label: string;
}

const FONT_SIZE = 10.5;
const LABEL_HEIGHT = 26;

/** The room in pixels that labels need above the highest peak. */
export const HEADROOM = LABEL_HEIGHT + 10;

/** The lines that a wide view names, to the nearest GHz, in the order in which they get room. */
const MAIN_LINES_GHZ = [22, 119, 183, 557, 325, 752, 380, 448, 988, 425, 621, 916, 487];
const OXYGEN_BAND: Mark = { gas: 'O₂', frequencyGHz: 60, label: '≈60' };

/** In a view narrower than this, the lines of the 60 GHz band and the weak ones are far enough apart to name. */
const NARROW_GHZ = 40;

const FORMULAS: Readonly<Record<TraceGas, string>> = { ozone: 'O₃', carbonMonoxide: 'CO' };

function marksOf(spanGHz: number, { edition, isDry, peaks }: LabelledCurve): Mark[] {
  const { oxygen, water } = spectroscopyOf(edition);
  const digits = spanGHz > NARROW_GHZ ? 2 : spanGHz > 1 ? 3 : 6;
  const marks = Object.entries({ 'O₂': oxygen, 'H₂O': isDry ? [] : water }).flatMap(([gas, lines]) =>
    lines.toSorted((a, b) => b[1] - a[1]).map(([f0]) => ({ gas, frequencyGHz: f0, label: f0.toFixed(digits) })),
  );
  const main = MAIN_LINES_GHZ.flatMap((f) => marks.find(({ frequencyGHz }) => Math.round(frequencyGHz) === f) ?? []);
  const traces = peaks.map(({ gas, frequencyGHz }) => ({
    gas: FORMULAS[gas],
    frequencyGHz,
    label: frequencyGHz.toFixed(digits),
  }));
  return spanGHz > NARROW_GHZ ? [OXYGEN_BAND, ...main] : [...main, ...marks, ...traces];
}

export interface LabelledCurve {
  readonly frequenciesGHz: Float64Array;
  /** Of all the curves in the picture. */
  readonly highestDb: Float64Array;
  readonly edition: P676Edition;
  readonly isDry: boolean;
  readonly peaks: readonly Peak[];
}

/** Names as many lines as have room, each above the curve, with a leader down to it. */
export function withLineLabels(picture: Picture, curve: LabelledCurve, theme: Theme): Picture {
  const { box } = picture;
  const [from, to] = picture.x.domain;
  const xOf = scaleOf(picture.x, box.x, box.x + box.width);
  const xs = curve.frequenciesGHz.map(xOf);
  const ys = curve.highestDb.map(scaleOf(picture.y, box.y + box.height, box.y));
  const highest = (centre: number, half: number): number =>
    ys.reduce((top, y, i) => (Math.abs(xs[i] - centre) <= half && y < top ? y : top), Infinity);

  const placed: { x: number; y: number; half: number }[] = [];
  const labels = marksOf(to - from, curve).map(({ gas, frequencyGHz, label }) => {
    if (frequencyGHz < from || frequencyGHz > to) return '';
    const half = textWidth(label, FONT_SIZE) / 2 + 2;
    const peakX = xOf(frequencyGHz);
    const x = Math.min(Math.max(peakX, box.x + half + 2), box.x + box.width - half - 2);
    const y = highest(x, half) - 8;
    const isCovered = placed.some((other) => Math.abs(other.x - x) < other.half + half + 2);
    if (isCovered || !Number.isFinite(y)) return '';
    placed.push({ x, y, half });
    const leader = `M${rounded(peakX)} ${rounded(y + 3)}V${rounded(Math.min(highest(peakX, 1), box.y + box.height) - 2)}`;
    const halo = { stroke: theme.background, 'stroke-width': 3, 'paint-order': 'stroke' };
    return (
      element('path', { d: leader, stroke: theme.muted, 'stroke-width': 0.7 }) +
      element('g', halo, text(gas, x, y - LABEL_HEIGHT / 2), text(label, x, y))
    );
  });
  const style = { 'text-anchor': 'middle', 'font-size': FONT_SIZE, fill: theme.muted };
  return { ...picture, svg: picture.svg.replace(/<\/svg>\s*$/, `${element('g', style, ...labels)}</svg>\n`) };
}

import { plainText } from '../report/report.js';

/** A rectangle in pixels, from the picture's top left corner. */
export interface Box {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

export type Attributes = Readonly<Record<string, string | number | undefined>>;

export const FONT_SIZE = 12;
export const FONT_FAMILY = 'DejaVu Sans, Verdana, sans-serif';

/** Text that stays text in SVG. XML cannot hold control characters or lone surrogates, even escaped. */
export function escaped(text: string): string {
  return plainText(text)
    .replace(/[\p{Cs}\ufffe\uffff]/gu, '\ufffd')
    .replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

export const rounded = (pixels: number): number => Math.round(pixels * 100) / 100;

/** `markup` is taken as it is; attributes are escaped. */
export function element(name: string, attributes: Attributes, ...markup: string[]): string {
  const pairs = Object.entries(attributes).map(([key, value]) =>
    value === undefined ? '' : ` ${key}="${typeof value === 'number' ? rounded(value) : escaped(value)}"`,
  );
  return `<${name}${pairs.join('')}${markup.length > 0 ? `>${markup.join('')}</${name}>` : '/>'}`;
}

export function text(content: string, x: number, y: number, attributes: Attributes = {}): string {
  return element('text', { x, y, ...attributes }, escaped(content));
}

/** Text that can be read on any colour. */
export function outlinedText(content: string, x: number, y: number, attributes: Attributes = {}): string {
  const outline = { stroke: '#000', 'stroke-opacity': 0.7, 'stroke-width': 2.6, 'stroke-linejoin': 'round' };
  return text(content, x, y, { fill: '#fff', ...outline, 'paint-order': 'stroke', ...attributes });
}

/** Text that reads upward, centred on a point. */
export function uprightText(content: string, x: number, y: number): string {
  return text(content, 0, 0, {
    'text-anchor': 'middle',
    transform: `translate(${rounded(x)} ${rounded(y)}) rotate(-90)`,
  });
}

/** A slight overestimate for DejaVu Sans, the widest font that a picture is likely to get. */
export function textWidth(content: string, size = FONT_SIZE): number {
  const narrow = content.replace(/[^ .,:;()/ijlrtf-]/g, '').length;
  const wide = content.replace(/[^mwMW%]/g, '').length;
  return size * (0.64 * (content.length - narrow - wide) + 0.36 * narrow + 0.95 * wide);
}

/** Breaks text between words into at most `maxLines` lines, and cuts off what still does not fit. */
export function wrapped(content: string, width: number, size: number, maxLines: number): string[] {
  const lines: string[] = [];
  for (const word of content.slice(0, 1000).split(' ')) {
    const last = lines.length - 1;
    const fits = last >= 0 && textWidth(`${lines[last]} ${word}`, size) <= width;
    if (fits || lines.length === maxLines) lines[last] += ` ${word}`;
    else lines.push(word);
  }
  return lines.map((line) => {
    let end = line.length;
    while (end > 1 && textWidth(line.slice(0, end), size) > width) end--;
    return end < line.length ? `${line.slice(0, end - 1)}…` : line;
  });
}

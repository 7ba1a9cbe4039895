import { Resvg } from '@resvg/resvg-wasm';
import { svgToPng } from '../../src/files/svg-to-png.js';
import { scaleOf } from '../../src/plot/axis.js';

/** The colour that a picture shows at a pair of values, as the renderer of PNGs draws it. */
export async function colourFinder({ svg, box, x, y }) {
  await svgToPng(svg);
  const { pixels, width } = new Resvg(svg).render();
  return (xValue, yValue) => {
    const column = Math.floor(scaleOf(x, box.x, box.x + box.width)(xValue));
    const row = Math.floor(scaleOf(y, box.y + box.height, box.y)(yValue));
    return Buffer.from(pixels.subarray(4 * (row * width + column)).subarray(0, 3)).toString('hex');
  };
}

export const labelsOf = (svg) => [...svg.matchAll(/>([^<]+)<\/text>/g)].map(([, text]) => text);

import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { initWasm, Resvg } from '@resvg/resvg-wasm';

let font: Promise<Uint8Array> | undefined;

/** The renderer sees no system fonts, so pictures look the same on every machine. */
async function startAndReadFont(): Promise<Uint8Array> {
  const { resolve } = createRequire(import.meta.url);
  await initWasm(readFile(resolve('@resvg/resvg-wasm/index_bg.wasm')));
  return readFile(resolve('#font'));
}

/** Renders a picture at `zoom` pixels to each of its units. */
export async function svgToPng(svg: string, zoom = 1.5): Promise<Uint8Array> {
  const fontBuffers = [await (font ??= startAndReadFont())];
  const renderer = new Resvg(svg, {
    fitTo: { mode: 'zoom', value: zoom },
    font: { fontBuffers, defaultFontFamily: 'DejaVu Sans' },
  });
  const image = renderer.render();
  try {
    return image.asPng();
  } finally {
    image.free();
    renderer.free();
  }
}

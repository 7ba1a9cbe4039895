import { chromium } from 'playwright-core';
import { findProgram } from './needs.js';

const executablePath = process.env.SKYLOSS_CHROMIUM ?? findProgram('chromium') ?? findProgram('google-chrome');

export const missingChromium = !executablePath && 'no Chromium on the PATH or in SKYLOSS_CHROMIUM';

const QUIET = ['--disable-quic', '--disable-background-networking', '--disable-component-update', '--disable-sync'];
const SOFTWARE_GPU = [
  '--enable-unsafe-webgpu',
  '--enable-unsafe-swiftshader',
  '--use-angle=swiftshader',
  '--use-webgpu-adapter=swiftshader',
];
const NO_GPU = ['--disable-gpu', '--disable-3d-apis', '--disable-software-rasterizer'];

/** Even with no window, Chromium would load pages for its own toolbar in each context. They cost as much as the tab. */
const UNSEEN_FEATURES = [
  'WebUIOmniboxPopup',
  'WebUIOmniboxAimPopup',
  'PreloadTopChromeWebUI',
  'SpareRendererForSitePerProcess',
];

/** Headless Chromium, with WebGL2 and WebGPU on SwiftShader or with neither. */
export function launchChromium({ gpu = true } = {}) {
  const disabled = `--disable-features=${[...UNSEEN_FEATURES, ...(gpu ? [] : ['WebGPU'])].join()}`;
  return chromium.launch({ executablePath, args: [...QUIET, ...(gpu ? SOFTWARE_GPU : NO_GPU), disabled] });
}

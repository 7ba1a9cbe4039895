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
const NO_GPU = ['--disable-gpu', '--disable-3d-apis', '--disable-software-rasterizer', '--disable-features=WebGPU'];

/** Headless Chromium, with WebGL2 and WebGPU on SwiftShader or with neither. */
export const launchChromium = ({ gpu = true } = {}) =>
  chromium.launch({ executablePath, args: [...QUIET, ...(gpu ? SOFTWARE_GPU : NO_GPU)] });

// `npm start`: the spectrum of the whole atmosphere at the zenith, as a summary and a picture.
import { progressBar } from '../src/cli/output/progress.js';
import { verificationLine } from '../src/cli/flags/engine.js';
import { print } from '../src/cli/output/terminal.js';
import { svgToPng } from '../src/files/svg-to-png.js';
import { writeWholeFile } from '../src/files/whole-file.js';
import { originLine } from '../src/report/report.js';
import { captionOf } from '../src/plot/caption.js';
import { gasSeries, spectrumPlot } from '../src/plot/spectrum.js';
import type * as Skyloss from '../src/index.js';

const PICTURE = 'spectrum.png';
const SHOWN_GHZ = [10, 22.25, 28, 60, 94, 183.25, 300, 1000];
const STEPS_PER_GHZ = 4;

// The built package, whose worker threads need no TypeScript loader. It does not exist yet when types are checked.
const { createEngine } = (await import(new URL('../dist/node/index.js', import.meta.url).href)) as typeof Skyloss;

const frequenciesGHz = Float64Array.from({ length: 999 * STEPS_PER_GHZ + 1 }, (_, i) => 1 + i / STEPS_PER_GHZ);
const engine = await createEngine();
const sweep = await engine.sweep({ frequenciesGHz, elevationsDeg: [90], verify: true, onProgress: progressBar() });
await engine.close();

const title = 'Loss by gases at the zenith, from sea level to space';
const losses = { total: sweep.totalDb, oxygen: sweep.oxygenDb, waterVapour: sweep.waterVapourDb };
const { svg } = spectrumPlot({
  title,
  caption: captionOf(sweep),
  label: 'Attenuation (dB)',
  series: gasSeries(frequenciesGHz, losses),
});
await writeWholeFile(PICTURE, await svgToPng(svg));

const lines = [
  `${title}: ${frequenciesGHz.length} frequencies, 1 to 1000 GHz`,
  ...SHOWN_GHZ.map(
    (f) => `${`${f}`.padStart(9)} GHz ${sweep.totalDb[frequenciesGHz.indexOf(f)].toFixed(3).padStart(10)} dB`,
  ),
  `Back end: ${originLine(sweep)}`,
  `Checked:  ${verificationLine(sweep)}`,
  ...sweep.warnings.map((warning) => `Warning:  ${warning}`),
  `Picture:  ${PICTURE}`,
  'Next:     npx skyloss slant --freq 28 --elevation 30',
];
await print(`${lines.join('\n')}\n`);

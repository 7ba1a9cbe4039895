// The oxygen band from 50 to 70 GHz at five heights. As the pressure falls, one broad band parts into single lines.
import { writeFileSync } from 'node:fs';
import { createEngine } from 'skyloss';

const heightsKm = [0, 5, 10, 15, 20];
const frequenciesGHz = Array.from({ length: 2001 }, (_, i) => 50 + i / 100);

const engine = await createEngine();
const grid = await engine.layerGrid({ frequenciesGHz, heightsKm });
await engine.close();

const width = frequenciesGHz.length;
const spectra = heightsKm.map((_, row) => grid.totalDbPerKm.subarray(row * width, (row + 1) * width));

console.log('height (km)  at 60 GHz (dB/km)  peak (dB/km)');
spectra.forEach((spectrum, row) => {
  const [at60, peak] = [spectrum[frequenciesGHz.indexOf(60)], Math.max(...spectrum)].map((value) => value.toFixed(4));
  console.log(`${heightsKm[row]}`.padStart(11) + at60.padStart(19) + peak.padStart(14));
});

// The command draws the same: skyloss specific --freq 50:70:0.01 --height 0:20:5 --out oxygen-band.svg
const x = (f) => (80 + 35 * (f - 50)).toFixed(1);
const y = (dbPerKm) => (210 - 80 * Math.log10(dbPerKm)).toFixed(1);
const colours = ['#0072b2', '#d55e00', '#009e73', '#b0569a', '#c99700'];
const shapes = [
  ...[50, 55, 60, 65, 70].map((f) => `<path d="M${x(f)} 50V450" stroke="#ddd"/><text x="${x(f)}" y="468">${f}</text>`),
  ...[0.001, 0.01, 0.1, 1, 10, 100].map(
    (g) => `<path d="M80 ${y(g)}H780" stroke="#ddd"/><text x="56" y="${y(g)}" dy="4">${g}</text>`,
  ),
  ...spectra.map((spectrum, row) => {
    const points = frequenciesGHz.map((f, i) => `${x(f)},${y(spectrum[i])}`).join(' ');
    const label = `<text x="${270 + 80 * row}" y="35" fill="${colours[row]}">${heightsKm[row]} km</text>`;
    return `<polyline points="${points}" fill="none" stroke="${colours[row]}"/>${label}`;
  }),
];
writeFileSync(
  'oxygen-band.svg',
  `<svg xmlns="http://www.w3.org/2000/svg" width="800" height="500" font-family="sans-serif" font-size="13" text-anchor="middle">
<rect width="800" height="500" fill="#fff"/>
<text x="430" y="490">Frequency (GHz)</text>
<text transform="translate(20 250) rotate(-90)">Specific attenuation (dB/km)</text>
${shapes.join('\n')}
</svg>\n`,
);
console.log(`wrote oxygen-band.svg, by ${grid.backend}`);

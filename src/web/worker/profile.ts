import { PROFILE_COLUMNS, profileRow } from '../../report/profile.js';
import { columnarVapourKgM2 } from '../../path/columnar-vapour.js';
import type { PictureOptions } from '../../plot/frame.js';
import { profilePlot } from '../../plot/profile.js';
import type { Duct } from '../../refractivity/ducts.js';
import { findDucts } from '../../refractivity/find-ducts.js';
import type { Figure } from '../protocol.js';
import { airFlags, commandLine } from './command-line.js';
import { belowLegend, heightsOf, heightsText } from './heights.js';
import { figureOf, type Compute } from './result.js';

const READ: readonly (readonly [column: (typeof PROFILE_COLUMNS)[number], label: string, unit: string])[] = [
  ['total_pressure_hpa', 'Total pressure', 'hPa'],
  ['temperature_k', 'Temperature', 'K'],
  ['vapour_density_g_m3', 'Vapour density', 'g/m³'],
  ['refractivity_n', 'Refractivity', 'N-units'],
  ['modified_refractivity_m', 'Modified refractivity', 'M-units'],
];

/** That of every picture, in pixels. */
const RIGHT_MARGIN = 12;

const spanText = ({ baseM, topM }: Duct): string => `${Math.round(baseM)}–${Math.round(topM)} m above ground`;

function ductReadout(strongest: Duct | undefined, count: number): { label: string; value: string; unit?: string } {
  if (!strongest) return { label: 'Ducts', value: 'none' };
  const { kind, strengthMUnits } = strongest;
  const which = count > 1 ? 'Strongest duct' : 'Duct';
  const label = `${which}, ${spanText(strongest)}`;
  return { label, value: strengthMUnits.toFixed(1), unit: `M-units, ${kind}` };
}

/** The air by height, with its ducts. */
export const profile: Compute = async ({ settings }, { files }) => {
  const startMs = performance.now();
  const atmosphere = await files.atmosphere({ ...settings, cloud: 'none' });
  const { rangeKm, text, heightsKm } = heightsOf(atmosphere, settings.topKm);
  const { ducts, strongest, ...origin } = findDucts({ atmosphere });
  const rows = Array.from(heightsKm, (heightKm) => profileRow(atmosphere, heightKm));
  const series = READ.map(([column, label, unit]) => ({
    label,
    unit,
    values: rows.map((row) => row[PROFILE_COLUMNS.indexOf(column)]),
  }));
  const hasLegend =
    ducts.some(({ baseM }) => atmosphere.groundKm + baseM / 1e3 < rangeKm[1]) ||
    (Array.from(atmosphere.levelHeightsKm ?? []).at(-1) ?? Infinity) < rangeKm[1];
  function draw(options: PictureOptions): Figure {
    const picture = profilePlot(atmosphere, { ...options, heightRangeKm: rangeKm });
    const figure = figureOf(picture, { unit: '' }, { unit: 'km', at: heightsKm }, series);
    // The picture gives the box of its first part, and the cursor runs across all three.
    return { ...figure, box: { ...figure.box, width: (options.width ?? 0) - figure.box.x - RIGHT_MARGIN } };
  }
  return {
    summary: {
      title: `The air and its ducts: ${heightsText(settings, files.about)}`,
      notes: ducts.map((duct) => `Duct, ${spanText(duct)}: ${duct.strengthMUnits.toFixed(1)} M-units, ${duct.kind}`),
      readouts: [
        ...series.slice(0, 2).map(({ label, unit, values }) => ({ label, unit, value: values[0] })),
        { label: 'Columnar vapour', value: columnarVapourKgM2({ atmosphere }), unit: 'kg/m²' },
        ductReadout(strongest, ducts.length),
      ],
      commands: [
        { label: 'The ducts', line: commandLine('ducts', airFlags(settings)) },
        { label: 'The profile', line: commandLine('profile', { heightKm: text, ...airFlags(settings) }) },
      ],
      origin,
      elapsedMs: performance.now() - startMs,
    },
    draw: (options) => (hasLegend ? draw(options) : belowLegend(options, draw)),
    table: () => ({ columns: PROFILE_COLUMNS, rows, origin }),
  };
};

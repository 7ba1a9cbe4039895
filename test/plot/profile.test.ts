import { expect, test } from '@jest/globals';
import { findDucts, readProfile, referenceAtmosphere } from '../../src/index.js';
import { profilePlot } from '../../src/plot/profile.js';
import { CSV } from '../soundings/samples.js';

const atmosphere = readProfile(CSV);
const bandsOf = (svg: string) => [...svg.matchAll(/y="([\d.]+)" width="\d+" height="([\d.]+)"[^>]*class="duct"/g)];

test('a duct is shaded in each panel, between its base and its top', () => {
  const { svg, box, y } = profilePlot(atmosphere);
  const { ducts } = findDucts({ atmosphere });
  const heightKm = (pixel: number) => y.domain[1] - ((pixel - box.y) / box.height) * (y.domain[1] - y.domain[0]);
  expect(bandsOf(svg)).toHaveLength(3 * ducts.length);
  const [, top, height] = bandsOf(svg)[0].map(Number);
  expect(heightKm(top)).toBeCloseTo(atmosphere.groundKm + ducts[0].topM / 1e3, 3);
  expect(heightKm(top + height)).toBeCloseTo(atmosphere.groundKm + ducts[0].baseM / 1e3, 3);
});

test('assumed air is dashed, and a range may reach past the atmosphere', () => {
  expect(profilePlot(atmosphere).svg).not.toContain('Assumed');
  const { svg } = profilePlot(atmosphere, { heightRangeKm: [0, 120] });
  expect(svg).toContain('Assumed');
  expect(svg).not.toContain('NaN');
});

test('dry air has no duct, and no negative humidity on its axis', () => {
  const { svg } = profilePlot(referenceAtmosphere('dry'));
  expect(bandsOf(svg)).toEqual([]);
  expect(svg).not.toMatch(/NaN|>[−-]\d/);
});

import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { expectRefusal, scratchFolder, skyloss } from './run.js';

const cwd = scratchFolder();
const MAP = 'map --freq 30 --satellite-longitude 13 --region 30,80,-20,40 --step 5';

writeFileSync(
  join(cwd, 'sites.csv'),
  'Band;Site;Latitude;Longitude;Altitude (m)\nKa;Madrid;40,43;-4,25;800\nKa;Nowhere;;3;4\nKu;Fucino;41,98N;13,60E;660\n',
);
writeFileSync(join(cwd, 'heights.csv'), 'name,lat,height (m)\nMadrid,40.43,800\n');

test('a map takes a title, contours, limits, a least elevation and sites', () => {
  const flags = '--title Gateways --contours 0.5,1 --colour-limits 0:4 --min-elevation 10 --sites sites.csv';
  const { status, stderr } = skyloss(`${MAP} ${flags} --out a.svg`, { cwd });
  expect([status, stderr]).toEqual([0, expect.stringContaining('sites.csv: 1 row not marked; line 3')]);
  const svg = readFileSync(join(cwd, 'a.svg'), 'utf8');
  const labels = [...svg.matchAll(/>([^<]+)<\/text>/g)].map(([, label]) => label);
  expect(labels).toEqual(
    expect.arrayContaining(['Gateways', 'Madrid', 'Fucino', '0', '4', 'No value: elevation under 10°']),
  );
  expect(svg).toMatch(/class="contours"[^>]*><path d="M/);
  expect(svg.match(/<circle/g)).toHaveLength(2);
});

test.each([
  ['--contours --out a.csv', /--contours does not apply without a picture/],
  ['--colour-limits 2,1 --out a.png', /a low value and a higher one/],
  ['--colour-limits 0,1 --colour-scale log --out a.png', /above 0 on a log scale/],
  ['--sites heights.csv --out a.png', /heights.csv needs two columns headed lat and lon/],
])('%s is refused', (flags, message) => expectRefusal(`${MAP} ${flags}`, message, { cwd }));

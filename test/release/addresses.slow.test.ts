import { mkdtempSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { missingChromium } from '../support/chromium.js';
import { describeUnless } from '../support/needs.js';
import { runFolder } from '../support/packed.js';
import { ownServer, visiting } from '../web/visit.js';
import { RECORDED, unpackInto } from './recorded.js';

const LATER = RECORDED['850ee70'];

function fileNamed(name: string) {
  if (name.endsWith('.csv')) return { name, bytes: Buffer.from(LATER.files[name]) };
  const folder = mkdtempSync(runFolder('release-'));
  unpackInto(folder);
  return { name, bytes: readFileSync(join(folder, name)) };
}

/** The last of five digits may turn on float32's rounding. */
function isAlike(now: string, then: string) {
  const unit = (text: string) => text.replace(/^[\d.e-]+/, '');
  return now === then || (unit(now) === unit(then) && Math.abs(parseFloat(now) / parseFloat(then) - 1) <= 1e-4);
}

describeUnless(missingChromium, 'addresses of the released pages', () => {
  const open = visiting(ownServer, { gpu: false });
  const addresses = { ...RECORDED['4855a70'].addresses, ...LATER.addresses };

  test.each(Object.keys(addresses))('%s shows what it showed then', async (address) => {
    const { file, readouts, firstRow = [], pins, command } = addresses[address];
    const visit = await open(address, { fresh: file !== undefined });
    if (file) await visit.drop(fileNamed(file));
    const shown = [
      ...Object.values(await visit.readouts()),
      ...(await visit.page.locator('tbody tr:first-child .result').allTextContents()),
    ];
    expect([...readouts, ...firstRow].filter((then) => !shown.some((now) => isAlike(now, then)))).toEqual([]);
    // A pin may now say more, such as that its air is dry.
    const phrasesOf = (pin: string) => pin.replace(/×$/, '').split(', ');
    expect((await visit.page.locator('.pins li').allTextContents()).map(phrasesOf)).toEqual(
      pins.map((pin: string) => expect.arrayContaining(phrasesOf(pin))),
    );
    expect(await visit.page.locator('.commands code').first().textContent()).toBe(command);
  });
});

import { expect, test } from '@jest/globals';
import { missingChromium } from '../support/chromium.js';
import { describeUnless } from '../support/needs.js';
import { ownServer, visiting } from '../web/visit.js';
import { RECORDED } from './recorded.js';

describeUnless(missingChromium, "addresses of 0.1.0's page", () => {
  const open = visiting(ownServer, { gpu: false });

  test.each(Object.keys(RECORDED.addresses))('%s shows what it showed then', async (address) => {
    const { readouts, pins, command } = RECORDED.addresses[address];
    const visit = await open(address);
    const shown = Object.values(await visit.readouts());
    // The last of five digits may turn on float32's rounding.
    const unit = (text: string) => text.replace(/^[\d.e-]+/, '');
    const isShown = (then: string) =>
      shown.some((now) => unit(now) === unit(then) && Math.abs(parseFloat(now) / parseFloat(then) - 1) <= 1e-4);
    expect(readouts.filter((then: string) => !isShown(then))).toEqual([]);
    expect(await visit.page.locator('.pins li').allTextContents()).toEqual(
      pins.map((pin: string) => expect.stringContaining(pin)),
    );
    expect(await visit.page.locator('.commands code').first().textContent()).toBe(command);
  });
});

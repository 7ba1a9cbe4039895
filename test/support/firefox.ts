import puppeteer from 'puppeteer-core';
import { findProgram } from './needs.js';

const executablePath = process.env.SKYLOSS_FIREFOX ?? findProgram('firefox-esr') ?? findProgram('firefox');

export const missingFirefox = !executablePath && 'no Firefox on the PATH or in SKYLOSS_FIREFOX';

/** With no names resolved, it reaches nothing but the tests' own server. */
const QUIET = { 'network.dns.disabled': true, 'network.captive-portal-service.enabled': false };

/** Headless Firefox, which saves downloads in a folder. Playwright drives only a build of its own, so this is Puppeteer. */
export const launchFirefox = (downloadFolder: string) =>
  puppeteer.launch({
    browser: 'firefox',
    executablePath,
    defaultViewport: { width: 1000, height: 800 },
    extraPrefsFirefox: {
      ...QUIET,
      'browser.download.folderList': 2,
      'browser.download.dir': downloadFolder,
      'browser.download.alwaysOpenPanel': false,
    },
  });

// These are one test file so that they share a server, a browser and its tabs, each of which is slow to start.
import { describe } from '@jest/globals';
import { missingChromium } from '../support/chromium.js';
import { describeUnless } from '../support/needs.js';
import { absorberTests } from './page/absorbers.js';
import { actionTests } from './page/actions.js';
import { dropTests } from './page/drops.js';
import { fileTests } from './page/files.js';
import { pathTests } from './page/paths.js';
import { viewTests } from './page/views.js';
import { ownServer, visiting } from './visit.js';

describeUnless(missingChromium, 'the page', () => {
  const open = visiting(ownServer, { gpu: false });
  describe('its views', () => viewTests(open));
  describe('its actions', () => actionTests(open));
  describe("users' files", () => fileTests(open));
  describe('what a dropped file changes', () => dropTests(open));
  describe('cloud, fog and lines', () => absorberTests(open));
  describe('links and series', () => pathTests(open));
});

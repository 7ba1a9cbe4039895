// Opens the page as a user has it: the minified build of the packed package, in Chromium.
import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join } from 'node:path';
import { createInterface } from 'node:readline';
import { afterAll, afterEach, beforeAll, expect } from '@jest/globals';
import type { Browser, BrowserContextOptions, Locator, Page } from 'playwright-core';
import { launchChromium } from '../support/chromium.js';
import { packed, run, runFolder } from '../support/packed.js';

export const START_TIMEOUT_MS = 900_000;
export const WAIT_TIMEOUT_MS = 110_000;

/** What the page has while it is at work. */
export const BUSY = '#not-started, .panel[aria-busy=true]:not([hidden]), .reading:not(:empty)';

/** Runs in the page. A plot that changes size as another arrives starts again within a frame. */
export async function untilIdle(busy: string) {
  do {
    while (document.querySelector(busy)) await new Promise((done) => setTimeout(done, 15));
    await new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)));
  } while (document.querySelector(busy));
}

/** The page computes a frequency for each pixel, so a narrow window is a quick one. */
const PHONE = { width: 390, height: 800 };
export const DESKTOP = { viewport: { width: 1280, height: 900 } };
export const TOUCH = { hasTouch: true, isMobile: true };

/** As long as a hand holds a button down, which is long enough for a result to arrive meanwhile. */
const PRESS_MS = 150;

export interface UserFile {
  readonly name: string;
  readonly bytes: Uint8Array;
}

export const textFile = (name: string, ...lines: string[]): UserFile => ({
  name,
  bytes: Buffer.from(lines.join('\n')),
});

const packedCommand = async () => join((await packed()).folder, 'dist/node/cli.js');

/** One tab, and what a user does and reads there. */
export class Visit {
  readonly requests: string[] = [];
  /** Errors in the console, uncaught errors and dialogs. */
  readonly faults: string[] = [];
  /** Holds a copy of each dropped file, for the commands that the page shows. */
  private readonly folder = mkdtempSync(runFolder('visit-'));
  /** A press that ends some typing is held, since only then can a result arrive under it. */
  private heldMs = 0;

  constructor(
    readonly page: Page,
    private readonly hasTouch = false,
  ) {
    page.setDefaultTimeout(WAIT_TIMEOUT_MS);
    page.context().on('request', (request) => this.requests.push(request.url()));
    page.on('console', (message) => message.type() === 'error' && this.faults.push(message.text()));
    page.on('pageerror', (error) => this.faults.push(String(error)));
    page.on('dialog', (dialog) => {
      this.faults.push(`a dialog: ${dialog.message()}`);
      void dialog.dismiss();
    });
  }

  async settle() {
    await this.page.evaluate(untilIdle, BUSY);
  }

  /** Types into a control, or picks from it. Its id is its name in an address. */
  async set(id: string, text: string) {
    const control = this.page.locator(`#${id}`);
    if ((await this.page.locator(`select#${id}`).count()) > 0) await control.selectOption(text);
    else await control.fill(text).then(() => this.page.keyboard.press('Enter'));
    await this.settle();
  }

  /** Types over what a field holds, and leaves it so: with the focus, and without Enter. */
  async type(id: string, text: string) {
    await this.press(this.page.locator(`#${id}`));
    this.heldMs = PRESS_MS;
    await this.page.keyboard.press('ControlOrMeta+A');
    await this.page.keyboard.type(text);
  }

  /** Where on the screen something is, once it has been scrolled into sight. */
  private boxOf(target: Locator) {
    return target
      .filter({ visible: true })
      .first()
      .evaluate((node) => {
        node.scrollIntoView({ block: 'nearest', inline: 'nearest' });
        return node.getBoundingClientRect().toJSON();
      });
  }

  /** A click or a tap at one place on the screen. Unlike a locator's own click, it is lost if its target moves. */
  async press(target: Locator, heldMs = this.heldMs) {
    this.heldMs = 0;
    const { x, y, width, height } = await this.boxOf(target);
    const [middleX, middleY] = [x + width / 2, y + height / 2];
    if (this.hasTouch) await this.page.touchscreen.tap(middleX, middleY);
    else await this.page.mouse.click(middleX, middleY, { delay: heldMs });
  }

  async click(name: string, role: 'button' | 'tab' | 'checkbox' = 'button') {
    await this.press(this.page.getByRole(role, { name, exact: true }));
    await this.settle();
  }

  /** Each is a file of its own on the disk, so that one of the same name does not change it. */
  private saved({ name, bytes }: UserFile) {
    const path = join(mkdtempSync(join(this.folder, 'given-')), name);
    for (const copy of [path, join(this.folder, name)]) writeFileSync(copy, bytes);
    return path;
  }

  /** Drags files in from outside the browser. */
  async drop(...files: UserFile[]) {
    const session = await this.page.context().newCDPSession(this.page);
    const data = { items: [], files: files.map((file) => this.saved(file)), dragOperationsMask: 1 };
    for (const type of ['dragEnter', 'dragOver', 'drop'] as const)
      await session.send('Input.dispatchDragEvent', { type, x: 200, y: 200, data });
    await session.detach();
    await this.page.evaluate('new Promise(requestAnimationFrame)');
    await this.settle();
  }

  /** Gives a file through the chooser of a control. */
  async choose(id: 'file' | 'cases-file' | 'lines-file', file: UserFile) {
    const [chooser] = await Promise.all([
      this.page.waitForEvent('filechooser'),
      this.press(this.page.locator(`#${id}`)),
    ]);
    await chooser.setFiles(this.saved(file));
    await this.settle();
  }

  /** Goes to another address. The tab keeps its files, as it does for a user. */
  async go(fragment: string) {
    await this.page.evaluate((hash) => {
      history.replaceState(null, '', hash);
      dispatchEvent(new HashChangeEvent('hashchange'));
    }, `#${fragment}`);
    await this.settle();
  }

  title(panel: string) {
    return this.text(`[data-panel=${panel}] h2`);
  }

  /** All that the page shows of the present results. */
  async state() {
    await this.settle();
    return [await this.page.locator('#view').innerText(), await this.text('.commands code')];
  }

  async text(selector: string) {
    return (await this.page.locator(selector).allTextContents()).join('\n');
  }

  /** The values above the plots by their labels, with their units. */
  async readouts(): Promise<Record<string, string>> {
    const [labels, values] = await Promise.all(
      ['dt', 'dd'].map((tag) => this.page.locator(`.readouts ${tag}`).allTextContents()),
    );
    return Object.fromEntries(labels.map((label, i) => [label, values[i]]));
  }

  /** The first of them. */
  async result() {
    return Object.values(await this.readouts())[0];
  }

  /** The total in the first row of the table of cases. */
  firstResult() {
    return this.text('tbody tr:first-child .main');
  }

  /** Every word in a plot. */
  wordsIn(panel: string) {
    return this.plot(panel).locator('text').allTextContents();
  }

  plot(panel: string) {
    return this.page.locator(`[data-panel=${panel}] .plot`);
  }

  /** Where on the screen a point of a plot's axes lies, by fractions from their top left corner. */
  async pointOf(panel: string, across: number, down: number) {
    const { x, y, width, height } = await this.boxOf(this.plot(panel).locator('> svg > rect[fill=none]'));
    return [x + across * width, y + down * height] as const;
  }

  async check() {
    await this.press(this.page.getByRole('button', { name: 'Check against float64' }));
    return this.page.locator('#check-outcome:is(.passed, .error)').textContent();
  }

  async download(panel: string, format: 'CSV' | 'PNG' | 'SVG') {
    const [download] = await Promise.all([
      this.page.waitForEvent('download'),
      // A quick click, which comes before the result of what was just typed.
      this.press(this.page.locator(`[data-panel=${panel}] button:text-is("${format}")`), 0),
    ]);
    return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
  }

  /** Pastes a command that the page shows into a shell, beside the dropped files, and returns the CSV. */
  async runCommand(label: string, edit = (line: string) => line) {
    const line = edit(await this.text(`.commands span:text-is("${label}") + code`));
    const script = `node=$1 cli=$2; skyloss() { "$node" "$cli" "$@"; }; ${line} --format csv > out.csv`;
    await run(this.folder, 'sh', '-c', script, 'sh', process.execPath, await packedCommand());
    return readFileSync(join(this.folder, 'out.csv'), 'utf8');
  }
}

type Host = () => Promise<{ address: string; stop(): void }>;

/** `skyloss serve`. */
export const ownServer: Host = async () => {
  const child: ChildProcess = spawn(process.execPath, [await packedCommand(), 'serve', '--port', '0']);
  const [address] = await once(createInterface(child.stdout), 'line');
  return { address, stop: () => child.kill() };
};

const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css', '.svg': 'image/svg+xml' };

/** What `serve --export` writes, in a sub-folder of a host that sends no header but the type. */
export const staticHost: Host = async () => {
  const site = mkdtempSync(runFolder('site-'));
  await run(site, process.execPath, await packedCommand(), 'serve', '--export', 'tools/skyloss');
  const server = createServer(({ url = '' }, response) => {
    const path = join(site, url.replace(/\/$/, '/index.html'));
    try {
      response.setHeader('content-type', TYPES[extname(path)] ?? 'text/plain').end(readFileSync(path));
    } catch {
      response.writeHead(404).end();
    }
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const address = `http://127.0.0.1:${(server.address() as AddressInfo).port}/tools/skyloss/`;
  return { address, stop: () => server.close() };
};

export type Open = ReturnType<typeof visiting>;

/**
 * Keeps a host and a Chromium for the enclosing `describe`, and returns the function that opens an address. Tests that ask
 * for the same kind of screen share a tab, and so the files in it, unless one asks for a `fresh` tab.
 * Every test fails if its tabs logged an error or asked for anything but the page's own files.
 */
export function visiting(startHost: Host, options?: Parameters<typeof launchChromium>[0]) {
  let host: Awaited<ReturnType<Host>>;
  let browser: Browser;
  const shared = new Map<string, Visit>();
  const visits = new Set<Visit>();
  beforeAll(async () => {
    host = await startHost();
    browser = await launchChromium(options);
  }, START_TIMEOUT_MS);
  afterEach(async () => {
    const isOwn = (url: string) => url.startsWith(host.address) || /^(blob|data):/.test(url);
    const faults = [...visits].flatMap((visit) => [
      ...visit.faults.splice(0),
      ...visit.requests.filter((url) => !isOwn(url)),
    ]);
    for (const visit of visits) {
      // A notice, or text that was refused, would be there still for the next test.
      await visit.page
        .locator('.notice:visible button:text-is("Dismiss")')
        .evaluateAll((all) => all.forEach((one) => one.click()));
      const isClean = (await visit.page.locator('[aria-invalid=true], .notice:visible').count()) === 0;
      if (isClean && [...shared.values()].includes(visit)) continue;
      await visit.page.context().close();
    }
    visits.clear();
    expect(faults).toEqual([]);
  });
  afterAll(async () => {
    await browser?.close();
    host?.stop();
  });
  type Options = BrowserContextOptions & { fresh?: boolean };
  return async (fragment = '', { fresh = false, viewport = PHONE, ...context }: Options = {}) => {
    const key = JSON.stringify(context);
    const kept = fresh ? undefined : shared.get(key);
    if (kept && !kept.page.isClosed()) {
      visits.add(kept);
      await kept.page.mouse.move(0, 0);
      if (kept.page.viewportSize().width !== viewport.width || kept.page.viewportSize().height !== viewport.height) {
        // With no table, this view has nothing to draw again.
        await kept.go('view=cases');
        await kept.page.setViewportSize(viewport);
      }
      await kept.go(fragment);
      return kept;
    }
    const permissions = ['clipboard-read', 'clipboard-write'];
    const page = await (await browser.newContext({ viewport, permissions, ...context })).newPage();
    const visit = new Visit(page, context.hasTouch);
    visits.add(visit);
    if (!fresh) shared.set(key, visit);
    await page.goto(`${host.address}#${fragment}`);
    await visit.settle();
    return visit;
  };
}

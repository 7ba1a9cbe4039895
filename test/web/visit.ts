// Opens the page as a user has it: the minified build of the packed package, in Chromium.
import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join } from 'node:path';
import { createInterface } from 'node:readline';
import { afterAll, afterEach, beforeAll, expect } from '@jest/globals';
import type { Browser, BrowserContextOptions, Page } from 'playwright-core';
import { launchChromium } from '../support/chromium.js';
import { packed, run, runFolder } from '../support/packed.js';

const START_TIMEOUT_MS = 900_000;
const WAIT_TIMEOUT_MS = 110_000;

/** The page computes a frequency for each pixel, so a narrow window is a quick one. */
const PHONE = { width: 390, height: 800 };
export const DESKTOP = { viewport: { width: 1280, height: 900 } };

export interface UserFile {
  readonly name: string;
  readonly bytes: Uint8Array;
}

const packedCommand = async () => join((await packed()).folder, 'dist/node/cli.js');

/** One tab, and what a user does and reads there. */
export class Visit {
  readonly requests: string[] = [];
  /** Errors in the console, uncaught errors and dialogs. */
  readonly faults: string[] = [];
  /** Holds a copy of each dropped file, for the commands that the page shows. */
  private readonly folder = mkdtempSync(runFolder('visit-'));

  constructor(readonly page: Page) {
    page.setDefaultTimeout(WAIT_TIMEOUT_MS);
    page.context().on('request', (request) => this.requests.push(request.url()));
    page.on('console', (message) => message.type() === 'error' && this.faults.push(message.text()));
    page.on('pageerror', (error) => this.faults.push(String(error)));
    page.on('dialog', (dialog) => {
      this.faults.push(`a dialog: ${dialog.message()}`);
      void dialog.dismiss();
    });
  }

  /** Waits until every plot has its answer. One that changes size as another arrives starts again within a frame. */
  async settle() {
    const busy = this.page.locator('#not-started, .panel[aria-busy=true]:visible, .drop-zone:text("Reading")');
    do {
      await busy.first().waitFor({ state: 'detached' });
      await this.page.evaluate('new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))');
    } while ((await busy.count()) > 0);
  }

  /** Types into a control, or picks from it. Its id is its name in an address. */
  async set(id: string, text: string) {
    const control = this.page.locator(`#${id}`);
    if ((await this.page.locator(`select#${id}`).count()) > 0) await control.selectOption(text);
    else await control.fill(text).then(() => control.press('Enter'));
    await this.settle();
  }

  async click(name: string, role: 'button' | 'tab' | 'checkbox' = 'button') {
    await this.page.getByRole(role, { name, exact: true }).first().click();
    await this.settle();
  }

  async drop({ name, bytes }: UserFile) {
    writeFileSync(join(this.folder, name), bytes);
    const dataTransfer = await this.page.evaluateHandle(
      ([fileName, base64]) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))], fileName));
        return transfer;
      },
      [name, Buffer.from(bytes).toString('base64')],
    );
    await this.page.dispatchEvent('main', 'drop', { dataTransfer });
    await this.settle();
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

  plot(panel: string) {
    return this.page.locator(`[data-panel=${panel}] .plot`);
  }

  /** Where on the screen a point of a plot's axes lies, by fractions from their top left corner. */
  async pointOf(panel: string, across: number, down: number) {
    await this.plot(panel).scrollIntoViewIfNeeded();
    const frame = this.plot(panel).locator('> svg > rect[fill=none]').first();
    const { x, y, width, height } = await frame.evaluate((node) => node.getBoundingClientRect().toJSON());
    return [x + across * width, y + down * height] as const;
  }

  async check() {
    await this.page.getByRole('button', { name: 'Check against float64' }).click();
    return this.page.locator('#check-outcome:is(.passed, .error)').textContent();
  }

  async download(panel: string, format: 'CSV' | 'PNG' | 'SVG') {
    const [download] = await Promise.all([
      this.page.waitForEvent('download'),
      this.page.locator(`[data-panel=${panel}] button:text-is("${format}")`).click(),
    ]);
    return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
  }

  /** Pastes a command that the page shows into a shell, beside the dropped files, and returns the CSV. */
  async runCommand(label: string) {
    const line = await this.text(`.commands span:text-is("${label}") + code`);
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

/**
 * Keeps a host and a Chromium for the enclosing `describe`, and returns the function that opens a tab.
 * Every test fails if its tabs logged an error or asked for anything but the page's own files.
 */
export function visiting(startHost: Host, options?: Parameters<typeof launchChromium>[0]) {
  let host: Awaited<ReturnType<Host>>;
  let browser: Browser;
  const visits: Visit[] = [];
  beforeAll(async () => {
    host = await startHost();
    browser = await launchChromium(options);
  }, START_TIMEOUT_MS);
  afterEach(async () => {
    const ended = visits.splice(0);
    for (const { page } of ended) await page.context().close();
    const isOwn = (url: string) => url.startsWith(host.address) || /^(blob|data):/.test(url);
    expect(ended.flatMap(({ faults }) => faults)).toEqual([]);
    expect(ended.flatMap(({ requests }) => requests.filter((url) => !isOwn(url)))).toEqual([]);
  });
  afterAll(async () => {
    await browser?.close();
    host?.stop();
  });
  return async (fragment = '', context: BrowserContextOptions = {}) => {
    const visit = new Visit(await (await browser.newContext({ viewport: PHONE, ...context })).newPage());
    visits.push(visit);
    await visit.page.goto(`${host.address}#${fragment}`);
    await visit.settle();
    return visit;
  };
}

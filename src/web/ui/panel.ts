import type { Progress } from '../../engine/types.js';
import { messageOf } from '../../quantities/errors.js';
import type { Control } from '../controls/control.js';
import type { JobQueue, TaskError } from '../job-queue.js';
import { canZoom, PANELS, type PanelName } from '../panels.js';
import type { Canvas, Figure, Rows, Subject, Summary } from '../protocol.js';
import { pick, type Settings } from '../settings/settings.js';
import type { Store } from '../store.js';
import { download, pngBlob, svgBlob } from './download.js';
import { button, element } from './element.js';
import { Plot } from './plot.js';
import { afterPress } from './press.js';
import { Table } from './table.js';
import { currentTheme } from './theme.js';

const PICTURE_SIZE = { width: 1100, height: 640 };

/** Widths are rounded to this, so that most changes of size need no computing. The axes take more than is lost. */
const SAMPLES_STEP = 100;

const HINTS = {
  frequency: 'Drag to zoom, click to mark. Keys: ← → Enter, + − 0, Shift ← → to pan.',
  place: 'Click a place for its spectrum; drag to move. Keys: arrows, Enter, + − 0, Shift with an arrow to pan.',
  time: 'Click to pick a time. Keys: ← → Enter.',
  table: 'The download has every row, in full precision.',
  nothing: 'Point at a height to read it. Keys: ↑ ↓.',
};

export interface Shown {
  readonly subject: Subject;
  readonly summary: Summary;
}

/** One plot or table, with its title and tools. It keeps itself up to date with the settings. */
export class Panel {
  readonly node: HTMLElement;
  readonly header: HTMLElement;
  /** What the plot shows: the last result that worked. */
  shown?: Shown;
  /** Why the present settings could not be computed. */
  error?: TaskError;
  /** What it shows is not what the controls say, and will not be until the user mends one. */
  isStale = false;
  private readonly body: Plot | Table;
  private readonly title = element('h2');
  private readonly fault = element('p', { class: 'error' });
  private readonly progress = element('progress', { hidden: true, value: 0, 'aria-label': 'Computing' });
  /** All that the latest drawing depends on, as text. It is empty while the panel is out of sight. */
  private wanted = '';
  /** The same for the latest computation that finished. */
  private computed = '';
  private turn = 0;
  private updating?: Promise<void>;
  /** What to call an action that was refused since the settings last changed. */
  private refused?: string;

  constructor(
    readonly name: PanelName,
    private readonly store: Store,
    private readonly queue: JobQueue,
    private readonly onSettled: () => void,
  ) {
    const { picks, isTable } = PANELS[name];
    const plot = isTable ? undefined : new Plot(store, picks);
    this.body = plot ?? new Table();
    const group = (label: string, ...buttons: HTMLElement[]): HTMLElement =>
      element('div', { class: 'joined', role: 'group', 'aria-label': label }, ...buttons);
    const zoom = group(
      'Zoom',
      button('−', () => plot?.zoom(0.5), { 'aria-label': 'Zoom out' }),
      button('+', () => plot?.zoom(2), { 'aria-label': 'Zoom in' }),
      button('Reset', () => plot?.reset(), { 'aria-label': 'Reset zoom' }),
    );
    const saves = (plot ? (['csv', 'png', 'svg'] as const) : (['csv'] as const)).map((format) =>
      button(format.toUpperCase(), () => this.save(format), { 'aria-label': `Download ${format.toUpperCase()}` }),
    );
    this.header = element('header', {}, this.title, canZoom(picks) ? zoom : '', group('Download', ...saves));
    this.node = element('section', { class: 'panel', 'data-panel': name, hidden: true });
    this.node.append(this.progress, this.header, this.fault, this.body.node, plot?.voice ?? '');
    this.node.append(
      element('p', { id: `${name}-hint`, class: 'hint caption' }, HINTS[picks ?? (plot ? 'nothing' : 'table')]),
    );
    this.body.node.setAttribute('aria-describedby', `${name}-hint`);
    new ResizeObserver(() => this.refresh()).observe(this.body.node);
    store.onChange(() => (this.refused = undefined));
  }

  /**
   * Waits until it shows the present settings in full, and gives that. Every action starts here. If those settings have no
   * result it gives nothing, and says so in the words of `refused`, as in "Not saved".
   */
  async present(refused: string): Promise<Shown | undefined> {
    await this.store.pending;
    for (let awaited; awaited !== this.updating;) await (awaited = this.updating);
    if (this.wanted && !this.isStale) return this.shown;
    this.refused = refused;
    this.onSettled();
    return undefined;
  }

  /** Draws again if anything that the plot depends on has changed. */
  refresh(): void {
    const { settings, fileCount } = this.store;
    const { uses, looks = [] } = PANELS[this.name];
    const canvas = { ...this.body.room(), theme: currentTheme() };
    const inputs = JSON.stringify([pick(settings, uses), fileCount]);
    const wanted = canvas.width > 0 ? inputs + JSON.stringify([canvas, pick(settings, looks)]) : '';
    if (wanted === this.wanted) return;
    this.wanted = wanted;
    if (wanted) this.updating = this.update(settings, canvas, inputs);
    else this.queue.cancel(this.name);
  }

  private async update(settings: Settings, canvas: Canvas, inputs: string): Promise<void> {
    const turn = ++this.turn;
    const isLatest = (): boolean => turn === this.turn && this.wanted !== '';
    const draft = inputs === this.computed ? undefined : PANELS[this.name].draft?.(settings);
    this.setBusy(true);
    try {
      if (draft) await this.draw(draft, canvas);
      if (isLatest() && (await this.draw(settings, canvas))) this.computed = inputs;
    } catch (error) {
      await new Promise<void>(afterPress);
      if (isLatest()) this.settle(error as TaskError);
    }
    if (isLatest()) this.setBusy(false);
  }

  /** Resolves to false if it was cancelled. */
  private async draw(settings: Settings, canvas: Canvas): Promise<boolean> {
    const subject = {
      panel: this.name,
      settings,
      samples: SAMPLES_STEP * Math.max(1, Math.round(canvas.width / SAMPLES_STEP)),
    };
    const onProgress = ({ done, total }: Progress): number => (this.progress.value = done / (total || 1));
    const answer = await this.queue.run(this.name, { type: 'draw', subject, canvas }, onProgress);
    if (!answer) return false;
    await new Promise<void>(afterPress);
    this.shown = { subject, summary: answer };
    this.title.textContent = answer.title;
    if (this.body instanceof Table) this.body.show(answer as Rows);
    else this.body.show(answer as Figure, `Plot: ${answer.title}`);
    this.settle(undefined);
    return true;
  }

  private settle(error: TaskError | undefined): void {
    this.error = error;
    this.onSettled();
  }

  /** `cause` is a message, or the control that shows one. It is empty if another panel gives it, and absent if all is well. */
  setStale(cause: string | Control | undefined): void {
    const state = this.refused ?? (this.shown ? 'Not updated' : 'Not drawn');
    this.isStale = cause !== undefined;
    this.node.classList.toggle('stale', this.isStale);
    this.node.classList.toggle('undrawn', this.isStale && !this.shown);
    if (cause === undefined) this.fault.replaceChildren();
    else if (typeof cause !== 'object') this.fault.replaceChildren(cause ? `${state}: ${cause}` : state);
    else
      this.fault.replaceChildren(
        `${state}: `,
        button(`see ${cause.label || 'the note on the file'}`, () => cause.focus()),
      );
  }

  private setBusy(isBusy: boolean): void {
    this.node.setAttribute('aria-busy', String(isBusy));
    this.progress.hidden = !isBusy;
    this.progress.value = 0;
  }

  private async save(format: 'csv' | 'png' | 'svg'): Promise<void> {
    const shown = await this.present('Not saved');
    if (!shown) return;
    const subject = { ...shown.subject, extent: this.body instanceof Plot ? this.body.extent() : undefined };
    const name = `skyloss-${this.name}.${format}`;
    const canvas = { ...PICTURE_SIZE, theme: currentTheme() };
    try {
      const content = await this.queue.run(
        name,
        format === 'csv' ? { type: 'csv', subject } : { type: 'picture', subject, canvas },
      );
      if (typeof content === 'string') download(name, format === 'svg' ? svgBlob(content) : await pngBlob(content));
      else if (content) download(name, content);
    } catch (error) {
      this.fault.textContent = `Not saved: ${messageOf(error)}`;
    }
  }
}

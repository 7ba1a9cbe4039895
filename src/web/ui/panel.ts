import type { Progress } from '../../engine/types.js';
import { messageOf } from '../../input/errors.js';
import type { Control } from '../controls/control.js';
import type { JobQueue, TaskError } from '../job-queue.js';
import { PANELS, type PanelName } from '../panels.js';
import type { Canvas, Figure, Rows, Subject, Summary } from '../protocol.js';
import { pick, type Settings } from '../settings/settings.js';
import type { Store } from '../store.js';
import { download, pngBlob, svgBlob } from './download.js';
import { button, element } from './element.js';
import { Plot } from './plot.js';
import { Table } from './table.js';
import { currentTheme } from './theme.js';

const PICTURE_SIZE = { width: 1100, height: 640 };

/** Widths are rounded to this, so that most changes of size need no computing. The axes take more than is lost. */
const SAMPLES_STEP = 100;

const HINTS = {
  frequency: 'Drag to zoom, click to mark. Keys: ← → Enter, + − 0, Shift ← → to pan.',
  place: 'Click a place for its spectrum; drag to move. Keys: arrows, Enter, + − 0, Shift with an arrow to pan.',
  table: 'A column of the table stands in place of its control. The download has every row, in full precision.',
  nothing: 'Point at a height to read it. Keys: ↑ ↓.',
};

/** One plot or table, with its title and tools. It keeps itself up to date with the settings. */
export class Panel {
  readonly node: HTMLElement;
  readonly header: HTMLElement;
  /** What the plot shows: the last result that worked. */
  shown?: { readonly subject: Subject; readonly summary: Summary };
  /** Why it does not show the present settings, if it does not. */
  error?: TaskError;
  private readonly body: Plot | Table;
  private readonly title = element('h2');
  private readonly fault = element('p', { class: 'error' });
  private readonly progress = element('progress', { hidden: true, value: 0, 'aria-label': 'Computing' });
  /** What a download is made of: the plot's subject, or that of which the plot is a draft. */
  private saved?: Subject;
  private wanted = '';
  private computed = '';
  private turn = 0;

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
    this.header = element('header', {}, this.title, picks ? zoom : '', group('Download', ...saves));
    this.node = element('section', { class: 'panel', 'data-panel': name, hidden: true });
    this.node.append(this.progress, this.header, this.fault, this.body.node, plot?.voice ?? '');
    this.node.append(
      element('p', { id: `${name}-hint`, class: 'hint caption' }, HINTS[picks ?? (plot ? 'nothing' : 'table')]),
    );
    this.body.node.setAttribute('aria-describedby', `${name}-hint`);
    new ResizeObserver(() => this.refresh()).observe(this.body.node);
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
    if (wanted) void this.update(settings, canvas, inputs);
    else this.queue.cancel(this.name);
  }

  private async update(settings: Settings, canvas: Canvas, inputs: string): Promise<void> {
    const turn = ++this.turn;
    const isLatest = (): boolean => turn === this.turn && this.wanted !== '';
    const draft = inputs === this.computed ? undefined : PANELS[this.name].draft?.(settings);
    this.setBusy(true);
    try {
      if (draft) await this.draw(settings, canvas, draft);
      if (isLatest() && (await this.draw(settings, canvas))) this.computed = inputs;
    } catch (error) {
      if (isLatest()) this.settle(error as TaskError);
    }
    if (isLatest()) this.setBusy(false);
  }

  /** Resolves to false if it was cancelled. */
  private async draw(settings: Settings, canvas: Canvas, draft = settings): Promise<boolean> {
    const subject = {
      panel: this.name,
      settings: draft,
      samples: SAMPLES_STEP * Math.max(1, Math.round(canvas.width / SAMPLES_STEP)),
    };
    const onProgress = ({ done, total }: Progress): number => (this.progress.value = done / (total || 1));
    const answer = await this.queue.run(this.name, { type: 'draw', subject, canvas }, onProgress);
    if (!answer) return false;
    this.shown = { subject, summary: answer };
    this.saved = { ...subject, settings };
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

  /** Says that the plot is out of date, if it is. `cause` is the message, or the control that shows it. */
  explain(cause: string | Control | undefined): void {
    const state = this.shown ? 'Not updated' : 'Not drawn';
    this.node.classList.toggle('stale', this.error !== undefined);
    this.node.classList.toggle('undrawn', this.error !== undefined && !this.shown);
    if (!this.error) this.fault.replaceChildren();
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
    const subject = this.saved;
    if (!subject) return;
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

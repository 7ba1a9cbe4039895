import type { Origin } from '../../report/report.js';
import { messageOf } from '../../quantities/errors.js';
import { editionNames } from '../../plot/editions.js';
import type { JobQueue } from '../job-queue.js';
import type { Store } from '../store.js';
import { copyButton } from './copy.js';
import { button, byId, element } from './element.js';
import type { Panel } from './panel.js';

const CHECK = 'Check against float64';

const durationText = (ms: number): string =>
  ms < 999.5 ? `${ms.toFixed(ms < 10 ? 1 : 0)} ms` : `${(ms / 1e3).toFixed(1)} s`;

function checkText({ backend, verification }: Origin): string {
  if (!verification?.checked) {
    return backend === 'reference' ? 'The reference itself gave this result.' : 'This result has no values to compare.';
  }
  const { checked, largestRelativeDifference, largestDifferenceK } = verification;
  const brightness = largestDifferenceK > 0 ? `, and ${largestDifferenceK.toExponential(1)} K` : '';
  return `✓ All ${checked} values agree: at most ${largestRelativeDifference.toExponential(1)} apart (relative)${brightness}`;
}

/** A command with its label and its button. The row outlives each result, since its button may be waiting for the next. */
class CommandRow {
  readonly nodes: readonly HTMLElement[];
  private readonly code = element('code');
  private panel?: Panel;

  constructor(label: string) {
    const line = async (): Promise<string | undefined> =>
      (await this.panel?.present('Not copied'))?.summary.commands.find((one) => one.label === label)?.line;
    const copy = copyButton('Copy', line, { 'aria-label': `Copy the command: ${label}` });
    this.nodes = [element('span', { class: 'caption' }, label), this.code, copy];
  }

  show(panel: Panel, line: string): void {
    this.panel = panel;
    this.code.replaceChildren(
      ...line.split(/( )(?=--)/).map((part) => (part.trim() ? element('span', {}, part) : part)),
    );
  }
}

/** Where the result came from, the check against the reference, and the commands that give the same numbers. */
export class Status {
  private readonly facts = element('dl', { class: 'facts' });
  private readonly commands = element('div', { class: 'commands' });
  private readonly outcome = element('output', { id: 'check-outcome' });
  private readonly button = button(CHECK, () => this.toggleCheck());
  private readonly rows = new Map<string, CommandRow>();
  private first?: Panel;
  /** Rises when a check is dropped, so that its answer is then ignored. */
  private turn = 0;

  constructor(
    private readonly store: Store,
    private readonly queue: JobQueue,
  ) {
    const check = element('div', { class: 'check' }, this.outcome, this.button);
    byId('status').append(element('div', { class: 'provenance' }, this.facts, check), this.commands);
  }

  /** The facts and the check are those of the first panel. */
  show(panels: readonly Panel[]): void {
    this.first = panels[0];
    const summary = this.first?.shown?.summary;
    byId('status').hidden = !summary;
    byId('status').classList.toggle(
      'stale',
      panels.some(({ isStale }) => isStale),
    );
    if (!summary) return;
    const { backend, device, editions } = summary.origin;
    const facts = {
      'Back end': backend,
      Device: device,
      Time: durationText(summary.elapsedMs),
      Editions: editionNames(editions).join(', '),
    };
    this.facts.replaceChildren(
      ...Object.entries(facts).map(([name, value]) =>
        element('div', {}, element('dt', { class: 'caption' }, name), element('dd', { 'data-fact': name }, value)),
      ),
    );
    this.showCommands(panels);
  }

  private showCommands(panels: readonly Panel[]): void {
    const shown = new Set<CommandRow>();
    for (const panel of panels) {
      for (const { label, line } of panel.shown?.summary.commands ?? []) {
        const row = this.rows.get(label) ?? new CommandRow(label);
        this.rows.set(label, row);
        if (!shown.has(row)) row.show(panel, line);
        shown.add(row);
      }
    }
    const nodes = [...shown].flatMap((row) => row.nodes);
    // Putting the same rows back would take the focus from a button.
    const { children } = this.commands;
    if (nodes.length !== children.length || nodes.some((node, i) => node !== children[i]))
      this.commands.replaceChildren(...nodes);
  }

  /** A check must never hold up a newer request, nor speak of any result but the one that is shown. */
  dropCheck(): void {
    this.turn++;
    this.queue.cancel('check');
    this.report('', '');
  }

  private report(text: string, kind: 'passed' | 'error' | 'running' | ''): void {
    this.outcome.textContent = text;
    this.outcome.className = kind;
    this.button.textContent = kind === 'running' ? 'Stop checking' : CHECK;
  }

  private async toggleCheck(): Promise<void> {
    if (this.outcome.className === 'running') return this.dropCheck();
    await this.store.pending;
    const { turn } = this;
    const update: Status['report'] = (text, kind) => turn === this.turn && this.report(text, kind);
    update('Checking…', 'running');
    const { subject } = (await this.first?.present('Not checked')) ?? {};
    if (turn !== this.turn) return;
    if (!subject) return update('Not checked: the results are out of date.', 'error');
    try {
      const origin = await this.queue.run('check', { type: 'check', subject }, ({ done, total }) =>
        update(`Checking… ${Math.floor((100 * done) / total)} %`, 'running'),
      );
      if (origin) update(checkText(origin), 'passed');
    } catch (error) {
      update(messageOf(error), 'error');
    }
  }
}

import type { Origin } from '../../report/report.js';
import { messageOf } from '../../input/errors.js';
import { editionNames } from '../../plot/editions.js';
import type { JobQueue } from '../job-queue.js';
import type { Subject, Summary } from '../protocol.js';
import { copyButton } from './copy.js';
import { button, byId, element } from './element.js';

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

/** Where the result came from, the check against the reference, and the commands that give the same numbers. */
export class Status {
  private readonly facts = element('dl', { class: 'facts' });
  private readonly commands = element('div', { class: 'commands' });
  private readonly outcome = element('output', { id: 'check-outcome' });
  private readonly button = button(CHECK, () => this.toggleCheck());
  private subject?: Subject;

  constructor(private readonly queue: JobQueue) {
    const check = element('div', { class: 'check' }, this.outcome, this.button);
    byId('status').append(element('div', { class: 'provenance' }, this.facts, check), this.commands);
  }

  /** The facts and the check are those of the first panel. */
  show(panels: readonly { readonly subject: Subject; readonly summary: Summary }[]): void {
    byId('status').hidden = panels.length === 0;
    if (panels.length === 0) return;
    const [{ subject, summary }] = panels;
    if (subject !== this.subject) this.dropCheck();
    this.subject = subject;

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
    const lines = new Map(panels.flatMap((panel) => panel.summary.commands.map(({ label, line }) => [line, label])));
    this.commands.replaceChildren(
      ...[...lines].flatMap(([line, label]) => [
        element('span', { class: 'caption' }, label),
        element('code', {}, ...line.split(/( )(?=--)/).map((part) => (part.trim() ? element('span', {}, part) : part))),
        copyButton('Copy', () => line, { 'aria-label': `Copy the command: ${label}` }),
      ]),
    );
  }

  /** A check must never hold up a newer request, nor speak of any result but the one that is shown. */
  dropCheck(): void {
    this.queue.cancel('check');
    this.report('', '');
  }

  private report(text: string, kind: 'passed' | 'error' | 'running' | ''): void {
    this.outcome.textContent = text;
    this.outcome.className = kind;
    this.button.textContent = kind === 'running' ? 'Stop checking' : CHECK;
  }

  private async toggleCheck(): Promise<void> {
    const { subject } = this;
    if (!subject || this.outcome.className === 'running') return this.dropCheck();
    const update: Status['report'] = (text, kind) => {
      if (subject === this.subject && this.outcome.className === 'running') this.report(text, kind);
    };
    this.report('Checking…', 'running');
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

import type { RunOptions } from '../../engine/types.js';
import { captionOf } from '../../plot/caption.js';
import { themeOf } from '../../plot/frame.js';
import type { PanelName } from '../panels.js';
import type { Answers, Figure, Subject, Summary, Task } from '../protocol.js';
import { inPageTerms } from './advice.js';
import { Calculator } from './calculator.js';
import { csvOf } from './csv.js';
import { withMarks } from './marks.js';
import type { Compute, Result } from './result.js';
import { FileStore } from './file-store.js';
import { brightness, place, spectrum, transmission } from './spectra.js';

/** The first view waits for no other's code. */
const PANEL_CODE: Readonly<Record<PanelName, () => Promise<Compute> | Compute>> = {
  spectrum: () => spectrum,
  brightness: () => brightness,
  transmission: () => transmission,
  place: () => place,
  series: async () => (await import('./series.js')).series,
  'place-series': async () => (await import('./series.js')).placeSeries,
  heat: async () => (await import('./heat.js')).heat,
  profile: async () => (await import('./profile.js')).profile,
  link: async () => (await import('./link.js')).link,
  cases: async () => (await import('./cases.js')).cases,
  map: async () => (await import('./map.js')).map,
};

/** What a downloaded table is of, in one line. */
function aboutOf({ title, notes = [], commands, origin, source }: Summary): string {
  const warnings = origin.warnings.map((warning) => `Warning: ${warning}`);
  const command = commands.slice(-1).map(({ line }) => `Command: ${line}`);
  return [title, ...notes, captionOf(origin, source), ...warnings, ...command].join('. ');
}

/** Does the page's tasks. It knows nothing of workers or documents. */
export class TaskRunner {
  private readonly files = new FileStore();
  private readonly calculator = new Calculator();

  async perform(task: Task, run: RunOptions = {}): Promise<Answers[keyof Answers]> {
    if (task.type === 'open') {
      const answer = await this.files.add(task.offer, task.pins);
      if ('name' in answer) this.calculator.forgetResults();
      return answer;
    }
    if (task.type === 'suggest')
      return (await import('./files/cases.js')).suggestedFor(await this.files.cases(task.settings), task.settings);
    const { summary, draw, table } = await this.compute(task.subject, { ...run, verify: task.type === 'check' });
    switch (task.type) {
      case 'draw':
        return { ...summary, ...(await draw(task.canvas)) };
      case 'picture': {
        const words = { title: summary.title, caption: captionOf(summary.origin, summary.source) };
        return withMarks((await draw({ ...task.canvas, ...words })) as Figure, task.subject, themeOf(task.canvas));
      }
      case 'check':
        return summary.origin;
      case 'csv': {
        const rows = table();
        return (typeof rows === 'function' ? rows : await csvOf(rows))(aboutOf(summary));
      }
    }
  }

  private async compute(subject: Subject, run: RunOptions): Promise<Result> {
    const compute = await PANEL_CODE[subject.panel]();
    const result = await compute(subject, {
      files: this.files,
      calculate: (inputs, call) => this.calculator.run(subject.settings.backend, inputs, run, call),
    });
    // The origin is a whole result of the library, whose arrays the page has no use for.
    const { backend, device, editions, warnings, method, verification } = result.summary.origin;
    const origin = { backend, device, editions, warnings: warnings.map(inPageTerms), method, verification };
    return { ...result, summary: { ...result.summary, origin } };
  }
}

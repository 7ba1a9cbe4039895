import type { RunOptions } from '../../engine/types.js';
import { encodeReport } from '../../formats/report/encode.js';
import { captionOf } from '../../plot/caption.js';
import type { PanelName } from '../panels.js';
import type { Answers, Subject, Task } from '../protocol.js';
import { Calculator } from './calculator.js';
import type { Compute, Result } from './result.js';
import { Shelf } from './shelf.js';
import { brightness, place, spectrum } from './spectra.js';

/** The first view waits for no other's code. */
const PANEL_CODE: Readonly<Record<PanelName, () => Promise<Compute> | Compute>> = {
  spectrum: () => spectrum,
  brightness: () => brightness,
  place: () => place,
  heat: async () => (await import('./heat.js')).heat,
  profile: async () => (await import('./profile.js')).profile,
  link: async () => (await import('./link.js')).link,
  map: async () => (await import('./map.js')).map,
};

/** Does the page's tasks. It knows nothing of workers or documents. */
export class Workbench {
  private readonly shelf = new Shelf();
  private readonly calculator = new Calculator();

  async perform(task: Task, run: RunOptions = {}): Promise<Answers[keyof Answers]> {
    if (task.type === 'open') {
      this.calculator.forgetResults();
      return this.shelf.add(task.files);
    }
    const { summary, draw, table } = await this.compute(task.subject, { ...run, verify: task.type === 'check' });
    switch (task.type) {
      case 'draw':
        return { ...summary, ...(await draw(task.canvas)) };
      case 'picture':
        return (
          await draw({ ...task.canvas, title: summary.title, caption: captionOf(summary.origin, summary.source) })
        ).svg;
      case 'check':
        return summary.origin;
      case 'csv': {
        const chunks: string[] = [];
        for await (const chunk of encodeReport(table(), 'csv')) chunks.push(chunk);
        return new Blob(chunks, { type: 'text/csv' });
      }
    }
  }

  private async compute(subject: Subject, run: RunOptions): Promise<Result> {
    const compute = await PANEL_CODE[subject.panel]();
    const result = await compute(subject, {
      shelf: this.shelf,
      calculate: (inputs, call) => this.calculator.run(subject.settings.backend, inputs, run, call),
    });
    // The origin is a whole result of the library, whose arrays the page has no use for.
    const { backend, device, editions, warnings, method, verification } = result.summary.origin;
    const origin = { backend, device, editions, warnings, method, verification };
    return { ...result, summary: { ...result.summary, origin } };
  }
}

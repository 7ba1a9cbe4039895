import { messageOf } from '../../quantities/errors.js';
import type { JobQueue } from '../job-queue.js';
import type { FileKind, Offer, OpenedFile, Question } from '../protocol.js';
import { DEFAULTS, pick, READING_NAMES, type Settings } from '../settings/settings.js';
import type { Store } from '../store.js';
import { button, element } from '../ui/element.js';
import { listOf, Notice } from '../ui/notices.js';
import { afterPress } from '../ui/press.js';
import { filesText, nameOfFiles } from '../wording.js';
import { adoption, sideEffects } from './adoption.js';
import { questionContent } from './question.js';

/** Takes the files that the user gives. Until they are understood, it only asks questions. */
export class Intake {
  private readonly notice = new Notice('file-notice');
  private readonly reading = element('p', { class: 'reading', role: 'status' });

  constructor(
    private readonly store: Store,
    private readonly queue: JobQueue,
  ) {
    document.body.append(this.reading);
  }

  take(files: readonly File[], expectsCases: boolean): void {
    for (const kind of Object.keys(READING_NAMES) as FileKind[]) {
      const user = this.store.awaiting(kind, nameOfFiles(files));
      if (user) return this.attempt({ files, told: kind, isAwaited: true, answers: changedIn(user, kind) });
    }
    this.attempt({ files, expectsCases, answers: {} });
  }

  /** What goes with a new way to read the table of cases: another kind of path, if its columns now call for one. */
  async suggestion(change: Partial<Settings>): Promise<Partial<Settings>> {
    const suggest = async (settings: Settings): Promise<Partial<Settings> | undefined> =>
      // The table itself says what is wrong with the entry.
      this.queue.run('suggest', { type: 'suggest', settings }).catch(() => undefined);
    const { settings } = this.store;
    const [before, after = {}] = [await suggest(settings), await suggest({ ...settings, ...change })];
    return JSON.stringify(before) === JSON.stringify(after) ? {} : after;
  }

  private attempt(offer: Offer): void {
    // In turn, since a file that the worker has taken must be adopted before the next can replace it.
    this.store.setLater(async () => {
      this.reading.textContent = `Reading ${filesText(nameOfFiles(offer.files))}…`;
      const answer = await this.queue
        .run('file', { type: 'open', offer, pins: this.store.settings.pins })
        .catch((error: unknown): Question => ({ message: messageOf(error), otherKinds: [] }));
      await new Promise<void>(afterPress);
      this.reading.textContent = '';
      if (answer && 'name' in answer) return this.adopt(answer, offer);
      if (answer) this.notice.show(...questionContent(answer, offer, (next) => this.attempt(next)));
      return {};
    });
  }

  private adopt(file: OpenedFile, { isAwaited, answers }: Offer): Partial<Settings> {
    const { store, notice } = this;
    const { settings } = store;
    const isOfPinAlone = isAwaited && settings[file.kind] !== file.name;
    const changes = isOfPinAlone ? {} : { ...(!isAwaited && adoption(file, settings)), ...answers };
    store.addFile(file);
    if (file.earlier) store.addFile(file.earlier);
    const { lines, undo } = sideEffects(file, settings, { ...settings, ...changes });
    const putBack = button('Keep the old aim', () => {
      notice.hide();
      store.set(undo);
    });
    const heading = `Along with ${filesText(file.name)}:`;
    if (lines.length === 0) notice.hide();
    else notice.show(heading, listOf(lines), Object.keys(undo).length > 0 ? putBack : '');
    // On a narrow screen, the controls that take a file are below the results.
    scrollTo({ top: 0 });
    return changes;
  }
}

/** The settings for reading a kind of file that are not at their defaults. */
function changedIn(settings: Partial<Settings>, kind: FileKind): Partial<Settings> {
  const names: readonly (keyof Settings)[] = READING_NAMES[kind];
  return pick(
    settings,
    names.filter((name) => settings[name] !== DEFAULTS[name]),
  );
}

import { acceptDrops } from './controls/file.js';
import { Form } from './controls/form.js';
import { Intake } from './files/intake.js';
import { JobQueue } from './job-queue.js';
import { PANELS, type PanelName } from './panels.js';
import { addressOf } from './settings/address.js';
import { Store } from './store.js';
import { followAddress } from './ui/address-bar.js';
import { casesIntro } from './ui/cases-intro.js';
import { copyButton } from './ui/copy.js';
import { byId } from './ui/element.js';
import { Readouts } from './ui/readouts.js';
import { Panel } from './ui/panel.js';
import { addPins } from './ui/pins.js';
import { watchPresses } from './ui/press.js';
import { Status } from './ui/status.js';
import { addTabs } from './ui/tabs.js';
import { themeButton } from './ui/theme.js';

const store = new Store();
const queue = new JobQueue(() => new Worker(new URL('worker.js', import.meta.url), { type: 'module' }));
const intake = new Intake(store, queue);
const form = new Form(store, intake);
const intro = casesIntro(intake);
const readouts = new Readouts();
const status = new Status(store, queue);
const panels = (Object.keys(PANELS) as PanelName[]).map((name) => new Panel(name, store, queue, showResults));

function showResults(): void {
  const visible = panels.filter(({ node }) => !node.hidden);
  const summaries = visible.flatMap(({ shown }) => shown?.summary ?? []);
  const controlOf = form.showErrors(visible.flatMap(({ error }) => error ?? []));
  for (const panel of visible) {
    const message = panel.error?.message ?? '';
    const isFirst = visible.find(({ error }) => error?.message === message) === panel;
    const cause = isFirst ? (controlOf.get(message) ?? message) : '';
    panel.setStale(form.refusedAmong(PANELS[panel.name].uses) ?? (panel.error && cause));
  }
  form.markOverridden(visible.flatMap(({ shown, error }) => (error ? [] : (shown?.summary.overridden ?? []))));
  const isStale = visible.some((panel) => panel.isStale);
  readouts.show(summaries, isStale);
  readouts.node.hidden = summaries.length === 0 && (isStale || visible.length === 0);
  status.show(visible.filter(({ shown }) => shown));
}

async function link(): Promise<string | undefined> {
  await store.pending;
  return form.refusedAmong(Object.keys(store.settings))
    ? undefined
    : new URL(addressOf(store.settings), location.href).href;
}

function refresh(): void {
  const { settings } = store;
  status.dropCheck();
  for (const { name, node } of panels) {
    const { view, when } = PANELS[name];
    node.hidden = view !== settings.view || when?.(settings) === false;
  }
  intro.hidden = settings.view !== 'cases' || settings.cases !== undefined;
  for (const panel of panels) panel.refresh();
  showResults();
}

byId('not-started').remove();
byId('view').append(intro, readouts.node, ...panels.map(({ node }) => node), readouts.warnings);
byId('actions').append(copyButton('Copy link', link), themeButton(refresh));
watchPresses();
acceptDrops((files) => intake.take(files, store.settings.view === 'cases'));
addTabs(store);
addPins(store, panels[0]);
store.onChange(refresh);
followAddress(store);

import { messageOf } from '../../input/errors.js';
import type { JobQueue } from '../job-queue.js';
import type { FileRole, OpenedFile } from '../protocol.js';
import { CASES_NAMES, DEFAULTS, pick, READING_NAMES, type Settings } from '../settings/settings.js';
import type { Store } from '../store.js';
import { button, element } from '../ui/element.js';
import { Control } from './control.js';

const INVITATIONS = {
  air: 'Drop or choose a sounding, or weather in GRIB or NetCDF',
  cases: 'Drop or choose a table of cases',
};
const FAR_SATELLITE_DEG = 50;

/** The time to start with, where there is a choice. */
export const firstOf = (times: readonly string[]): string | undefined => (times.length > 1 ? times[0] : undefined);

/** The middle of a weather file that does not cover the place that is set. */
function placeWithin([south, north, west, east]: readonly number[], settings: Settings): Partial<Settings> | undefined {
  const eastwardDeg = (((settings.longitudeDeg - west) % 360) + 360) % 360;
  if (settings.latitudeDeg >= south && settings.latitudeDeg <= north && eastwardDeg <= east - west) return undefined;
  const middle = (a: number, b: number): number => Number((((a + b) / 2) % 360).toFixed(2));
  return { latitudeDeg: middle(south, north), longitudeDeg: middle(west, east) };
}

/** A region's own satellite, if the one that is set is low in its sky or under its horizon. */
function satelliteFor({ longitudeDeg, satelliteLongitudeDeg }: Settings): number {
  const signed = (deg: number): number => deg - 360 * Math.round(deg / 360);
  const isFar = Math.abs(signed(longitudeDeg - satelliteLongitudeDeg)) > FAR_SATELLITE_DEG;
  return isFar ? Math.round(signed(longitudeDeg)) : satelliteLongitudeDeg;
}

/** The changes that put a file to use, in a view that can show it. */
function adoption(file: OpenedFile, settings: Settings): Partial<Settings> {
  const { kind, name, stations = [], extentDeg = [] } = file;
  if (kind === 'cases') return { ...pick(DEFAULTS, CASES_NAMES), view: 'cases', cases: name, ...file.suits };
  const [station, times] = stations[0] ?? [undefined, file.times];
  const changes = {
    atmosphere: kind,
    [kind]: name,
    [`${kind}Time`]: firstOf(times),
    ...pick(DEFAULTS, READING_NAMES[kind]),
    ...(kind === 'profile' && { station }),
  };
  const { view } = settings;
  if (kind === 'profile') return { ...changes, view: view === 'map' || view === 'link' ? 'spectrum' : view };
  const place = placeWithin(extentDeg, settings);
  const aim = place && { satelliteLongitudeDeg: satelliteFor({ ...settings, ...place }) };
  return { ...changes, view: view === 'cases' ? view : 'map', mapAir: kind, zoom: DEFAULTS.zoom, ...place, ...aim };
}

function acceptDrops(onDrop: (files: File[]) => void): void {
  const highlight = (on: boolean): boolean => document.body.classList.toggle('dropping', on);
  addEventListener('dragover', (event) => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    highlight(true);
  });
  addEventListener('dragleave', ({ relatedTarget }) => highlight(relatedTarget !== null));
  addEventListener('drop', (event) => {
    highlight(false);
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    onDrop([...event.dataTransfer.files]);
  });
}

interface FileControl {
  readonly control: Control;
  open(files: File[], role: FileRole): Promise<void>;
  pick(): void;
}

function fileControl(store: Store, queue: JobQueue, own: keyof typeof INVITATIONS, onOpened: () => void): FileControl {
  const picker = element('input', { type: 'file', multiple: own === 'air', hidden: true });
  const zone = button(INVITATIONS[own], () => picker.click(), { class: 'drop-zone' });
  const control = new Control(store, own === 'air' ? 'file' : 'cases-file', { inputs: [zone], layout: [zone, picker] });

  async function open(files: File[], role: FileRole): Promise<void> {
    zone.textContent = 'Reading…';
    try {
      const file = await queue.run(`${own} file`, { type: 'open', files, role });
      if (!file) return;
      onOpened();
      // A shared address may have named this file, and then it holds the settings that go with it.
      const wasAwaited = store.awaits(file);
      store.addFile(file);
      store.set(wasAwaited ? {} : adoption(file, store.settings));
    } catch (error) {
      control.refuse(messageOf(error));
      control.node.scrollIntoView({ block: 'nearest' });
    }
    zone.textContent = INVITATIONS[own];
  }

  picker.addEventListener('change', () => {
    if (picker.files?.length) void open([...picker.files], own);
    picker.value = '';
  });
  return { control, open, pick: () => picker.click() };
}

export type FileControls = Readonly<Record<keyof typeof INVITATIONS, FileControl>>;

/** They take files from their pickers, or from a drop anywhere on the page. */
export function fileControls(store: Store, queue: JobQueue): FileControls {
  // Either may be given a file of the other's kind, so a good one ends the complaints of both.
  const clear = (): void => [air, cases].forEach(({ control }) => control.refuse());
  const [air, cases] = [fileControl(store, queue, 'air', clear), fileControl(store, queue, 'cases', clear)];
  acceptDrops((files) => {
    const isTable = store.settings.view === 'cases' && !store.awaits({ kind: 'profile', name: files[0].name });
    void (isTable ? cases.open(files, 'cases') : air.open(files, 'any'));
  });
  return { air, cases };
}

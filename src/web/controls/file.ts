import { messageOf } from '../../input/errors.js';
import type { JobQueue } from '../job-queue.js';
import type { OpenedFile } from '../protocol.js';
import { DEFAULTS, NO_REMEDIES, type Settings } from '../settings/settings.js';
import type { Store } from '../store.js';
import { button, element } from '../ui/element.js';
import { Control } from './control.js';

const INVITATION = 'Drop or choose a sounding or a weather NetCDF';
const FAR_SATELLITE_DEG = 50;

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
function adoption({ kind, name, times, extentDeg = [] }: OpenedFile, settings: Settings): Partial<Settings> {
  const time = times.length > 1 ? times[0] : undefined;
  const changes = {
    atmosphere: kind,
    [kind]: name,
    [`${kind}Time`]: time,
    ...NO_REMEDIES,
  };
  if (kind === 'profile')
    return { ...changes, view: ['map', 'link'].includes(settings.view) ? 'spectrum' : settings.view };
  const place = placeWithin(extentDeg, settings);
  const aim = place && { satelliteLongitudeDeg: satelliteFor({ ...settings, ...place }) };
  return { ...changes, view: 'map', mapAir: kind, zoom: DEFAULTS.zoom, ...place, ...aim };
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

/** Takes files from its picker, or from a drop anywhere on the page. */
export function fileControl(store: Store, queue: JobQueue): Control {
  const picker = element('input', { type: 'file', multiple: true, hidden: true });
  const zone = button(INVITATION, () => picker.click(), { class: 'drop-zone' });
  const control = new Control('file', '', [zone], [zone, picker], () => undefined);

  async function open(files: File[]): Promise<void> {
    zone.textContent = 'Reading…';
    try {
      const file = await queue.run('file', { type: 'open', files });
      if (!file) return;
      control.fault = '';
      // A shared address may have named this file, and then it holds the settings that go with it.
      const wasAwaited = store.missingFiles.includes(file.name);
      store.addFile(file);
      store.set(wasAwaited ? {} : adoption(file, store.settings));
    } catch (error) {
      control.fault = messageOf(error);
      control.node.scrollIntoView({ block: 'nearest' });
    }
    zone.textContent = INVITATION;
  }

  acceptDrops((files) => void open(files));
  picker.addEventListener('change', () => {
    if (picker.files?.length) void open([...picker.files]);
    picker.value = '';
  });
  return control;
}

import type { Intake } from '../files/intake.js';
import type { Store } from '../store.js';
import { button, element } from '../ui/element.js';
import { Control } from './control.js';

const INVITATIONS = {
  file: 'Drop or choose a sounding, or weather in GRIB or NetCDF',
  'cases-file': 'Drop or choose a table of cases',
};

export function acceptDrops(onDrop: (files: File[]) => void): void {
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

/** A button that opens the system's chooser of files. */
export function fileButton(label: string, intake: Intake, isForCases: boolean, attributes = {}): HTMLElement[] {
  const picker = element('input', { type: 'file', multiple: !isForCases, hidden: true });
  picker.addEventListener('change', () => {
    if (picker.files?.length) intake.take([...picker.files], isForCases);
    picker.value = '';
  });
  return [button(label, () => picker.click(), attributes), picker];
}

/** Its error is that an address names a file which the page lacks, or that a file cannot be read as it is now set. */
export function fileControl(store: Store, intake: Intake, name: keyof typeof INVITATIONS): Control {
  const layout = fileButton(INVITATIONS[name], intake, name === 'cases-file', { class: 'drop-zone' });
  return new Control(store, name, { inputs: [layout[0]], layout });
}

import type { Intake } from '../files/intake.js';
import type { Store } from '../store.js';
import { button, element } from '../ui/element.js';
import { filesText } from '../wording.js';
import { Control, whenChanged, type FileControlName } from './control.js';

const INVITATIONS: Readonly<Record<FileControlName, string>> = {
  file: 'Drop or choose a sounding, or weather in GRIB or NetCDF',
  'cases-file': 'Drop or choose a table of cases',
  'lines-file': 'Drop or choose lines of ozone or CO',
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
export function fileControl(store: Store, intake: Intake, name: FileControlName): Control {
  const layout = fileButton(INVITATIONS[name], intake, name === 'cases-file', { class: 'drop-zone' });
  return new Control(store, name, { inputs: [layout[0]], layout });
}

/** The list of lines that is in use, and the button that takes it out. Pins keep theirs. */
export function linesControl(store: Store): Control {
  const name = element('output', { class: 'file-name', tabindex: -1 });
  const remove = button('×', () => control.enter(''), { 'aria-label': 'Remove the lines' });
  const show = whenChanged('lines', (text) => (name.textContent = filesText(text)));
  const control: Control = new Control(store, 'lines', { inputs: [name], layout: [name, remove], show });
  return control;
}

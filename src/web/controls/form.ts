import type { Intake } from '../files/intake.js';
import type { TaskError } from '../job-queue.js';
import type { Store } from '../store.js';
import { byId, element } from '../ui/element.js';
import type { Control } from './control.js';
import { controlGroups } from './groups.js';

/** The controls that may stand for a library option, where their names differ. */
const CONTROLS_OF: Readonly<Record<string, readonly Control['name'][]>> = {
  elevationsDeg: ['elevationDeg'],
  distancesKm: ['distanceKm'],
  quantities: ['quantity'],
  frequenciesGHz: ['frequencyGHz'],
  time: ['profileTime', 'weatherTime'],
  temperatureK: ['temperatureK', 'stationTemperatureK'],
  relativeHumidityPercent: ['relativeHumidityPercent', 'stationHumidityPercent'],
  totalPressureHPa: ['totalPressureHPa', 'stationPressureHPa'],
  cases: ['cases-file'],
  profile: ['file'],
  weather: ['file'],
};

/** The form of settings. */
export class Form {
  private readonly controls: readonly Control[];

  constructor(store: Store, intake: Intake) {
    const groups = controlGroups(store, intake);
    this.controls = groups.flatMap(([, rows]) => rows.map(([control]) => control));
    const form = byId('controls');
    form.addEventListener('submit', (event) => event.preventDefault());
    for (const [legend, rows] of groups) {
      form.append(element('fieldset', {}, element('legend', {}, legend), ...rows.map(([{ node }]) => node)));
    }
    store.onChange(() => {
      for (const [control, when] of groups.flatMap(([, rows]) => rows)) {
        control.node.hidden = when?.(store.settings) === false;
        control.show();
      }
    });
  }

  /** A control in sight that holds a refused entry for one of these settings. */
  refusedAmong(names: readonly string[]): Control | undefined {
    return this.controls.find(({ name, node, refusal }) => refusal && !node.hidden && names.includes(name));
  }

  /** Says in place of these controls' values that the table has its own. */
  markOverridden(names: readonly string[]): void {
    for (const { name, node } of this.controls) node.classList.toggle('overridden', names.includes(name));
  }

  /** Puts each error beside the control that caused it, in place of the last ones. Gives those controls, by message. */
  showErrors(errors: readonly TaskError[]): Map<string, Control> {
    const placed = new Map<Control, TaskError>();
    for (const error of errors) {
      const { option = '' } = error;
      const names: readonly string[] = CONTROLS_OF[option] ?? [option];
      const control = this.controls.find(({ name, node }) => names.includes(name) && !node.hidden);
      // A control has room for one message. Another stays with its plot.
      if (control && !placed.has(control)) placed.set(control, error);
    }
    for (const control of this.controls) control.showFault(placed.get(control)?.message, placed.get(control)?.choices);
    return new Map([...placed].map(([control, { message }]) => [message, control]));
  }
}

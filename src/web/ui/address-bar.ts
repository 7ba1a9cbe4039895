import { addressOf, readAddress } from '../settings/address.js';
import type { Store } from '../store.js';
import { listOf, Notice } from './notices.js';

/** Browsers limit how often a page may change its address. */
const WRITE_AFTER_MS = 350;
const MAX_FAULTS_SHOWN = 5;

function showFaults(notice: Notice, faults: readonly string[]): void {
  if (faults.length === 0) return notice.hide();
  const more = faults.length > MAX_FAULTS_SHOWN ? [`and ${faults.length - MAX_FAULTS_SHOWN} more`] : [];
  const list = listOf([...faults.slice(0, MAX_FAULTS_SHOWN), ...more]);
  notice.show('Part of this address was not used, so defaults stand in for it:', list);
}

/** Takes the settings from the address, and from then on keeps the two alike. */
export function followAddress(store: Store): void {
  const notice = new Notice('address-faults');
  let timer: ReturnType<typeof setTimeout> | undefined;
  const read = (): void => {
    const { settings, faults } = readAddress(location.hash);
    showFaults(notice, faults);
    store.set(settings);
    clearTimeout(timer);
  };
  store.onChange(() => {
    clearTimeout(timer);
    timer = setTimeout(() => history.replaceState(null, '', addressOf(store.settings)), WRITE_AFTER_MS);
  });
  addEventListener('hashchange', read);
  read();
}

import { addressOf, readAddress } from '../settings/address.js';
import type { Store } from '../store.js';
import { button, byId, element } from './element.js';

/** Browsers limit how often a page may change its address. */
const WRITE_AFTER_MS = 350;
const MAX_FAULTS_SHOWN = 5;

function showFaults(faults: readonly string[]): void {
  const notices = byId('notices');
  notices.replaceChildren();
  if (faults.length === 0) return;
  const more = faults.length > MAX_FAULTS_SHOWN ? [`and ${faults.length - MAX_FAULTS_SHOWN} more`] : [];
  const list = element(
    'ul',
    {},
    ...[...faults.slice(0, MAX_FAULTS_SHOWN), ...more].map((fault) => element('li', {}, fault)),
  );
  const text = element('div', {}, 'Part of this address was not used, so defaults stand in for it:', list);
  notices.append(
    element(
      'div',
      { class: 'notice' },
      text,
      button('Dismiss', () => notices.replaceChildren()),
    ),
  );
}

/** Takes the settings from the address, and from then on keeps the two alike. */
export function followAddress(store: Store): void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const read = (): void => {
    const { settings, faults } = readAddress(location.hash);
    showFaults(faults);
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

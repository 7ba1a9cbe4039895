import { VIEWS, type ViewName } from '../settings/settings.js';
import type { Store } from '../store.js';
import { button, byId } from './element.js';

const LABELS: Readonly<Record<ViewName, string>> = {
  spectrum: 'Spectrum',
  heights: 'Heights',
  map: 'Map',
  link: 'Level link',
  cases: 'Cases',
};
const MOVES: Readonly<Record<string, number>> = { ArrowRight: 1, ArrowLeft: VIEWS.length - 1 };

export function addTabs(store: Store): void {
  const tabs = VIEWS.map((view, i) => {
    const tab = button(LABELS[view], () => store.set({ view }), {
      id: `tab-${view}`,
      role: 'tab',
      'aria-controls': 'view',
    });
    tab.addEventListener('keydown', ({ key }) => {
      const next = tabs[(i + MOVES[key]) % VIEWS.length];
      next?.focus();
      next?.click();
    });
    return tab;
  });
  byId('tabs').append(...tabs);
  store.onChange(() => {
    const { view } = store.settings;
    byId('view').dataset.view = view;
    byId('view').setAttribute('aria-labelledby', `tab-${view}`);
    tabs.forEach((tab, i) => {
      tab.setAttribute('aria-selected', String(VIEWS[i] === view));
      tab.tabIndex = VIEWS[i] === view ? 0 : -1;
    });
  });
}

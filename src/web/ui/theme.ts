import type { ThemeName } from '../../plot/theme.js';
import { button } from './element.js';

const STORAGE_KEY = 'skyloss.v1.theme';

const system = matchMedia('(prefers-color-scheme: dark)');
const { dataset } = document.documentElement;

const systemTheme = (): ThemeName => (system.matches ? 'dark' : 'light');

export const currentTheme = (): ThemeName =>
  dataset.theme === 'light' || dataset.theme === 'dark' ? dataset.theme : systemTheme();

/** Browsers may refuse storage, and the choice then lasts only for the visit. */
function withStorage(use: (storage: Storage) => void): void {
  try {
    use(localStorage);
  } catch {
    return;
  }
}

/** The theme is the reader's, so it is not in the address. Choosing the system's own goes back to following it. */
export function themeButton(onChange: () => void): HTMLElement {
  withStorage((storage) => (dataset.theme = storage.getItem(STORAGE_KEY) ?? ''));
  const other = (): ThemeName => (currentTheme() === 'dark' ? 'light' : 'dark');
  const label = (): string => (other() === 'dark' ? 'Dark theme' : 'Light theme');
  const changed = (): void => {
    node.textContent = label();
    onChange();
  };
  const node = button(label(), () => {
    const choice = (dataset.theme = other() === systemTheme() ? '' : other());
    withStorage((storage) => (choice ? storage.setItem(STORAGE_KEY, choice) : storage.removeItem(STORAGE_KEY)));
    changed();
  });
  system.addEventListener('change', changed);
  return node;
}

import { button } from './element.js';

const CONFIRM_MS = 1500;

export function copyButton(label: string, text: () => string, attributes = {}): HTMLElement {
  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(text());
      node.textContent = 'Copied';
      setTimeout(() => (node.textContent = label), CONFIRM_MS);
    } catch {
      // A page on plain HTTP has no clipboard.
      prompt('Copy this:', text());
    }
  }
  const node = button(label, copy, attributes);
  return node;
}

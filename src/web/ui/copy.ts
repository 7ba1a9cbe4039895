import { button } from './element.js';
import { afterPress } from './press.js';

const CONFIRM_MS = 1500;

/** `textOf` gives no text if it would not be of the present settings. */
export function copyButton(label: string, textOf: () => Promise<string | undefined>, attributes = {}): HTMLElement {
  function say(outcome: string): void {
    node.textContent = outcome;
    setTimeout(() => afterPress(() => (node.textContent = label)), CONFIRM_MS);
  }
  async function copy(): Promise<void> {
    const text = await textOf();
    if (text === undefined) return say('Not copied');
    try {
      await navigator.clipboard.writeText(text);
      say('Copied');
    } catch {
      // A page on plain HTTP has no clipboard.
      prompt('Copy this:', text);
    }
  }
  const node = button(label, copy, attributes);
  return node;
}

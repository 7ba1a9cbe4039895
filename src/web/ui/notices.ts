import { button, byId, element, type Child } from './element.js';

/** A place above the results for one message, which stays until it is dismissed or replaced. */
export class Notice {
  readonly node: HTMLElement;
  private readonly body = element('div');

  constructor(id: string) {
    const dismiss = button('Dismiss', () => this.hide());
    this.node = byId('notices').appendChild(element('div', { id, class: 'notice', hidden: true }, this.body, dismiss));
  }

  show(...content: Child[]): void {
    this.body.replaceChildren(...content);
    this.node.hidden = false;
    this.node.scrollIntoView({ block: 'nearest' });
  }

  hide(): void {
    this.node.hidden = true;
    this.body.replaceChildren();
  }
}

export const listOf = (lines: readonly string[]): HTMLElement =>
  element('ul', {}, ...lines.map((line) => element('li', {}, line)));

import { html, type Child } from '../../ui/dom.js';

/** A list that scrolls under a heading, and the controls beside that. */
export function pane(title: string, list: HTMLElement, ...controls: Child[]): HTMLElement {
  const head = html('div', { class: 'pane-head' }, html('h2', {}, title), ...controls);
  return html('section', { class: 'pane', 'aria-label': title }, head, list);
}

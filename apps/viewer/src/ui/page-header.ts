import { html, type Child } from './dom.js';

/** The head of a page round a player: a title, a line below it, and whatever follows beside them. */
export function pageHeader(title: string, summary: readonly Child[], ...rest: Child[]): HTMLElement {
  const heading = html('div', { class: 'heading' }, html('h1', {}, title), html('p', {}, ...summary));
  return html('header', {}, heading, ...rest);
}

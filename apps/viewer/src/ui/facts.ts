import { html } from './dom.js';

export type Fact = readonly [name: string, value: string, explanation?: string];

export function factList(className: string, facts: readonly Fact[]): HTMLElement {
  const entries = facts.map(([name, value, explanation]) =>
    html('div', explanation ? { title: explanation } : {}, html('dt', {}, name), html('dd', {}, value)),
  );
  return html('dl', { class: className }, ...entries);
}

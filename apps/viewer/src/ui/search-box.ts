import { html } from './dom.js';

export class SearchBox {
  readonly element: HTMLInputElement;

  constructor(label: string, onChange: () => void) {
    this.element = html('input', { type: 'search', placeholder: label, 'aria-label': label });
    this.element.addEventListener('input', onChange);
  }

  get isEmpty(): boolean {
    return this.element.value.trim() === '';
  }

  /** The items with a name that holds the text typed, in any letter case. Those named just so come first. */
  filter<Item>(items: readonly Item[], namesOf: (item: Item) => readonly string[]): readonly Item[] {
    if (this.isEmpty) return items;
    const wanted = this.element.value.trim().toLowerCase();
    const [exact, partial]: Item[][] = [[], []];
    for (const item of items) {
      const names = namesOf(item).map((name) => name.toLowerCase());
      if (names.includes(wanted)) exact.push(item);
      else if (names.some((name) => name.includes(wanted))) partial.push(item);
    }
    return [...exact, ...partial];
  }
}

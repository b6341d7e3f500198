import type { SymbolName } from '@observablehq/plot';
import { html, svg } from '../../ui/dom.js';

/** As many as page.css names. */
const COLOURS = 7;
/** Outlines about (0, 0), of about equal weight. Their number shares no factor with that of the colours. */
const SHAPES: readonly (readonly [SymbolName, string])[] = [
  ['circle', 'M4 0a4 4 0 1 1-8 0a4 4 0 1 1 8 0'],
  ['square', 'M-3.5-3.5h7v7h-7z'],
  ['triangle', 'M0-5l5 8.5h-10z'],
  ['diamond', 'M0-6l3.7 6L0 6l-3.7-6z'],
  ['cross', 'M-1.5-4.5h3v3h3v3h-3v3h-3v-3h-3v-3h3z'],
  ['star', 'M0-6l1.4 4.1h4.3L2.2.7l1.3 4.2L0 2.3l-3.5 2.6L-2.2.7l-3.5-2.6h4.3z'],
];

/** Gives each method a colour and, for grey print and colour-blind eyes, a shape as well. */
export class Key {
  constructor(readonly methods: readonly string[]) {}

  colourOf(method: string): string {
    return `var(--series-${this.placeOf(method) % COLOURS})`;
  }

  symbolOf(method: string): SymbolName {
    return SHAPES[this.placeOf(method) % SHAPES.length][0];
  }

  /** A method's name behind its mark. */
  label(method: string): HTMLElement {
    const [, outline] = SHAPES[this.placeOf(method) % SHAPES.length];
    const mark = svg('path', { d: outline, fill: this.colourOf(method) });
    return html(
      'span',
      { class: 'method' },
      svg('svg', { viewBox: '-6 -6 12 12', 'aria-hidden': 'true' }, mark),
      method,
    );
  }

  /** A box to tick for each method. The last tick cannot be taken away. */
  chooser(onChange: (methods: string[]) => void): HTMLElement | '' {
    if (this.methods.length < 2) return '';
    const boxes = this.methods.map(() =>
      html('input', { type: 'checkbox', checked: '', autocomplete: 'off' }),
    );
    const labels = this.methods.map((method, at) => html('label', {}, boxes[at], this.label(method)));
    const chooser = html(
      'div',
      { class: 'chooser', role: 'group', 'aria-label': 'Compare' },
      'Compare',
      ...labels,
    );
    chooser.addEventListener('change', () => {
      const ticked = this.methods.filter((_, at) => boxes[at].checked);
      for (const box of boxes) box.disabled = box.checked && ticked.length === 1;
      onChange(ticked);
    });
    return chooser;
  }

  /** A method that only the showcase names comes after the rest. */
  private placeOf(method: string): number {
    return this.methods.includes(method) ? this.methods.indexOf(method) : this.methods.length;
  }
}

import type { Colour } from './palette.js';
import { html, setText } from './dom.js';
import { formatNumber } from './format.js';

export interface LegendEntry {
  readonly name: string;
  readonly colour: Colour;
  readonly mark?: 'dot' | 'ring' | 'line' | 'patch' | 'square';
}

/** What the colours on a floor mean, and how many robots have each just now. */
export class Legend {
  readonly element: HTMLElement;
  private readonly counts: ReadonlyMap<Colour, HTMLElement>;

  constructor(states: readonly LegendEntry[], others: readonly LegendEntry[], robots: number) {
    this.counts = new Map(states.map(({ colour }) => [colour, html('b')]));
    this.element = html(
      'ul',
      { class: 'legend', 'aria-label': 'Legend', style: `--digits: ${formatNumber(robots).length}` },
      ...states.map(({ name, colour }) =>
        html('li', {}, swatch(colour), `${name} `, this.counts.get(colour) ?? ''),
      ),
      ...others.map(({ name, colour, mark }) => html('li', {}, swatch(colour, mark), name)),
    );
  }

  /** Takes the colour of each robot on the floor. */
  count(colours: readonly Colour[]): void {
    for (const [colour, count] of this.counts) {
      setText(count, formatNumber(colours.filter((each) => each === colour).length));
    }
  }
}

export function swatch(colour: Colour = 'parked', mark: LegendEntry['mark'] = 'dot'): HTMLElement {
  return html('i', { class: `swatch as-${mark}`, 'data-colour': colour });
}

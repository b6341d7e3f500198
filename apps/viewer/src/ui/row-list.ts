import { button, html, setText } from './dom.js';
import { formatNumber } from './format.js';

/** Rows come a page at a time: thousands at once would stall the browser. */
const PAGE = 100;

export interface Row {
  readonly element: HTMLElement;
  /** Called whenever the list is shown anew. */
  update?(): void;
}

/**
 * A list whose rows last for as long as their keys do, so that the keyboard keeps its place in it. While the
 * mouse is on it no row moves or leaves, lest a click land on another than was meant.
 */
export class RowList<Key> {
  readonly element: HTMLElement;
  private readonly list: HTMLElement;
  private readonly nothing = html('p', { class: 'note' });
  private readonly more: HTMLElement;
  private rows = new Map<Key, Row>();
  private keys: readonly Key[] = [];
  private limit = PAGE;
  private isHeld = false;

  constructor(
    label: string,
    private readonly rowOf: (key: Key) => Row,
  ) {
    this.list = html('ul', { 'aria-label': label });
    this.more = button({ class: 'more', hidden: '' }, () => {
      this.limit += PAGE;
      this.arrange();
    });
    this.element = html('div', { class: 'rows' }, this.list, this.nothing, this.more);
    this.list.addEventListener('pointermove', ({ pointerType }) => (this.isHeld = pointerType === 'mouse'));
    this.list.addEventListener('pointerleave', () => {
      this.release();
      this.arrange();
    });
    addEventListener('keydown', () => {
      this.release();
    });
  }

  show(keys: readonly Key[], whenEmpty: string): void {
    this.keys = keys;
    setText(this.nothing, whenEmpty);
    this.arrange();
  }

  /** Lets rows move again, though the mouse has not left. */
  release(): void {
    this.isHeld = false;
  }

  private arrange(): void {
    const page = this.keys.slice(0, this.limit);
    const shown = this.isHeld ? [...new Set([...this.rows.keys(), ...page])].slice(0, this.limit) : page;
    const rows = new Map(shown.map((key) => [key, this.rows.get(key) ?? this.rowOf(key)]));
    for (const [key, { element }] of this.rows) if (!rows.has(key)) element.remove();
    this.rows = rows;

    const focused = document.activeElement;
    let next = this.list.firstElementChild;
    for (const row of rows.values()) {
      if (row.element === next) next = next.nextElementSibling;
      else this.list.insertBefore(row.element, next);
      row.update?.();
    }
    if (focused instanceof HTMLElement && focused !== document.activeElement)
      focused.focus({ preventScroll: true });

    this.nothing.hidden = shown.length > 0;
    this.more.hidden = page.length === this.keys.length;
    setText(this.more, `Show more (${formatNumber(this.keys.length - page.length)} left)`);
  }
}

import { CLOSE_ICON, html, iconButton, type Child } from './dom.js';

/** A list of robots that gives way to the details of one. The keyboard's place in it survives that. */
export class DrillDown {
  private details: HTMLElement | undefined;
  private lastRow: Element | null = null;

  /** `close` is called for the close button, and for Escape anywhere on the page. */
  constructor(
    private readonly list: HTMLElement,
    private readonly close: () => void,
  ) {
    addEventListener('keydown', ({ key, defaultPrevented }) => {
      if (key === 'Escape' && !defaultPrevented && this.details) close();
    });
  }

  /** Given nothing, it shows the list again. */
  show(robot?: { readonly id: string; readonly content: readonly Child[] }): void {
    const focused = document.activeElement;
    const hadFocus = this.list.contains(focused) || this.details?.contains(focused);
    if (this.list.contains(focused)) this.lastRow = focused;
    this.details?.remove();
    this.details =
      robot &&
      html(
        'section',
        { class: 'robot-details', 'aria-label': 'Selected robot', tabindex: -1 },
        html('div', { class: 'name' }, html('h2', {}, robot.id), iconButton('Close', CLOSE_ICON, this.close)),
        ...robot.content,
      );
    if (this.details) this.list.after(this.details);
    this.list.hidden = this.details !== undefined;
    const next = this.details ?? this.lastRow;
    if (hadFocus && next instanceof HTMLElement) next.focus();
  }
}

import { CLOSE_ICON, html, iconButton, type Child } from '../../ui/dom.js';

/** Milliseconds. */
const LIFETIME = 8000;

/** The answer to the operator's last command. */
export class Toast {
  readonly element = html('div', { class: 'toast', role: 'status' });
  private timer: ReturnType<typeof setTimeout> | undefined;

  /** It goes away by itself. */
  tell(sentence: string, action: Child = ''): void {
    this.show(sentence, action);
    this.element.classList.remove('complaint');
    this.timer = setTimeout(this.dismiss, LIFETIME);
  }

  /** It stays until it is dismissed or replaced. */
  complain(sentence: string): void {
    this.show(sentence, '');
    this.element.classList.add('complaint');
  }

  readonly dismiss = (): void => {
    this.element.replaceChildren();
  };

  private show(sentence: string, action: Child): void {
    clearTimeout(this.timer);
    this.element.replaceChildren(
      html('p', {}, sentence),
      action,
      iconButton('Dismiss', CLOSE_ICON, this.dismiss),
    );
  }
}

import { button, html } from '../../ui/dom.js';

/** Asks before something that could do harm. The keyboard starts on the safe answer. */
export function confirm(question: string, warning: string, verb: string, act: () => void): void {
  const answer = (isYes: boolean) => (): void => {
    dialog.close();
    if (isYes) act();
  };
  const answers = [
    button({ class: 'action', autofocus: '' }, answer(false), 'Cancel'),
    button({ class: 'action primary danger' }, answer(true), verb),
  ];
  const dialog = html(
    'dialog',
    { 'aria-label': question },
    html('h2', {}, question),
    html('p', {}, warning),
    html('div', { class: 'actions' }, ...answers),
  );
  dialog.addEventListener('close', () => {
    dialog.remove();
  });
  // Escape closes the question, and nothing behind it.
  dialog.addEventListener('keydown', (event) => {
    event.stopPropagation();
  });
  document.body.append(dialog);
  dialog.showModal();
}

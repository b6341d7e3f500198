import { html, type Attributes, type Child } from '../../ui/dom.js';

/** A button that takes a double click as one. By the second click, "Pause" may have turned into "Resume". */
export function commandButton(
  attributes: Attributes,
  command: () => void,
  ...children: Child[]
): HTMLButtonElement {
  const element = html('button', { type: 'button', ...attributes }, ...children);
  element.addEventListener('click', ({ detail: clicks }) => {
    if (clicks <= 1) command();
  });
  return element;
}

import { html } from '../../ui/dom.js';

/** A drop-down list that reports the place of the choice. */
export function menu(
  label: string,
  choices: readonly string[],
  onChange: (index: number) => void,
): HTMLSelectElement {
  const options = choices.map((choice) => html('option', {}, choice));
  const select = html('select', { 'aria-label': label, autocomplete: 'off' }, ...options);
  select.addEventListener('change', () => {
    onChange(select.selectedIndex);
  });
  return select;
}

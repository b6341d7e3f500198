import { html, type Child } from '../../ui/dom.js';

export function figure(title: string, basis: string, content: Child, control: Child = ''): HTMLElement {
  const caption = html(
    'figcaption',
    {},
    html('div', {}, html('h3', {}, title), html('small', {}, basis)),
    control,
  );
  return html('figure', {}, caption, content);
}

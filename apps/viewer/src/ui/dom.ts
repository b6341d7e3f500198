export type Attributes = Readonly<Record<string, string | number>>;

/** A string becomes a text node, never markup: robots are named by whoever wrote the scenario. */
export type Child = Node | string;

export function html<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  return fill(document.createElement(tag), attributes, children);
}

export function svg<Tag extends keyof SVGElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): SVGElementTagNameMap[Tag] {
  return fill(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);
}

export function button(attributes: Attributes, onClick: () => void, ...children: Child[]): HTMLButtonElement {
  const element = html('button', { type: 'button', ...attributes }, ...children);
  element.addEventListener('click', onClick);
  return element;
}

/** The outline of a cross. */
export const CLOSE_ICON = 'M4 4l8 8M12 4l-8 8';

/** A button that shows an outline drawn on a 16 by 16 square. */
export function iconButton(label: string, outline: string, onClick: () => void): HTMLButtonElement {
  return button({ class: 'icon-button', 'aria-label': label, title: label }, onClick, icon(outline));
}

export function icon(outline: string): SVGSVGElement {
  return svg(
    'svg',
    { class: 'icon', viewBox: '0 0 16 16', 'aria-hidden': 'true' },
    svg('path', { d: outline }),
  );
}

/** For text that is set every frame: an equal write would still cost a layout. */
export function setText(element: Element, text: string): void {
  if (element.textContent !== text) element.textContent = text;
}

/** Likewise, for a colour of the theme. */
export function setColour(element: HTMLElement, colour: string): void {
  if (element.dataset.colour !== colour) element.dataset.colour = colour;
}

export function prefersStillness(): boolean {
  return matchMedia('(prefers-reduced-motion: reduce)').matches;
}

function fill<Target extends Element>(element: Target, attributes: Attributes, children: Child[]): Target {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

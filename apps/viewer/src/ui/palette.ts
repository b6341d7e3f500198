const COLOURS = [
  'floor',
  'wall',
  'edge',
  'ink',
  'moving',
  'waiting',
  'arrived',
  'parked',
  'paused',
  'failed',
] as const;

/** The name of a variable in theme.css. */
export type Colour = (typeof COLOURS)[number];
export type Palette = Readonly<Record<Colour, string>>;

/** The style sheet owns the colours, so that the canvas and the page round it always agree. */
export function readPalette(element: Element): Palette {
  const style = getComputedStyle(element);
  return Object.fromEntries(COLOURS.map((name) => [name, style.getPropertyValue(`--${name}`)])) as Palette;
}

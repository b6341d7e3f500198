import type { Bounds } from '@fleetweave/core';
import type { Place } from './camera.js';
import type { Layer } from './layer.js';
import type { Colour, Palette } from '../ui/palette.js';

const LONGEST_TEXT = 24;

export interface Label extends Place {
  readonly text: string;
}

/** Sizes are in pixels. */
export interface LabelStyle {
  readonly height: number;
  readonly weight: number;
  readonly colour: Colour;
  /** How far below its place a label's baseline lies. */
  readonly drop: number;
}

/** Writes each label in the order given, unless an earlier one is in its way. */
export function paintLabels(
  layer: Layer,
  labels: readonly Label[],
  { height, weight, colour, drop }: LabelStyle,
  palette: Palette,
): void {
  const { pen, camera } = layer;
  layer.useScreen();
  pen.font = `${weight} ${height}px system-ui, sans-serif`;
  pen.textAlign = 'center';
  pen.lineWidth = 3;
  pen.strokeStyle = palette.floor;
  pen.fillStyle = palette[colour];

  const taken: Bounds[] = [];
  for (const label of labels.filter((place) => camera.sees(place))) {
    const text = label.text.length > LONGEST_TEXT ? `${label.text.slice(0, LONGEST_TEXT - 1)}…` : label.text;
    const [middle, level] = camera.toScreen(label);
    const baseline = level + drop;
    const half = pen.measureText(text).width / 2 + 2;
    const box: Bounds = [middle - half, baseline - height, middle + half, baseline];
    if (taken.some((other) => overlap(box, other))) continue;
    taken.push(box);
    pen.strokeText(text, middle, baseline);
    pen.fillText(text, middle, baseline);
  }
}

function overlap(a: Bounds, b: Bounds): boolean {
  return a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3];
}

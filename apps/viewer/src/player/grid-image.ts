import type { GridMap } from '@fleetweave/core';
import { html } from '../ui/dom.js';
import { penOf } from './layer.js';

export type Cells = Pick<GridMap, 'width' | 'height' | 'blocked'>;

/** Squares of 2^level cells, each blocked if any of its cells is: seen from afar, a thin wall stays a wall. */
export function coarsen(cells: Cells, level: number): Cells {
  if (level === 0) return cells;
  const width = Math.ceil(cells.width / 2 ** level);
  const height = Math.ceil(cells.height / 2 ** level);
  const blocked = new Uint8Array(width * height);
  for (let row = 0; row < cells.height; row++) {
    const source = row * cells.width;
    const target = (row >> level) * width;
    for (let column = 0; column < cells.width; column++) {
      blocked[target + (column >> level)] |= cells.blocked[source + column];
    }
  }
  return { width, height, blocked };
}

/** A pixel a cell: coloured where blocked, clear elsewhere. */
export function gridImage({ width, height, blocked }: Cells, colour: string): HTMLCanvasElement {
  const canvas = html('canvas', { width, height });
  const pen = penOf(canvas);
  const mask = pen.createImageData(width, height);
  const { data } = mask;
  for (let cell = 0; cell < blocked.length; cell++) if (blocked[cell]) data[4 * cell + 3] = 255;
  pen.putImageData(mask, 0, 0);
  pen.globalCompositeOperation = 'source-in';
  pen.fillStyle = colour;
  pen.fillRect(0, 0, width, height);
  return canvas;
}

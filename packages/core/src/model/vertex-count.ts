import type { GridMap } from '../maps/floor-map.js';
import type { Field } from './field.js';
import { checkLimit, LIMITS } from './limits.js';

/** Refuses a list whose entries hold too many points under `key`, before any of them is read. */
export function checkVertexCount(list: Field, entries: readonly Field[], key: string): void {
  const count = entries.reduce((sum, entry) => {
    const { value } = entry.get(key);
    return sum + (Array.isArray(value) ? value.length : 1);
  }, 0);
  checkLimit('vertices', count, 'Simplify the shapes.', list.path);
}

/** A grid's walls run from corner to corner, so a noisy one costs far more memory than its cells do. */
export function checkGridCorners({ width, height, blocked }: GridMap, field: Field): void {
  if (blocked.length <= LIMITS.vertices.most) return;
  let corners = 0;
  for (let row = 1; row < height; row++) {
    for (let at = row * width + 1; at < (row + 1) * width; at++) {
      corners += blocked[at] ^ blocked[at - 1] ^ blocked[at - width] ^ blocked[at - width - 1];
    }
  }
  checkLimit('vertices', corners, 'Clean the speckles off the map, or use a coarser one.', field.path);
}

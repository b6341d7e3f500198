import type { GridMap } from '@fleetweave/core';
import { ALLOWED } from './allowances.js';
import { onLeaving, type SegmentRule } from './segment-rule.js';

/** Classical multi-agent path finding: each whole second, a wait or a step to one of four neighbouring cells. */
export function gridMovesRule({ origin, resolution }: GridMap): SegmentRule {
  const cos = Math.cos(origin.theta) / resolution;
  const sin = Math.sin(origin.theta) / resolution;
  const tolerance = ALLOWED.position / resolution;
  return {
    kind: 'grid',
    check(segment) {
      if (!isWhole(segment.startTime, 1e-9)) return onLeaving(segment, 'has a knot between whole seconds');
      const x = segment.startX - origin.x;
      const y = segment.startY - origin.y;
      if (!isWhole(cos * x + sin * y - 0.5, tolerance) || !isWhole(cos * y - sin * x - 0.5, tolerance)) {
        return onLeaving(segment, 'has a knot off the centre of its cell');
      }
      const columns = Math.round(Math.abs(cos * segment.chordX + sin * segment.chordY));
      const rows = Math.round(Math.abs(cos * segment.chordY - sin * segment.chordX));
      if (columns + rows === 0) return undefined;
      if (columns * rows > 0 || segment.bend !== 0)
        return onLeaving(segment, 'moves along neither a row nor a column');
      const isSteady = columns + rows === Math.round(segment.duration) && segment.peakFactor <= ALLOWED.limit;
      return isSteady ? undefined : onLeaving(segment, 'does not move one cell each second');
    },
  };
}

function isWhole(value: number, tolerance: number): boolean {
  return Math.abs(value - Math.round(value)) <= tolerance;
}

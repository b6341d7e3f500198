import type { Bounds } from '@fleetweave/core';
import { firstOverlap } from './contact.js';
import type { SegmentRule } from './segment-rule.js';
import { Segment } from './segment.js';
import type { Obstacles } from './obstacles.js';
import { reachOf, type Outline } from './outline.js';

export const WORLD = new Segment().load({ t: 0, x: 0, y: 0, theta: 0 }, undefined);

/** A body, grown by its margin, never overlaps the map. */
export function mapRule(obstacles: Obstacles, body: Outline, predicate = 'overlaps a wall'): SegmentRule {
  const reach = reachOf(body);
  const stride = Math.max(obstacles.stride, 4 * reach);
  // Walls stand still, so timing does not matter: the segment is driven steadily, from time 0 to time 1.
  const steady = new Segment();
  return {
    kind: 'obstacle',
    check(segment) {
      if (segment.isStill && segment.startTime > 0) return undefined;
      steady.loadPathOf(segment);
      const pieces = Math.max(1, Math.ceil(segment.length / stride));
      for (let piece = 0; piece < pieces; piece++) {
        const fraction = firstHit(obstacles, steady, body, piece / pieces, (piece + 1) / pieces);
        if (fraction !== undefined) return { time: segment.timeAt(fraction), predicate };
      }
      return undefined;
    },
  };
}

function firstHit(
  obstacles: Obstacles,
  segment: Segment,
  body: Outline,
  from: number,
  to: number,
): number | undefined {
  segment.moveTo(from);
  const { x, y } = segment;
  segment.moveTo(to);
  let first: number | undefined;
  for (const obstacle of obstacles.near(
    x,
    y,
    segment.x,
    segment.y,
    reachOf(body) + segment.sagitta(from, to),
  )) {
    first = firstOverlap(WORLD, obstacle, segment, body, from, first ?? to) ?? first;
  }
  return first;
}

/** Whether a body placed here lies wholly outside the map. */
export function isOffMap([minX, minY, maxX, maxY]: Bounds, body: Outline, x: number, y: number): boolean {
  return Math.max(minX - x, x - maxX, minY - y, y - maxY) > reachOf(body);
}

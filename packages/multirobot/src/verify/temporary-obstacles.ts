import type { Presence, TemporaryObstacle } from '@fleetweave/core';
import { boundsOf } from '@fleetweave/core/internal';
import Flatbush from 'flatbush';
import { firstOverlap } from './contact.js';
import type { Breach, SegmentRule } from './segment-rule.js';
import { WORLD } from './map-rule.js';
import { piecesOf } from './obstacles.js';
import { reachOf, type Outline } from './outline.js';

/** Makes the rule for each robot: it overlaps none of these obstacles while both are on the floor. */
export function temporaryObstacleRules(
  obstacles: readonly TemporaryObstacle[],
): (body: Outline, robot: Presence) => SegmentRule[] {
  if (obstacles.length === 0) return () => [];
  const pieces = obstacles.flatMap((obstacle) =>
    piecesOf(obstacle).map((outline) => ({ obstacle, outline })),
  );
  const boxes = new Flatbush(pieces.length);
  for (const { outline } of pieces) boxes.add(...boundsOf(outline.parts[0], outline.inflation));
  boxes.finish();

  return (body, robot) => [
    {
      kind: 'obstacle',
      check(segment) {
        const chord = [
          segment.startX,
          segment.startY,
          segment.startX + segment.chordX,
          segment.startY + segment.chordY,
        ];
        const padding = reachOf(body) + segment.sagitta(segment.startTime, segment.endTime);
        let first: Breach | undefined;
        for (const near of boxes.search(...boundsOf(chord, padding))) {
          const { obstacle, outline } = pieces[near];
          const from = Math.max(segment.startTime, obstacle.from, robot.from ?? 0);
          const until = Math.min(
            first?.time ?? segment.endTime,
            obstacle.until ?? Infinity,
            robot.until ?? Infinity,
          );
          if (from >= until) continue;
          const time = firstOverlap(WORLD, outline, segment, body, from, segment.isStill ? from : until);
          if (time !== undefined) first = { time, predicate: `overlaps the obstacle "${obstacle.id}"` };
        }
        return first;
      },
    },
  ];
}

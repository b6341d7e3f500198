import { placeBody, type Body, type Floor, type Pose } from '@fleetweave/core';
import { norm } from '@fleetweave/core/internal';

/** A point on the floor, and the most by which it may miss an obstacle. */
export interface Touch {
  readonly x: number;
  readonly y: number;
  readonly error: number;
}

/** In metres, for the slope of the clearance. */
const NUDGE = 1e-4;

/** The point of an obstacle that a body overlaps, or nearly does. */
export function findTouch(floor: Floor, body: Body, pose: Pose): Touch {
  const sight = 1.25 * body.outerRadius;
  const { x, y } = body.isDisc ? pose : mostHemmedIn(floor, body, pose);
  const clearance = floor.clearance(x, y, sight);
  if (clearance <= 0) return { x, y, error: 0 };

  const near = clearance + 2 * NUDGE;
  const slopeX = floor.clearance(x + NUDGE, y, near) - clearance;
  const slopeY = floor.clearance(x, y + NUDGE, near) - clearance;
  const scale = clearance / (norm(slopeX, slopeY) || Infinity);
  const [wallX, wallY] = [x - scale * slopeX, y - scale * slopeY];
  // The slope misleads halfway between two walls, so the result is measured, not trusted.
  const error = floor.clearance(wallX, wallY, body.innerRadius + NUDGE);
  return { x: wallX, y: wallY, error: Math.max(0, error) };
}

/** Of points round a polygon's outline, the one that is nearest to a wall. */
function mostHemmedIn(floor: Floor, body: Body, pose: Pose): Pick<Pose, 'x' | 'y'> {
  let best: Pick<Pose, 'x' | 'y'> = pose;
  let least = body.outerRadius;
  for (const corners of placeBody(body, pose).parts) {
    for (let end = 0, start = corners.length - 2; end < corners.length; start = end, end += 2) {
      const [alongX, alongY] = [corners[end] - corners[start], corners[end + 1] - corners[start + 1]];
      const points = Math.ceil((3 * norm(alongX, alongY)) / body.outerRadius);
      for (let point = 0; point < points; point++) {
        const x = corners[start] + (alongX * point) / points;
        const y = corners[start + 1] + (alongY * point) / points;
        const clearance = floor.clearance(x, y, least);
        if (clearance <= 0) return { x, y };
        if (clearance < least) [best, least] = [{ x, y }, clearance];
      }
    }
  }
  return best;
}

import Flatbush from 'flatbush';
import { bodyOf, placeBody, regionGap, type Body, type Region } from '../bodies/body.js';
import { bodyClearance } from '../bodies/collision.js';
import { boundsOf } from '../geometry/convex.js';
import { describePlace, TOUCH, type Pose } from '../geometry/plane.js';
import { InputError } from '../input-error.js';
import { worldToGrid, type FloorMap } from '../maps/floor-map.js';
import type { Floor } from '../maps/floor.js';
import { destinationOf, type Goal, type Robot, type Shape } from './robot.js';
import type { Scenario } from './scenario.js';

/** Headings closer than this, in radians, are not told apart: a fit so nearly exact is given the benefit of the doubt. */
const FINEST_TURN = 5e-5;

/** A robot standing at its start, or where it must end. */
interface Stand {
  readonly index: number;
  readonly robot: Robot;
  readonly body: Body;
  readonly place: Goal;
  readonly end: 'start' | 'goal';
}

/** Refuses starts and goals that no plan could honour. Touching is legal. */
export function checkPlacement({ map, robots }: Scenario, floor: Floor): void {
  if (robots.length === 0) return;
  const bodies = bodiesOf(robots);
  for (const end of ['start', 'goal'] as const) {
    const stands = robots.map((robot, index) => {
      const place = end === 'start' ? robot.start : destinationOf(robot);
      return { index, robot, body: bodies[index], place, end };
    });
    for (const stand of stands) checkAgainstMap(stand, map, floor);
    checkAgainstEachOther(stands, floor);
  }
}

function bodiesOf(robots: readonly Robot[]): Body[] {
  const latest = new Map<Shape, { margin: number; body: Body }>();
  return robots.map((robot) => {
    const known = latest.get(robot.shape);
    const body = known?.margin === robot.margin ? known.body : bodyOf(robot);
    latest.set(robot.shape, { margin: robot.margin, body });
    return body;
  });
}

function checkAgainstMap(stand: Stand, map: FloorMap, floor: Floor): void {
  const { body, place } = stand;
  if (!isOnMap(map, place)) {
    const [minX, minY, maxX, maxY] = floor.bounds;
    const span = `${describePlace({ x: minX, y: minY })} to ${describePlace({ x: maxX, y: maxY })}`;
    refuse(stand, `is off the map, which spans ${span}. Move it onto the map.`);
  }
  if (fits(stand, (pose) => bodyClearance(floor, body, pose, 0))) return;

  const room = floor.clearance(place.x, place.y);
  const wall = map.kind === 'grid' ? 'a wall or an unknown part of the map' : 'an obstacle';
  if (room <= 0) refuse(stand, `is inside ${wall}. Move it to free floor.`);
  if (body.isDisc) {
    const needs = `needs ${metres(body.inflation)}${withMargin(stand)}`;
    refuse(
      stand,
      `is ${metres(room)} from a wall, and ${needs}. Move it ${metres(body.inflation - room)} further away.`,
    );
  }
  const fix = place.theta === undefined ? ' at every heading. Move it' : '. Move or turn it';
  refuse(stand, `puts its footprint${withMargin(stand)} into a wall${fix}.`);
}

function checkAgainstEachOther(stands: readonly Stand[], floor: Floor): void {
  const boxes = stands.map(({ place, body }) => boundsOf([place.x, place.y], body.outerRadius));
  const index = new Flatbush(stands.length);
  for (const box of boxes) index.add(...box);
  index.finish();
  const certain = stands.map(certainRegion);

  // From the last, so that of two that clash the later one is blamed.
  for (const stand of stands.toReversed()) {
    const near = index.search(...boxes[stand.index], (other) => other !== stand.index);
    const fitsBeside = (others: readonly number[]): boolean =>
      fits(stand, (pose) => {
        const region = placeBody(stand.body, pose);
        const toWalls = isFixed(stand) ? 0 : bodyClearance(floor, stand.body, pose, 0);
        return others.reduce((gap, other) => Math.min(gap, regionGap(region, certain[other])), toWalls);
      });
    if (near.length === 0 || fitsBeside(near)) continue;

    const culprit = near.find((other) => !fitsBeside([other]));
    const culprits = (culprit === undefined ? near : [culprit]).map((other) => stands[other]);
    const margins = [stand, ...culprits].some(({ robot }) => robot.margin > 0) ? ', margins included' : '';
    const headings = isFixed(stand) ? '' : ', at every heading that is clear of the walls';
    refuse(
      stand,
      `overlaps the ${culprits.map(describe).join(' or the ')}${margins}${headings}. Move them apart.`,
    );
  }
}

function isFixed({ body, place }: Stand): boolean {
  return body.isDisc || place.theta !== undefined;
}

/** What a robot covers at whichever heading it may take. */
function certainRegion(stand: Stand): Region {
  const { body, place } = stand;
  if (isFixed(stand)) return placeBody(body, { theta: 0, ...place });
  return { parts: body.innerRadius > 0 ? [[place.x, place.y]] : [], inflation: body.innerRadius };
}

/**
 * Whether `gapAt` is not negative at some allowed heading. A turn moves no point further than the
 * outer radius times the angle, so an overlap rules out a whole range of headings, and the rest is halved.
 */
function fits(stand: Stand, gapAt: (pose: Pose) => number): boolean {
  const { body, place, robot } = stand;
  if (isFixed(stand)) return gapAt({ theta: 0, ...place }) >= -TOUCH;

  let headings = [robot.start.theta];
  for (let spread = Math.PI; headings.length > 0; spread /= 2) {
    if (spread < FINEST_TURN) return true;
    const undecided: number[] = [];
    for (const theta of headings) {
      const depth = -gapAt({ x: place.x, y: place.y, theta });
      if (depth <= TOUCH) return true;
      // A part that is wholly inside an obstacle reports no finite depth.
      const sureDepth = Number.isFinite(depth) ? depth : body.outerRadius / 100;
      if (sureDepth <= spread * body.outerRadius) undecided.push(theta - spread / 2, theta + spread / 2);
    }
    headings = undecided;
  }
  return false;
}

function isOnMap(map: FloorMap, place: Goal): boolean {
  const [x, y] = map.kind === 'grid' ? worldToGrid(map, place.x, place.y) : [place.x, place.y];
  const [minX, minY, maxX, maxY] = map.kind === 'grid' ? [0, 0, map.width, map.height] : map.bounds;
  return x >= minX && x <= maxX && y >= minY && y <= maxY;
}

function refuse(stand: Stand, complaint: string): never {
  const key = stand.robot.goal ? stand.end : 'start';
  throw new InputError(`The ${describe(stand)} ${complaint}`, ['robots', stand.index, key]);
}

function describe({ robot, place, end }: Stand): string {
  const what = end === 'goal' && !robot.goal ? 'resting place of idle robot' : `${end} of robot`;
  return `${what} "${robot.id}" at ${describePlace(place)}`;
}

function withMargin({ robot }: Stand): string {
  return robot.margin > 0 ? ' with its margin' : '';
}

function metres(length: number): string {
  return `${Number(length.toPrecision(3))} m`;
}

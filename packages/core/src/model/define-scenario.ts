import { norm } from '../geometry/plane.js';
import type { FieldPath } from '../input-error.js';
import { mapBounds, type FloorMap } from '../maps/floor-map.js';
import { indexFloor } from '../maps/floor.js';
import { checkPlacement } from './check-placement.js';
import { checkVersion } from './check-version.js';
import { defineEvents } from './define-events.js';
import { checkBarred, defineLanes, roomAround } from './define-lanes.js';
import { defineMap } from './define-map.js';
import { defineRobots } from './define-robots.js';
import { defineWork } from './define-work.js';
import { Field } from './field.js';
import { checkLimit } from './limits.js';
import { ANYWHERE, placesOn } from './places.js';
import type { Robot } from './robot.js';
import type { ScenarioSpec } from './scenario-spec.js';
import type { Scenario } from './scenario.js';

const KEYS = [
  '$schema',
  'version',
  'map',
  'lanes',
  'defaults',
  'robots',
  'stations',
  'parking',
  'chargers',
  'tasks',
  'goals',
  'events',
];

/**
 * Fills in the defaults and checks everything that can be checked without planning. It trusts no type,
 * so parsed JSON may be passed as it is. Throws an `InputError` whose `field` leads to the bad value.
 * `onNotice` hears of values that are legal but probably slips, such as a heading of 90.
 *
 * @example
 * const scenario = defineScenario({
 *   map: { bounds: [0, 0, 12, 4] },
 *   defaults: { radius: 0.35 },
 *   robots: [{ id: 'east', start: [1, 2], goal: [11, 2] }],
 * });
 */
export function defineScenario(
  spec: ScenarioSpec,
  { onNotice }: { readonly onNotice?: (notice: string, field: FieldPath) => void } = {},
): Scenario {
  const root = new Field(spec, onNotice);
  checkVersion(root);
  root.allowKeys(KEYS);
  const lanes = root.get('lanes').isGiven ? defineLanes(root.get('lanes')) : undefined;
  const places = lanes ? placesOn(lanes) : ANYWHERE;
  const robots = defineRobots(root.get('robots'), root.get('defaults').optional, places);
  if (lanes) checkBarred(root.get('lanes'), robots);
  const map =
    lanes && !root.get('map').isGiven
      ? roomAround(
          lanes,
          robots.reduce((most, robot) => Math.max(most, reachOf(robot)), 0),
        )
      : defineMap(root.get('map'));
  checkScale(map, robots);
  const floor = indexFloor(map);
  checkPlacement({ map, robots }, floor);
  const scenario = { map, robots, ...(lanes && { lanes }), ...defineWork(root, floor, places) };
  const events = root.get('events').optional;
  return events ? { ...scenario, events: defineEvents(events, scenario) } : scenario;
}

/** Routes are cut into pieces smaller than their robots, so a speck on a vast map would fill the memory. */
function checkScale(map: FloorMap, robots: readonly Robot[]): void {
  const [minX, minY, maxX, maxY] = mapBounds(map);
  const span = Math.max(maxX - minX, maxY - minY);
  for (const [at, robot] of robots.entries()) {
    const fix = `Check that the map and robot "${robot.id}" are both in metres, or crop the map.`;
    checkLimit('mapRadii', span / reachOf(robot), fix, ['robots', at]);
  }
}

function reachOf({ shape, margin }: Robot): number {
  return (
    margin + (shape.kind === 'disc' ? shape.radius : Math.max(...shape.points.map(([x, y]) => norm(x, y))))
  );
}

import { defineScenario, seededRandom } from '@fleetweave/core';
import { randomIndex } from '@fleetweave/core/internal';
import type { Drive, FloorMap, Obstacle, Point, Random, RobotSpec, Scenario } from '@fleetweave/core';
import { gapBetween, gapToMap, place, rectangle, type Figure } from './plain-geometry.js';

type MapKind = 'polygons' | 'concave' | 'circles' | 'mixed' | 'grid';
type BodyKind = 'disc' | 'box' | 'concave';

/** Lists are drawn from, and everything is switched on by default. */
export interface RandomScenarioOptions {
  readonly maps?: readonly MapKind[];
  readonly bodies?: readonly BodyKind[];
  readonly drives?: readonly Drive[];
  /** 2 to 5 by default. */
  readonly robots?: number;
  /** 2 to 7 by default. */
  readonly obstacles?: number;
  /** The side of the square map, in metres; 12 by default. */
  readonly size?: number;
  readonly mixedSizes?: boolean;
  readonly margins?: boolean;
  /** Mixed speeds, and for some robots `maxAccel` and `maxTurnRate`. */
  readonly limits?: boolean;
  /** Some robots have `reverse: false`. */
  readonly forwardOnly?: boolean;
  readonly idle?: boolean;
  readonly goalHeadings?: boolean;
}

/** A valid scenario, the same for the same seed. Robots have room to turn at both ends; a plan may not exist. */
export function randomScenario(seed: number, options: RandomScenarioOptions = {}): Scenario {
  const random = seededRandom(seed, 'scenario');
  const { size = 12, robots = 2 + randomIndex(random, 4), obstacles = 2 + randomIndex(random, 6) } = options;
  const kind = pick(random, options.maps ?? ['polygons', 'concave', 'circles', 'mixed', 'grid']);
  const map = randomMap(random, kind, size, obstacles);
  const starts: Figure[] = [];
  const goals: Figure[] = [];

  const specs = Array.from({ length: robots }, (_, index): RobotSpec => {
    const robot = randomRobot(random, options);
    const reach = robot.radius ?? Math.max(...(robot.footprint ?? []).map((corner) => Math.hypot(...corner)));
    const claim = (...taken: Figure[][]): Point =>
      claimPlace(random, map, size, reach + (robot.margin ?? 0), taken);
    const heading = (): number => between(random, -Math.PI, Math.PI);
    const id = `r${index}`;
    if (index > 0 && sometimes(random, options.idle, 0.15)) {
      return { ...robot, id, start: [...claim(starts, goals), heading()] };
    }
    const start = [...claim(starts), heading()];
    const goal = claim(goals);
    return {
      ...robot,
      id,
      start,
      goal: sometimes(random, options.goalHeadings) ? [...goal, heading()] : goal,
    };
  });
  return defineScenario({ map, robots: specs });
}

function randomRobot(random: Random, options: RandomScenarioOptions): RobotSpec {
  const size = options.mixedSizes === false ? 0.3 : between(random, 0.2, 0.45);
  const drive = pick(random, options.drives ?? ['holonomic', 'differential', 'car']);
  const body = pick(random, options.bodies ?? ['disc', 'disc', 'box', 'concave']);
  return {
    ...(body === 'disc' ? { radius: size } : { footprint: footprint(body, size) }),
    drive,
    ...(drive === 'car' && { minTurnRadius: between(random, 0.5, 1.2) }),
    ...(drive !== 'holonomic' && sometimes(random, options.forwardOnly) && { reverse: false }),
    ...(sometimes(random, options.margins) && { margin: between(random, 0.01, 0.1) }),
    ...(options.limits !== false && { maxSpeed: between(random, 0.5, 2) }),
    ...(sometimes(random, options.limits, 0.6) && { maxAccel: between(random, 0.3, 2) }),
    ...(sometimes(random, options.limits, 0.5) && { maxTurnRate: between(random, 0.5, 3) }),
  };
}

/** A box with its reference point towards the rear, or the same with a notch that leaves two forks. */
function footprint(kind: BodyKind, size: number): Point[] {
  const [rearRight, frontRight, frontLeft, rearLeft] = rectangle(-0.8, -0.7, 1.4, 0.7);
  const notch: Point[] = kind === 'box' ? [] : rectangle(1.4, -0.35, 0.6, 0.35);
  return [rearRight, frontRight, ...notch, frontLeft, rearLeft].map(([x, y]) => [x * size, y * size]);
}

function randomMap(random: Random, kind: MapKind, size: number, count: number): FloorMap {
  const obstacles = Array.from({ length: count }, () => {
    const isMixed = kind === 'mixed' || kind === 'grid';
    return randomObstacle(random, isMixed ? pick(random, ['polygons', 'concave', 'circles']) : kind, size);
  });
  const shapes: FloorMap = { kind: 'shapes', bounds: [0, 0, size, size], obstacles };
  if (kind !== 'grid') return shapes;

  const resolution = pick(random, [0.2, 0.5, 1]);
  const width = Math.round(size / resolution);
  const blocked = Uint8Array.from({ length: width * width }, (_, cell) => {
    const centre: Point = [
      ((cell % width) + 0.5) * resolution,
      (Math.floor(cell / width) + 0.5) * resolution,
    ];
    return Number(gapToMap(shapes, { corners: [centre], padding: 0 }, 0) < 0);
  });
  return { kind: 'grid', width, height: width, resolution, origin: { x: 0, y: 0, theta: 0 }, blocked };
}

/** Obstacles may overlap each other and the edge of the map. */
function randomObstacle(random: Random, kind: MapKind, size: number): Obstacle {
  const pose = { x: between(random, 0, size), y: between(random, 0, size), theta: between(random, 0, 7) };
  const radius = between(random, 0.5, 1.8);
  if (kind === 'circles') return { circle: { center: [pose.x, pose.y], radius: 0.7 * radius } };
  if (kind === 'polygons') {
    const depth = pick(random, [0.005, 0.1, 0.4, 0.8]);
    return { polygon: rectangle(-radius, -depth, radius, depth).map((corner) => place(pose, corner)) };
  }
  const count = 6 + 2 * randomIndex(random, 3);
  const star = Array.from({ length: count }, (_, at) => {
    const arm = radius * (at % 2 === 0 ? 1 : between(random, 0.2, 0.45));
    return place({ ...pose, theta: pose.theta + (2 * Math.PI * at) / count }, [arm, 0]);
  });
  return { polygon: random() < 0.5 ? star : star.reverse() };
}

/** Finds a circle of floor that is clear of the map and of each list, and adds it to the lists. */
function claimPlace(random: Random, map: FloorMap, size: number, radius: number, taken: Figure[][]): Point {
  for (let tries = 0; tries < 10_000; tries++) {
    const centre: Point = [between(random, 0, size), between(random, 0, size)];
    const figure = { corners: [centre], padding: radius + 0.02 };
    if (gapToMap(map, figure, 0) < 0 || taken.flat().some((other) => gapBetween(figure, other) < 0)) continue;
    for (const list of taken) list.push(figure);
    return centre;
  }
  throw new Error('The random map is too crowded. Ask for fewer robots or obstacles, or a larger size.');
}

function sometimes(random: Random, isOn = true, chance = 0.3): boolean {
  return random() < chance && isOn;
}

function between(random: Random, low: number, high: number): number {
  return low + random() * (high - low);
}

function pick<const Item>(random: Random, items: readonly Item[]): Item {
  return items[randomIndex(random, items.length)];
}

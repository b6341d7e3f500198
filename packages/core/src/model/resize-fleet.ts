import { bodyOf } from '../bodies/body.js';
import { isPoseFree } from '../bodies/collision.js';
import { norm } from '../geometry/plane.js';
import { InputError } from '../input-error.js';
import { indexFloor } from '../maps/floor.js';
import { seededRandom, shuffle } from '../random.js';
import { courseOf, type Lane, type LaneGraph } from './lanes.js';
import type { Goal, Robot } from './robot.js';
import { scatterRobots } from './scatter-robots.js';
import type { Scenario } from './scenario.js';

type Start = Robot['start'];

const ROBOT_EVENTS = ['breakDown', 'repair', 'join', 'leave'];

/** The scenario with its first so many robots, and without the events of the others. */
export function withFirstRobots(scenario: Scenario, count: number): Scenario {
  const dropped = new Set(scenario.robots.slice(count).map(({ id }) => id));
  return {
    ...scenario,
    robots: scenario.robots.slice(0, count),
    events: scenario.events?.filter(({ type, id }) => !(ROBOT_EVENTS.includes(type) && dropped.has(id))),
  };
}

/** Adds a copy of each robot in turn, on free floor or a free node, until there are so many or the room runs out. */
export function withMoreRobots(scenario: Scenario, count: number): Scenario {
  const { robots: models } = scenario;
  if (count <= models.length || models.length === 0) return scenario;
  const robots = [...models];
  const radii = models.map((robot) => bodyOf(robot).outerRadius);
  const ids = new Set(models.map(({ id }) => id));
  const startsFor = scenario.lanes ? laneStarts(scenario, scenario.lanes) : floorStarts(scenario, count);
  let { lanes } = scenario;
  while (robots.length < count) {
    const model = models[robots.length % models.length];
    const radius = radii[robots.length % models.length];
    const start = startsFor(model).find((place) =>
      robots.every((other, at) => distance(place, other.start) >= radius + radii[at % models.length]),
    );
    if (!start) break;
    let id = `${model.id}+${Math.floor(robots.length / models.length)}`;
    while (ids.has(id)) id += '+';
    ids.add(id);
    robots.push({ ...model, id, start, goal: undefined });
    lanes &&= { ...lanes, lanes: lanes.lanes.map((lane) => barredAlike(lane, model.id, id)) };
  }
  return { ...scenario, robots, lanes };
}

function barredAlike(lane: Lane, model: string, copy: string): Lane {
  return lane.barred?.includes(model) ? { ...lane, barred: [...lane.barred, copy] } : lane;
}

/** Twice as many places as robots, since those of the scenario stand on some. */
function floorStarts(scenario: Scenario, count: number): () => Start[] {
  const radius = scenario.robots.reduce((most, robot) => Math.max(most, bodyOf(robot).outerRadius), 0);
  for (let wanted = count; wanted > 0; wanted = Math.floor(0.8 * wanted)) {
    try {
      const trips = scatterRobots(scenario.map, { count: wanted, radius, random: seededRandom(1, 'fleet') });
      const places = trips.flatMap(({ start, goal }) => [start, goal]).map(([x, y]) => ({ x, y, theta: 0 }));
      const starts = bestFirst(places, scenario, radius);
      return () => starts;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }
  return () => [];
}

/** The nodes at which a robot fits, and to which it could drive and come back. It faces along a lane out. */
function laneStarts(scenario: Scenario, graph: LaneGraph): (model: Robot) => Start[] {
  const floor = indexFloor(scenario.map);
  const known = new Map<Robot, Start[]>();
  return (model) => {
    const starts = known.get(model) ?? startsOf(model);
    known.set(model, starts);
    return starts;
  };

  function startsOf(model: Robot): Start[] {
    const body = bodyOf(model);
    const open = graph.lanes.filter(({ barred }) => !barred?.includes(model.id));
    const gaps = graph.nodes.map((node) => (node.id === model.start.node ? -1 : distance(node, model.start)));
    const home = gaps.indexOf(gaps.reduce((least, gap) => Math.min(least, gap)));
    const [there, back] = [reach(open, home, 'from', 'to'), reach(open, home, 'to', 'from')];
    const starts = open
      .filter(({ from, to }) => there.has(from) && back.has(to))
      .map((lane) => {
        const { id, x, y } = graph.nodes[lane.from];
        return { x, y, theta: courseOf(graph, lane, 'from'), node: id };
      })
      .filter((start) => isPoseFree(floor, body, start));
    return bestFirst(shuffle(seededRandom(1, 'fleet'), starts), scenario, body.outerRadius);
  }
}

function reach(lanes: readonly Lane[], home: number, tail: 'from' | 'to', head: 'from' | 'to'): Set<number> {
  const heads: (number[] | undefined)[] = [];
  for (const lane of lanes) (heads[lane[tail]] ??= []).push(lane[head]);
  const reached = new Set([home]);
  for (const node of reached) for (const next of heads[node] ?? []) reached.add(next);
  return reached;
}

/** Parking places come first, and places that block another station last. */
function bestFirst(starts: readonly Start[], { stations = [] }: Scenario, radius: number): Start[] {
  const rankOf = (start: Start): number => {
    const near = stations.filter((station) => distance(station, start) < 2 * radius);
    return near.some(({ role }) => role !== 'parking') ? 2 : near.length > 0 ? 0 : 1;
  };
  const ranks = starts.map(rankOf);
  return [0, 1, 2].flatMap((rank) => starts.filter((_, at) => ranks[at] === rank));
}

function distance(a: Goal, b: Goal): number {
  return norm(a.x - b.x, a.y - b.y);
}

import { runSearch, seededRandom, type Goal, type Robot, type Scenario } from '@fleetweave/core';
import { laneKindOf } from '../../graph/lanes/lane-roadmap.js';
import type { Instance } from '../../model/strategy.js';
import { keyOfPlace, layOutFloor, layOutLanes } from './layout.js';
import { Network } from './network.js';
import { RestCosts } from './rest-costs.js';
import { Guides } from './guides.js';

/** The site as the robots of one kind know it. */
export interface Terrain {
  readonly network: Network;
  readonly restCosts: RestCosts;
  readonly guides: Guides;
}

/** One for each robot. Robots of the same body, drive, limits and lanes share theirs. */
export function terrainsOf(
  scenario: Scenario,
  instance: Instance,
  headway: number,
  lanePart?: number,
): Terrain[] {
  const { robots, lanes, stations = [], goals = [], events = [] } = scenario;
  const workplaces = [...stations.filter(({ role }) => !role), ...distinct(goals)];
  const places = [...workplaces, ...stations.filter(({ role }) => role)];
  const joiners = new Set(events.flatMap(({ type, id }) => (type === 'join' ? [id] : [])));
  const reserved = [
    ...stations.filter(({ role }) => role === 'charger'),
    ...robots.flatMap(({ id, start }) => (joiners.has(id) ? [start] : [])),
  ];

  const { map, floor } = instance;
  const kinds = robots.map((robot) => kindOf(robot, scenario));
  const terrains = new Map<string, Terrain>();
  return kinds.map((kind, index) => {
    let terrain = terrains.get(kind);
    if (terrain) return terrain;
    const random = seededRandom(instance.seed, 'terrain', index);
    const agents = robots.filter((_, other) => kinds[other] === kind);
    const request = {
      map,
      floor,
      robots: agents,
      body: instance.bodies[index],
      places,
      random,
      fleetSize: robots.length,
    };
    const layout = lanes ? layOutLanes(lanes, request, lanePart) : runSearch(layOutFloor(request));
    const network = new Network(layout, robots[index], floor);
    const guides = new Guides(network, robots.length, headway);
    const restCosts = new RestCosts(network, guides.flow, workplaces, reserved, random);
    terrains.set(kind, (terrain = { network, restCosts, guides }));
    return terrain;
  });
}

function kindOf(robot: Robot, { lanes = { nodes: [], lanes: [] } }: Scenario): string {
  return [laneKindOf(lanes, robot), robot.maxSpeed, robot.maxAccel, robot.maxTurnRate].join();
}

function distinct(places: readonly Goal[]): Goal[] {
  return [...new Map([...new Set(places)].map((place) => [keyOfPlace(place), place])).values()];
}

import {
  isPoseFree,
  type Body,
  type Floor,
  type FloorMap,
  type Goal,
  type Lane,
  type LaneGraph,
  type Random,
  type Robot,
  type Search,
} from '@fleetweave/core';
import { destinationOf, norm, ON_NODE } from '@fleetweave/core/internal';
import { distancesTo } from '../../graph/distances.js';
import { nodeCount, reversed } from '../../graph/roadmap.js';
import { laneRoadmap } from '../../graph/lanes/lane-roadmap.js';
import type { BodyRoadmap, RoadmapTrip } from '../../graph/body-roadmap.js';
import { SitePlanner } from '../../graph/sites/site-planner.js';
import { approachesOf } from '../../graph/floor/parking.js';
import { halfWidthOf, poseTrips } from '../../graph/floor/pose-roadmap.js';
import { roundTrips, trailOf } from '../../graph/floor/round-roadmap.js';
import type { Route } from '../../model/route.js';
import { sampledRoute } from '../../search/routes/sampled-route.js';
import { reachesMainFloor } from '../../graph/components.js';
import { isForwardOnly } from '../../graph/turnarounds.js';
import { drivesThrough } from '../../search/routes/drive-through.js';

/** How many places that a roadmap has missed are searched for by sampling, and with how many samples each. */
const RESCUE = { places: 12, tries: 4000 };
/**
 * Bounding circles cannot make way for one another on so few nodes. `forEachRobot` is multiplied by how much wider a
 * circle is than its body. Beyond `atMost`, a roadmap of poses is no finer.
 */
const CRAMPED_NODES = { forEachRobot: 4.5, atMost: 150 };

/** By default a lane is granted in parts of at most so many outer radii, so that robots follow one another along it. */
const LANE_PART = 5;

/** The roadmap on which robots of one kind work a shift. */
export interface Layout {
  readonly roadmap: BodyRoadmap;
  /** The places for which it was laid, and the nodes that count as one of them. */
  readonly places: readonly Goal[];
  nodesAt(place: Goal): readonly number[];
  /** Given on fixed lanes, which robots may not leave. */
  readonly laneOf?: (edge: number) => Lane | undefined;
  /** Whether a node is a waiting place part of the way along a lane. */
  readonly isMidLane?: (node: number) => boolean;
}

export interface LayoutRequest {
  readonly map: FloorMap;
  readonly floor: Floor;
  /** All of one body and drive. */
  readonly robots: readonly Robot[];
  readonly body: Body;
  /** How many robots share the floor, of all kinds. */
  readonly fleetSize: number;
  readonly places: readonly Goal[];
  readonly random: Random;
}

/** Every question about a travel time needs one, and writing out numbers is slow. */
const keys = new WeakMap<Goal, string>();

export function keyOfPlace(place: Goal): string {
  let key = keys.get(place);
  if (key === undefined) keys.set(place, (key = `${place.x},${place.y},${place.theta},${place.node}`));
  return key;
}

export function layOutLanes(
  lanes: LaneGraph,
  { floor, robots, body, places }: LayoutRequest,
  lanePart = LANE_PART * body.outerRadius,
): Layout {
  const poses = [...places, ...robots.map(({ start }) => start)];
  const roadmap = laneRoadmap(lanes, floor, robots[0], body, poses, Math.max(lanePart, body.outerRadius));
  const nodes = new Map(places.map((place) => [keyOfPlace(place), roadmap.nodesAt(place)]));
  return {
    roadmap,
    places,
    nodesAt: (place) => nodes.get(keyOfPlace(place)) ?? [],
    laneOf: (edge) => roadmap.laneOf(edge),
    isMidLane: (node) =>
      norm(roadmap.nodeOf(node).x - roadmap.x[node], roadmap.nodeOf(node).y - roadmap.y[node]) > ON_NODE,
  };
}

/**
 * Lays a roadmap over a free floor, through the robots' starts and the places where they work. It is the
 * plainest that joins them all and leaves room to pass: for the bounding circle, then for the true footprint, then with sampled routes.
 */
export function* layOutFloor(request: LayoutRequest): Search<Layout> {
  const { floor, map, robots, body, places, random } = request;
  const [first] = robots;
  const visitors = places.map((place) => ({ ...first, start: { theta: 0, ...place }, goal: place }));
  const users = [...visitors, ...robots.map((robot) => ({ ...robot, goal: undefined }))];
  const planner = new SitePlanner({ floor, map, ends: users.map(({ start }) => start) }, random);

  let isPosed = first.drive === 'car';
  const routes = users.map((): Route => []);
  const lay = (): Search<RoadmapTrip[]> => tripsOf(planner, request, users, routes, isPosed);
  /** For each place, the users beyond its own whose routes end there. */
  const passers = places.map((): number[] => []);
  const goalsOf = (trips: readonly RoadmapTrip[], at: number): number[] =>
    [at, ...(passers.at(at) ?? [])].flatMap((user) => trips[user].goals);
  const addRoute = (route: Route): number => {
    routes.push(route);
    return users.push({ ...first, start: route[0].from, goal: route[route.length - 1].to }) - 1;
  };
  const missedBy = (trips: readonly RoadmapTrip[]): number[] => {
    const reach = distancesTo(reversed(trips[0].roadmap), [trips[places.length].start]);
    const canGoOn = isForwardOnly(first) ? reachesMainFloor(trips[0].roadmap) : undefined;
    const isMissed = (at: number): boolean =>
      goalsOf(trips, at).every((node) => reach.from(node) === Infinity || canGoOn?.[node] === 0);
    return [...Array(places.length + robots.length).keys()].filter(isMissed);
  };

  let trips = yield* lay();
  if (!body.isDisc && !isPosed && (isCramped(trips[0].roadmap, request) || missedBy(trips).length > 0)) {
    isPosed = true;
    trips = yield* lay();
  }
  if (isForwardOnly(first)) {
    for (const at of missedBy(trips).filter((each) => each < places.length)) {
      for (const [into, out] of drivesThrough(floor, map, body, places[at])) {
        passers[at].push(addRoute([into]));
        addRoute([out]);
      }
    }
    if (passers.some((each) => each.length > 0)) trips = yield* lay();
  }
  const known = routes.filter((route) => route.length > 0).length;
  for (const at of missedBy(trips).slice(0, RESCUE.places)) {
    const robot = { ...first, goal: at < places.length ? places[at] : users[at].start };
    const { theta } = destinationOf(robot);
    if (theta !== undefined && !isPoseFree(floor, body, { ...robot.goal, theta })) continue;
    const route = yield* sampledRoute({ floor, robot, body, random, tries: RESCUE.tries });
    if (!route) continue;
    // The places keep their own entries, and those of the robots stay behind them.
    if (at < places.length) [users[at], routes[at]] = [robot, route];
    else routes[users.push(robot) - 1] = route;
    if (!isForwardOnly(first) || route.length === 0) continue;
    const returning = { ...first, start: route[route.length - 1].to, goal: first.start };
    const back = yield* sampledRoute({ floor, robot: returning, body, random, tries: RESCUE.tries });
    if (back?.length) addRoute(back);
  }
  if (routes.filter((route) => route.length > 0).length > known) trips = yield* lay();

  const nodes = new Map(places.map((place, at) => [keyOfPlace(place), goalsOf(trips, at)]));
  return { roadmap: trips[0].roadmap, places, nodesAt: (place) => nodes.get(keyOfPlace(place)) ?? [] };
}

function isCramped(roadmap: BodyRoadmap, { body, robots, fleetSize }: LayoutRequest): boolean {
  const { forEachRobot, atMost } = CRAMPED_NODES;
  const waste = body.outerRadius / halfWidthOf(body, robots[0]);
  return nodeCount(roadmap) < Math.min(atMost, forEachRobot * waste * fleetSize);
}

function* tripsOf(
  planner: SitePlanner,
  { floor, body }: LayoutRequest,
  users: readonly Robot[],
  routes: readonly Route[],
  isPosed: boolean,
): Search<RoadmapTrip[]> {
  const { outerRadius } = body;
  const isRoomy = ({ x, y }: Goal): boolean => floor.clearance(x, y, outerRadius) >= outerRadius;
  const roominess = users.map((user) => ({
    atStart: isRoomy(user.start),
    atGoal: isRoomy(destinationOf(user)),
  }));
  const sites = yield* planner.sites({
    round: 0,
    radius: isPosed ? halfWidthOf(body, users[0]) : outerRadius,
    posed: isPosed ? { outerRadius, minTurnRadius: users[0].minTurnRadius } : undefined,
    wanted: users.flatMap((user, at) => approachesOf(user, body, roominess[at])),
    trails: isPosed ? [] : routes.map(trailOf),
    troubles: [],
  });
  return yield* isPosed ? poseTrips(sites, body, users, routes) : roundTrips(sites, body, users, roominess);
}

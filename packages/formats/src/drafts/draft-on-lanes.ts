import { InputError, type FloorMap, type LaneGraph, type Random } from '@fleetweave/core';
import { randomIndex, shuffle } from '@fleetweave/core/internal';
import type { SiteStation } from '../sites/site.js';
import { demandFor, robotId, USUAL_FLEET, WAREHOUSE_ROBOT, type Draft, type FleetWish } from './draft.js';
import { LaneSurvey } from './lane-survey.js';

/** Unless a count is asked for, a site gets one robot for so many nodes. */
const NODES_EACH = 6;
const ADDED_STATIONS = 4;

/** Robots on nodes, with goals that they can reach and tasks among the site's stations. */
export function draftOnLanes(
  graph: LaneGraph,
  stations: readonly SiteStation[],
  map: FloorMap | undefined,
  { count, radius, random }: FleetWish,
): Draft {
  const survey = new LaneSurvey(graph, map, radius);
  const circuit = shuffle(random, survey.largestCircuit());
  if (circuit.length < 2) {
    const isTooTight = new LaneSurvey(graph, undefined, radius).largestCircuit().length > 1;
    throw new InputError(
      isTooTight
        ? `Walls leave a robot of radius ${radius} m no lanes to go and come back on. Check that the map is this site's, or use smaller robots.`
        : 'These lanes never lead back to where they began, so a fleet cannot work on them. Add return lanes, or choose other lanes of this file.',
    );
  }
  const idOf = (node: number): string => graph.nodes[node].id;
  const restingIds = new Set(stations.filter(({ role }) => role).map(({ node }) => node));
  const resting = circuit.filter((node) => restingIds.has(idOf(node)));
  const deadEnds = circuit.filter((node) => survey.isDeadEnd(node));
  const wanted = count ?? Math.min(USUAL_FLEET, Math.ceil(circuit.length / NODES_EACH));
  const starts = keepApart(survey, [...resting, ...deadEnds, ...circuit], wanted);
  if (starts.length < (count ?? 1)) {
    throw new InputError(
      `Found room for only ${starts.length} of ${wanted} robots of radius ${radius} m on these lanes. Ask for fewer, or smaller ones.`,
    );
  }
  const goals = drawGoals(survey, starts, new Set(circuit), new Set(deadEnds), random);
  const robots = starts.map((start, at) => ({
    id: robotId(at),
    start: idOf(start),
    ...(goals[at] !== start && { goal: idOf(goals[at]) }),
  }));

  const nodeOf = new Map(circuit.map((node) => [idOf(node), node]));
  const plain = stations.filter(({ role }) => !role);
  const stops = new Map(plain.flatMap(({ name, node }) => (nodeOf.has(node) ? [[name, node] as const] : [])));
  const isAllInReach = stops.size === plain.length;
  const placesOfStops = (): number[] => Array.from(stops.values(), (id) => nodeOf.get(id) ?? 0);
  const added: Record<string, string> = {};
  if (new Set(placesOfStops().map((node) => String(survey.placeOf(node)))).size < 2) {
    const taken = new Set(starts);
    const spare = [...deadEnds, ...circuit].filter((node) => !taken.has(node));
    const unused = spare.filter((node) => !restingIds.has(idOf(node)));
    for (const node of new Set([...unused, ...spare, ...starts])) {
      if (stops.size >= ADDED_STATIONS + plain.length) break;
      stops.set(`at-${idOf(node)}`, (added[`at-${idOf(node)}`] = idOf(node)));
    }
  }
  const names = [...stops.keys()];
  const demand = demandFor(
    starts.length,
    placesOfStops().map((node) => survey.placeOf(node)),
  );
  return {
    defaults: { radius, ...WAREHOUSE_ROBOT },
    robots,
    ...(Object.keys(added).length > 0 && { stations: added }),
    tasks: isAllInReach ? demand : { ...demand, pickups: names, dropoffs: names },
  };
}

function keepApart(survey: LaneSurvey, candidates: readonly number[], count: number): number[] {
  const kept: number[] = [];
  const crowded = new Set<number>();
  for (const node of candidates) {
    if (kept.length === count) break;
    if (crowded.has(node)) continue;
    kept.push(node);
    for (const near of survey.nodesBeside([survey.placeOf(node)])) crowded.add(near);
  }
  return kept;
}

/**
 * Each robot in turn drives to a far node while the others stand, so a plan is known to exist. One that is
 * shut in waits for a later round, and stays where it is if it is never let out.
 */
function drawGoals(
  survey: LaneSurvey,
  starts: readonly number[],
  circuit: ReadonlySet<number>,
  deadEnds: ReadonlySet<number>,
  random: Random,
): number[] {
  const places = [...starts];
  for (const start of starts) survey.stand(start, 1);
  for (let hasMoved = true; hasMoved;) {
    hasMoved = false;
    for (const [robot, start] of starts.entries()) {
      if (places[robot] !== start) continue;
      survey.stand(start, -1);
      const reach = survey.reach(start).filter((node) => node !== start && circuit.has(node));
      const far = reach.slice(reach.length >> 1);
      const outOfTheWay = far.filter((node) => deadEnds.has(node));
      const offered = outOfTheWay.length > 0 ? outOfTheWay : far;
      if (offered.length > 0) places[robot] = offered[randomIndex(random, offered.length)];
      hasMoved ||= offered.length > 0;
      survey.stand(places[robot], 1);
    }
  }
  return places;
}

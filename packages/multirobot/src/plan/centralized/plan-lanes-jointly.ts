import { seededRandom, type Search } from '@fleetweave/core';
import { describePlace, norm } from '@fleetweave/core/internal';
import { retime } from '../../schedule/time-itineraries.js';
import type { TimedRoute } from '../../schedule/timed-route.js';
import { describeRobots } from '../../model/describe-robots.js';
import { JointAttempt, patienceFor, type Straggler } from '../../search/joint/attempt.js';
import type { Move } from '../../search/pushing/journal.js';
import type { Itinerary } from '../../model/route.js';
import type { Failure, Work } from '../../model/strategy.js';
import { driveEdges } from '../../graph/lanes/drive-edges.js';
import { laneAgents, type LaneInstance, type LaneAgent } from '../../graph/lanes/lane-agents.js';
import { proveJam } from '../../search/joint/prove-jam.js';

/** The spacings of waiting places, in inner radii of the smallest body. At 2, two robots on one place would not jam. */
const SPACINGS = [1.8, 0.9, 0.45, 0.2];
/** Closer waiting places are not laid once the roadmaps have this many nodes. */
const MOST_NODES = 100_000;
const PROOF_STATES = { first: 20_000, growth: 3, most: 2e6 };
/** For a proof of a jam: how many stuck robots are tried, each with how many of its neighbours. */
const SUSPECTS = { stuck: 3, neighbours: 5 };

/** The lanes with waiting places every `spacing` metres, and the joint search on them. */
interface Level {
  readonly spacing: number;
  readonly agents: readonly LaneAgent[];
  readonly attempt: JointAttempt;
  /** The groups of robots for which this level holds no proof. */
  readonly acquitted: Set<string>;
}

/**
 * Searches the product of the robots' lanes. At first they wait only at nodes. Each time that brings no
 * plan, they get closer waiting places along the lanes, and a proof is sought that some of them are jammed.
 */
export function* planLanesJointly(
  instance: LaneInstance,
  onWholeLanes: readonly LaneAgent[],
): Work<readonly TimedRoute[] | Failure> {
  const { robots, bodies } = instance;
  const random = seededRandom(instance.seed, 'lanes');
  const size = bodies.reduce(
    (least, body) => Math.min(least, body.innerRadius || body.outerRadius / 4),
    Infinity,
  );
  const levels: Level[] = [];
  const addLevel = (spacing: number, agents: readonly LaneAgent[]): void => {
    levels.push({ spacing, agents, attempt: new JointAttempt(agents, random), acquitted: new Set() });
  };
  addLevel(Infinity, onWholeLanes);

  for (let round = 0; ; round++) {
    const patience = patienceFor(robots.length, round);
    for (const [at, { agents, attempt }] of levels.entries()) {
      const moves = yield* attempt.pursue(patience);
      const timed = moves && (yield* retime(instance, itinerariesOf(instance, agents, moves)));
      if (timed) return timed;
      // The robots passed too closely for either to be said to go first. A finished search cannot go on.
      if (moves) levels[at] = { ...levels[at], attempt: new JointAttempt(agents, random) };
    }

    const stuck = levels[0].attempt.stragglers();
    const nodes = [...new Set(levels[levels.length - 1].attempt.roadmaps)].reduce(
      (sum, { x }) => sum + x.length,
      0,
    );
    const spacing = size * (SPACINGS.at(levels.length - 1) ?? 0);
    const isRefined = spacing > 0 && nodes < MOST_NODES;
    if (isRefined) addLevel(spacing, yield* laneAgents(instance, spacing));

    const budget = Math.min(PROOF_STATES.most, PROOF_STATES.first * PROOF_STATES.growth ** round);
    const jammed = yield* findJam(levels.slice(1), suspectGroups(instance, stuck), budget);
    if (jammed) {
      const { place } = stuck.find(({ robot }) => jammed.includes(robot)) ?? stuck[0];
      const reason = `${describeRobots(robots, jammed)} are jammed near ${describePlace(place)}: the lanes give them no way past each other.`;
      return { status: 'infeasible', reason };
    }

    const who = describeRobots(
      robots,
      stuck.map(({ robot }) => robot),
    );
    const reason = `${who} found no way past the others near ${describePlace(stuck[0].place)}.`;
    if (!isRefined && budget === PROOF_STATES.most && levels.every(({ attempt }) => attempt.isSpent))
      return { status: 'failed', reason };
    yield { stage: 'searching jointly', reason };
  }
}

/** If a few robots are jammed even on their own, so is the fleet. Small groups are far quicker to exhaust. */
function suspectGroups({ robots }: LaneInstance, stuck: readonly Straggler[]): number[][] {
  const groups = stuck.slice(0, SUSPECTS.stuck).flatMap(({ robot, place }) => {
    const distances = robots.map(({ start, goal = start }, other) => {
      const places = [start, goal, stuck.find((one) => one.robot === other)?.place ?? goal];
      return Math.min(...places.map(({ x, y }) => norm(x - place.x, y - place.y)));
    });
    const near = [...robots.keys()]
      .filter((other) => other !== robot)
      .sort((a, b) => distances[a] - distances[b]);
    return near.slice(0, SUSPECTS.neighbours).flatMap((other, at) => [
      [robot, other],
      [robot, ...near.slice(0, at + 1)],
    ]);
  });
  const distinct = new Map(groups.map((group) => [group.sort((a, b) => a - b).join(), group]));
  return [...distinct.values()].sort((a, b) => a.length - b.length);
}

/** Tries each group on the coarsest level that may yet hold a proof. They share `budget` states, smallest first. */
function* findJam(
  levels: readonly Level[],
  groups: readonly number[][],
  budget: number,
): Search<number[] | undefined> {
  let left = budget;
  for (const group of groups) {
    for (const { spacing, agents, acquitted } of levels) {
      if (left <= 0 || acquitted.has(group.join())) continue;
      const { outcome, states } = yield* proveJam(
        group.map((robot) => agents[robot]),
        spacing,
        left,
      );
      if (outcome === 'jammed') return group;
      left -= states;
      if (outcome === 'undecided') break;
      acquitted.add(group.join());
    }
  }
  return undefined;
}

/** Only one robot moves at a time by the clock. */
function itinerariesOf(
  { robots }: LaneInstance,
  agents: readonly LaneAgent[],
  moves: readonly Move[],
): Itinerary[] {
  const turns = robots.map((): number[] => []);
  for (const [turn, { robot }] of moves.entries()) turns[robot].push(turn);
  return robots.map((robot, at) => {
    const edges = turns[at].map((turn) => moves[turn].edge);
    return driveEdges(robot, agents[at].roadmap, edges).flatMap((motions, move) => {
      const turn = turns[at].at(move) ?? moves.length;
      const step = 1 / motions.length;
      return motions.map((motion, done) => ({
        motion,
        from: turn + done * step,
        until: turn + (done + 1) * step,
      }));
    });
  });
}

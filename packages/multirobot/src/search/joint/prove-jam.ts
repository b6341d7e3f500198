import { placeBody, regionGap, type Region, type Search } from '@fleetweave/core';
import FlatQueue from 'flatqueue';
import { placeOf } from '../../graph/body-roadmap.js';
import type { LaneAgent } from '../../graph/lanes/lane-agents.js';

const STATES_BETWEEN_YIELDS = 1000;

export interface JamVerdict {
  /** `open` shows nothing more than that no proof is to be had at this spacing. */
  readonly outcome: 'jammed' | 'open' | 'undecided';
  readonly states: number;
}

/**
 * Tries to prove that some robots cannot all reach their goals, by exhausting an easier puzzle.
 *
 * Their roadmaps have a node at least every `spacing` metres. Round a robot in any true plan to its nearest
 * node, and it is off by at most half of that. So the plan becomes steps of one robot at a time, between
 * places where no two bodies overlap by more than `spacing`. If no such steps reach the goals, no plan does:
 * not one in which robots wait between nodes, nor one in which a full ring of them moves at once.
 */
export function* proveJam(
  group: readonly LaneAgent[],
  spacing: number,
  mostStates: number,
): Search<JamVerdict> {
  // A state is one number, with a digit for each robot.
  const radices = group.map(({ roadmap }) => roadmap.x.length);
  const units = radices.map((_, robot) => radices.slice(0, robot).reduce((a, b) => a * b, 1));
  if (radices.reduce((a, b) => a * b, 1) > Number.MAX_SAFE_INTEGER)
    return { outcome: 'undecided', states: 0 };
  const clash = clashTest(group, spacing);

  const seen = new Set(
    group.reduce(
      (states, { starts }, robot) =>
        states.flatMap((state) => starts.map((node) => state + node * units[robot])),
      [0],
    ),
  );
  const open = new FlatQueue<number>();
  for (const state of seen) open.push(state, 0);
  const nodes = new Int32Array(group.length);
  for (let state = open.pop(), states = 1; state !== undefined; state = open.pop(), states++) {
    let left = 0;
    for (const [robot, { distances }] of group.entries()) {
      nodes[robot] = Math.floor(state / units[robot]) % radices[robot];
      left += distances.from(nodes[robot]);
    }
    if (left === 0 || seen.size > mostStates)
      return { outcome: left === 0 ? 'open' : 'undecided', states: seen.size };

    for (const [robot, { roadmap, distances }] of group.entries()) {
      const here = nodes[robot];
      for (let edge = roadmap.first[here]; edge < roadmap.first[here + 1]; edge++) {
        const node = roadmap.targets[edge];
        const next = state + (node - here) * units[robot];
        if (seen.has(next) || distances.from(node) === Infinity) continue;
        if (nodes.some((taken, other) => other !== robot && clash(robot, node, other, taken))) continue;
        seen.add(next);
        open.push(next, left - distances.from(here) + distances.from(node));
      }
    }
    if (states % STATES_BETWEEN_YIELDS === 0) yield { stage: 'looking for a proof' };
  }
  return { outcome: 'jammed', states: seen.size };
}

/** Whether two robots on these nodes overlap by more than `depth`. */
function clashTest(
  group: readonly LaneAgent[],
  depth: number,
): (robot: number, node: number, other: number, otherNode: number) => boolean {
  const regions = group.map((): (Region | undefined)[] => []);
  const regionOf = (robot: number, node: number): Region => {
    const { roadmap } = group[robot];
    return (regions[robot][node] ??= placeBody(roadmap.body, { theta: 0, ...placeOf(roadmap, node) }));
  };
  return (robot, node, other, otherNode) => {
    const [a, b] = [group[robot].roadmap, group[other].roadmap];
    const apart = Math.sqrt((a.x[node] - b.x[otherNode]) ** 2 + (a.y[node] - b.y[otherNode]) ** 2);
    if (apart + depth >= a.body.outerRadius + b.body.outerRadius) return false;
    if (
      a.body.innerRadius * b.body.innerRadius > 0 &&
      apart + depth < a.body.innerRadius + b.body.innerRadius
    )
      return true;
    return regionGap(regionOf(robot, node), regionOf(other, otherNode)) < -depth;
  };
}

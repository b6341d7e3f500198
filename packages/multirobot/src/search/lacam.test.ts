import { runSearch, seededRandom, type Random } from '@fleetweave/core';
import { randomIndex, shuffle } from '@fleetweave/core/internal';
import { describe, expect, it } from 'vitest';
import { distancesTo, type GraphAgent } from '../graph/distances.js';
import { lacam, type JointOptions, type JointOutcome } from './lacam.js';
import { Pibt, type PibtOptions } from './pibt.js';
import { edgeBetween, NONE, roadmapOf, type EdgeTuple, type Roadmap } from '../graph/roadmap.js';

const bothWays = (edges: EdgeTuple[]) =>
  edges.flatMap(([a, b, length]): EdgeTuple[] => [
    [a, b, length],
    [b, a, length],
  ]);
const agent = (roadmap: Roadmap, start: number, ...goals: number[]): GraphAgent => ({
  roadmap,
  start,
  distances: distancesTo(roadmap, goals),
});

function solve(agents: GraphAgent[], options: PibtOptions & Partial<JointOptions> = {}): JointOutcome {
  const random = seededRandom(1);
  return runSearch(lacam(agents, new Pibt(agents, random, options), { random, ...options }));
}

function isLegal(agents: GraphAgent[], from: number[], to: number[], rings: boolean): boolean {
  const loopLength = (robot: number) => {
    let length = 1;
    let ahead = from.indexOf(to[robot]);
    for (; ahead >= 0 && ahead !== robot; length++) ahead = from.indexOf(to[ahead]);
    return ahead === robot ? length : 0;
  };
  return (
    new Set(to).size === to.length &&
    agents.every(
      ({ roadmap }, robot) =>
        from[robot] === to[robot] ||
        (edgeBetween(roadmap, from[robot], to[robot]) !== NONE &&
          (rings ? loopLength(robot) !== 2 : loopLength(robot) === 0)),
    )
  );
}

const isDone = (agents: GraphAgent[], nodes: number[]) =>
  agents.every(({ distances }, robot) => distances.from(nodes[robot]) === 0);

function isSolvable(agents: GraphAgent[], rings: boolean): boolean {
  const starts = agents.map(({ start }) => start);
  const seen = new Map([[starts.join(), starts]]);
  for (const from of seen.values()) {
    if (isDone(agents, from)) return true;
    const successors = agents.reduce<number[][]>(
      (partial, { roadmap: { first, targets } }, robot) => {
        const moves = [from[robot], ...targets.subarray(first[from[robot]], first[from[robot] + 1])];
        return partial.flatMap((nodes) => moves.map((move) => [...nodes, move]));
      },
      [[]],
    );
    for (const to of successors) if (isLegal(agents, from, to, rings)) seen.set(to.join(), to);
  }
  return false;
}

function randomFleet(random: Random): GraphAgent[] {
  const nodes = [0, 1, 2, 3, 4, 5];
  const lanes = nodes.map((node): EdgeTuple => [node, randomIndex(random, node || 6), 1 + random()]);
  const open = bothWays(lanes.filter(([a, b]) => a !== b));
  const kinds = [open, open.filter(() => random() < 0.9)].map((edges) => roadmapOf(nodes.length, edges));
  const goals = shuffle(random, [...nodes]);
  return shuffle(random, [...nodes])
    .slice(0, 2 + randomIndex(random, 3))
    .map((start, robot) => agent(kinds[robot % 2], start, goals[robot]));
}

describe('the joint search', () => {
  const corridor = roadmapOf(
    3,
    bothWays([
      [0, 1],
      [1, 2],
    ]),
  );
  const headOn = () => [agent(corridor, 0, 2), agent(corridor, 2, 0)];

  it.each([true, false])('finds a legal plan exactly when brute force does (rings: %s)', (rings) => {
    const statuses = new Set<string>();
    for (let seed = 0; seed < 200; seed++) {
      const agents = randomFleet(seededRandom(seed));
      const outcome = solve(agents, { rings });
      statuses.add(outcome.status);
      expect(outcome.status).toBe(isSolvable(agents, rings) ? 'solved' : 'exhausted');
      if (outcome.status !== 'solved') continue;
      const steps = outcome.configurations.map((configuration) => [...configuration]);
      expect(steps[0]).toEqual(agents.map(({ start }) => start));
      expect(steps.slice(1).every((to, at) => isLegal(agents, steps[at], to, rings))).toBe(true);
      expect(isDone(agents, steps[steps.length - 1])).toBe(true);
    }
    expect(statuses.size).toBe(2);
  });

  it('rotates a full ring only when rings are allowed', () => {
    const ring = roadmapOf(3, [
      [0, 1],
      [1, 2],
      [2, 0],
    ]);
    const agents = [0, 1, 2].map((node) => agent(ring, node, (node + 1) % 3));
    expect(solve(agents).status).toBe('solved');
    expect(solve(agents, { rings: false }).status).toBe('exhausted');
  });

  it('backs out of a long dead end to swap, without searching', () => {
    const lane = Array.from({ length: 30 }, (_, node): EdgeTuple => [node, node + 1]);
    const fork = roadmapOf(33, bothWays([...lane, [30, 31], [30, 32]]));
    const outcome = solve([agent(fork, 0, 1), agent(fork, 1, 0)], { maxSteps: 70 });
    expect(outcome.status).toBe('solved');
  });

  it('backs into the branch that its partner does not need', () => {
    const fork = roadmapOf(
      5,
      bothWays([
        [0, 1],
        [1, 2],
        [2, 3],
        [2, 4],
      ]),
    );
    for (let seed = 0; seed < 10; seed++) {
      const agents = [agent(fork, 2, 0), agent(fork, 1, 3)];
      const next = Int32Array.of(NONE, NONE);
      new Pibt(agents, seededRandom(seed)).step(Int32Array.of(2, 1), Int32Array.of(0, 1), 0, next);
      expect([...next]).toEqual([4, 2]);
    }
  });

  it('stops at whichever goal of a set is nearest', () => {
    expect(solve([agent(corridor, 0, 2, 1)])).toMatchObject({ configurations: { length: 2 } });
  });

  it('names the robots that could not get home', () => {
    expect(solve(headOn())).toMatchObject({ status: 'exhausted', stragglers: [0, 1] });
  });

  it('claims no proof when it had to forget what it had seen', () => {
    expect(solve(headOn(), { maxBytes: 500, maxSteps: 1000 }).status).toBe('gave-up');
  });
});

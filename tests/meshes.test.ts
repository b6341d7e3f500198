import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  rigidQuery,
  runSearch,
  seededRandom,
  stepBudget,
  type RigidProblem,
  type State,
} from '@fleetweave/core';
import { loadRigidProblem, parseCollada, parsePath } from '@fleetweave/formats';
import { defaultPlanner, planPath, rrtConnect, type PathResult, type Planner } from '@fleetweave/planners';
import { describe, expect, it } from 'vitest';
import { boxes, crossingTest, extentOf } from '../packages/core/src/testing/meshes.js';

function search(problem: RigidProblem, planner: Planner, seed: number, samples: number): PathResult {
  const options = { random: seededRandom(seed), budget: stepBudget(samples) };
  return runSearch(planner.search(rigidQuery(problem), options));
}

/** OMPL steps by a hundredth of the volume's diagonal, or of a half turn. This is a hundred times finer. */
function expectFreePath(problem: RigidProblem, result: PathResult): void {
  if (result.status !== 'solved') throw new Error(result.reason);
  const { path } = result;
  expect([path[0], path.at(-1)]).toEqual([problem.start, problem.goal].map((end) => Float64Array.from(end)));
  const crosses = crossingTest(problem, rigidQuery(problem).space);
  const diagonal = Math.hypot(...problem.high.map((end, axis) => end - problem.low[axis]));
  const collides = (from: State, to: State): boolean => {
    const { travel, turn } = extentOf(from, to);
    return crosses(from, to, 1 + Math.ceil(10_000 * Math.max(travel / diagonal, turn / Math.PI)));
  };
  expect(path.slice(1).filter((to, at) => collides(path[at], to))).toEqual([]);
}

describe('the default planner', () => {
  /** A peg 0.8 thick, and a hole 1 wide through a wall 2 deep. */
  const pegAndHole: RigidProblem = {
    robot: boxes([-0.4, -1, -0.4, 0.4, 1, 0.4]),
    world: boxes([-1, -9, -9, 1, 1, 9], [-1, 2, -9, 1, 9, 9], [-1, 1, -9, 1, 2, 1], [-1, 1, 2, 1, 2, 9]),
    low: [-4, -4, -4],
    high: [4, 4, 4],
    start: [-3, -3, -3, 0, 0, 0, 1],
    goal: [3, -3, -3, 0, 0, 0, 1],
  };

  it.each([1, 2, 3])('slides a peg through a hole that plain RRT-Connect misses, seed %i', (seed) => {
    expectFreePath(pegAndHole, search(pegAndHole, defaultPlanner(), seed, 10_000));
    expect(search(pegAndHole, rrtConnect(), seed, 10_000).status).toBe('timeout');
  });

  it('returns a path that is still free once shortened', () => {
    expectFreePath(pegAndHole, planPath(rigidQuery(pegAndHole), { timeLimit: 60 }));
  });

  it('repeats with its seed, on a checker that has been used before', () => {
    const query = rigidQuery(pegAndHole);
    expect(planPath(query, { timeLimit: 60 })).toEqual(planPath(query, { timeLimit: 60 }));
  });

  it('finds a way in the plane that is shut when seen from above', () => {
    const underLintel: RigidProblem = {
      // The mast reaches the lintel's height, and fits only the slot in it.
      robot: boxes([-1, -1, 0, 1, 1, 0.5], [-0.1, -0.1, 0.5, 0.1, 0.1, 2]),
      world: boxes([0, -9, 1, 0.5, 2, 3], [0, 3, 1, 0.5, 9, 3]),
      low: [-4, -4],
      high: [4, 4],
      start: [-3, -3, 0],
      goal: [3, -3, 0],
    };
    expectFreePath(underLintel, search(underLintel, defaultPlanner(), 1, 100_000));
  });

  it("obeys a copy of a mesh checker that has a user's stricter checks", () => {
    const query = rigidQuery(pegAndHole);
    const checker = { ...query.checker, isMotionFree: () => false };
    const options = { random: seededRandom(1), budget: stepBudget(10_000) };
    expect(runSearch(defaultPlanner().search({ ...query, checker }, options)).status).toBe('timeout');
  });
});

// Their licence forbids passing them on.
const resources = process.env.OMPL_APP_RESOURCES ?? '';
if (resources === '') {
  console.warn("SKIPPED OMPL.app's scenes: set OMPL_APP_RESOURCES to resources/ in a checkout of your own.");
}

describe.skipIf(resources === '').each([
  ['2D/BugTrap_planar', 264, 28, [0.025, 0, 0], 0],
  ['2D/Maze_planar', 1892, 40, [0.01, -0.15, 0], 0],
  ['2D/Barriers', 632, 100, [35.203, -169.416, 0], 1],
  ['3D/Twistycool', 176, 56, [270.404, 160.656, -297.824], 0],
  ['3D/Abstract', 1400, 48, [-8.019, 0, -7.835], undefined],
  ['3D/Apartment', 37_114, 3364, [-31.192, -99.849, 36.459], 0],
])("OMPL.app's %s", (name, worldTriangles, robotTriangles, reference, blockedEdges) => {
  const stem = join(resources, name);

  it('has the triangles and the reference point that OMPL.app sees', async () => {
    const files: string[] = [];
    const { world, robot } = await loadRigidProblem(`${stem}.cfg`, { onRead: (file) => files.push(file) });
    expect([world.length / 9, robot.length / 9]).toEqual([worldTriangles, robotTriangles]);
    const drawn = parseCollada(readFileSync(files[1]));
    for (const axis of [0, 1, 2]) expect(drawn[axis] - robot[axis]).toBeCloseTo(reference[axis], 3);
  });

  it.runIf(blockedEdges !== undefined)('has a sample path whose states are free', async () => {
    const { checker } = rigidQuery(await loadRigidProblem(`${stem}.cfg`));
    const path = parsePath(readFileSync(`${stem}.path`));
    expect(path.filter((state) => !checker.isFree(state))).toEqual([]);
    expect(path.slice(1).filter((to, at) => !checker.isMotionFree(path[at], to)).length).toBe(blockedEdges);
  });

  it('is solved by a path that is free when checked a hundred times finer', async () => {
    const problem = await loadRigidProblem(`${stem}.cfg`);
    expectFreePath(problem, search(problem, defaultPlanner(), 1, 100_000));
    expectFreePath(problem, planPath(rigidQuery(problem), { seed: 2, timeLimit: 60 }));
  }, 240_000);
});

import type { Sampler, Scenario, State } from '@fleetweave/core';
import {
  bodyChecker,
  bodyOf,
  bodyRisk,
  euclideanSpace,
  indexFloor,
  runSearch,
  se2Space,
  seededRandom,
} from '@fleetweave/core';
import { destinationOf } from '@fleetweave/core/internal';
import { pathLength, Roadmap, safestPath } from '@fleetweave/planners';
import {
  adaptedBridge,
  adaptedGaussian,
  adaptedUniform,
  bridge,
  gaussian,
  mixture,
  uniform,
} from '@fleetweave/samplers';
import type { Measurement } from '../paper.js';

const NEIGHBOURS = 12;
/** In metres: more than any deviation of the maps, as the paper's fourth footnote asks. */
const PAIRS = { spread: 1.5 };

/** A bridge sampler finds nothing but passages, so every second sample is uniform. */
export const SAMPLERS = {
  uniform,
  gaussian: () => gaussian(PAIRS),
  bridge: () => halves(bridge(PAIRS), uniform()),
  'adapted-uniform': adaptedUniform,
  'adapted-gaussian': () => adaptedGaussian(PAIRS),
  'adapted-bridge': () => halves(adaptedBridge(PAIRS), adaptedUniform()),
};

export interface RoadmapRun {
  readonly kind: 'roadmap';
  readonly scenario: Scenario;
  readonly sampler: keyof typeof SAMPLERS;
  readonly samples: number;
  /** 0 for the conventional planner. */
  readonly collisionCost: number;
}

/** The paper's planner as it stands: a roadmap of just so many samples, one search and its smoothing. */
export function runRoadmap(
  { scenario, sampler, samples, collisionCost }: RoadmapRun,
  seed: number,
): Measurement {
  const {
    map,
    robots: [robot],
  } = scenario;
  const [floor, body] = [indexFloor(map), bodyOf(robot)];
  const { bounds } = floor;
  const space = body.isDisc
    ? euclideanSpace(bounds.slice(0, 2), bounds.slice(2))
    : se2Space(bounds, body.outerRadius);
  const risk = bodyRisk(map, robot, { collisionCost, seed });
  const plain = bodyChecker(floor, body);
  const checker = { ...plain, risk };
  const random = seededRandom(seed);

  const beganAt = performance.now();
  const draw = SAMPLERS[sampler]()(space, checker, random);
  const states: State[] = [];
  for (const state = new Float64Array(space.size); states.length < samples;) {
    if (draw(state)) states.push(state.slice());
  }
  const samplingMs = performance.now() - beganAt;

  const roadmap = new Roadmap(
    { space, checker: collisionCost > 0 ? checker : plain },
    { neighbours: NEIGHBOURS },
  );
  for (const state of states) roadmap.add(state, { random });
  const [start, goal] = [robot.start, destinationOf(robot)].map(({ x, y, theta = 0 }) =>
    roadmap.add(Float64Array.of(x, y, theta).slice(0, space.size), { random }),
  );
  const path = runSearch(safestPath(roadmap, start, [goal]));
  const times = { samplingMs, planningMs: performance.now() - beganAt };
  if (!path)
    return { status: 'failed', reason: 'The roadmap does not join the start to the goal.', numbers: times };
  const numbers = {
    ...times,
    collisionRate: risk.assess(path).probability,
    worstSegment: Math.max(...path.slice(1).map((to, at) => risk.assess([path[at], to]).probability)),
    length: pathLength(space, path),
  };
  return { status: 'solved', numbers };
}

function halves(first: Sampler, second: Sampler): Sampler {
  return mixture([
    [first, 1],
    [second, 1],
  ]);
}

import { Field } from '@fleetweave/core/internal';
import { auto, centralized, decoupled, prioritized } from '@fleetweave/multirobot';
import {
  afmtStar,
  controlEst,
  controlRrt,
  defaultPlanner,
  est,
  fmtStar,
  lazyPrm,
  mccPrm,
  prm,
  regionFmtStar,
  rpp,
  rrt,
  rrtConnect,
  rrtStar,
  sbl,
  srt,
  visibilityPrm,
} from '@fleetweave/planners';
import {
  adaptedBridge,
  adaptedGaussian,
  adaptedUniform,
  adaptiveLocality,
  bridge,
  calm,
  dilated,
  exploit,
  explore,
  gaussian,
  generalLocality,
  grid,
  halton,
  hammersley,
  hybrid,
  hybridSelection,
  knnLocality,
  lowDispersion,
  lwrLocality,
  manipulability,
  medialAxis,
  obstacle,
  perturbed,
  simpleLocality,
  uniform,
  vanDerCorput,
  workspaceGvd,
} from '@fleetweave/samplers';

/** The one place where names become values. A new method needs a line here, and nothing else. */
export const METHODS = {
  strategies: [
    {
      name: 'auto',
      summary: 'The cheapest method that works, then improvement',
      takes: [],
      create: auto,
    },
    {
      name: 'decoupled',
      summary: 'A route for each robot alone, then speeds along those routes; fast, but incomplete',
      takes: ['planner', 'sampler', 'reroute'],
      create: decoupled,
    },
    {
      name: 'centralized',
      summary: 'All robots at once, in the product of their spaces; for tight puzzles',
      takes: ['planner', 'sampler'],
      create: centralized,
    },
    {
      name: 'prioritized',
      summary: 'One robot after another, through the gaps in time that the others leave; incomplete',
      takes: [],
      create: prioritized,
    },
  ],
  planners: [
    {
      name: 'default',
      summary: 'Two trees that slide or probe their way through passages; what path uses unasked',
      create: defaultPlanner,
    },
    { name: 'prm', summary: 'Probabilistic roadmap: joins free samples to their neighbours', create: prm },
    { name: 'lazy-prm', summary: 'A roadmap that checks only what a shortest path needs', create: lazyPrm },
    {
      name: 'visibility-prm',
      summary: 'A tiny roadmap of guards and the connectors between them',
      create: visibilityPrm,
    },
    {
      name: 'rrt-connect',
      summary: 'Grows trees from the start and the goal until they meet',
      create: rrtConnect,
    },
    { name: 'rrt', summary: 'Grows one tree from the start, drawn towards the goal', create: rrt },
    { name: 'est', summary: 'Expansive-space trees: both ends grow where they are sparse', create: est },
    {
      name: 'sbl',
      summary: 'Two expansive trees that check a motion only when a path needs it',
      create: sbl,
    },
    {
      name: 'rpp',
      summary: 'Descends a potential, and leaves its local minima by random walks',
      create: rpp,
    },
    { name: 'srt', summary: 'A roadmap whose nodes are trees, joined by rrt-connect', create: srt },
    { name: 'rrt-star', summary: 'A tree that rewires itself towards the shortest path', create: rrtStar },
    { name: 'fmt-star', summary: 'A tree that marches through one batch of samples', create: fmtStar },
    {
      name: 'afmt-star',
      summary: 'fmt-star on ever more samples, keeping what it has checked',
      create: afmtStar,
    },
    { name: 'region-fmt-star', summary: 'afmt-star that seeks out narrow passages', create: regionFmtStar },
    {
      name: 'control-rrt',
      summary: 'An RRT that tries the controls of one wheeled robot',
      create: controlRrt,
    },
    {
      name: 'control-est',
      summary: 'An EST that tries the controls of one wheeled robot',
      create: controlEst,
    },
    { name: 'mcc-prm', summary: 'A roadmap searched on expected cost, for uncertain maps', create: mccPrm },
  ],
  samplers: [
    { name: 'uniform', summary: 'Everywhere alike', create: uniform },
    { name: 'gaussian', summary: 'Near obstacles', create: gaussian },
    { name: 'bridge', summary: 'Between obstacles, in narrow passages', create: bridge },
    { name: 'hybrid', summary: 'Uniform, or else near an obstacle, or else between two', create: hybrid },
    { name: 'obstacle', summary: 'On the surface of obstacles', create: obstacle },
    { name: 'dilated', summary: 'A little way into obstacles too, then pushed back out', create: dilated },
    { name: 'medial-axis', summary: 'Equally far from two obstacles', create: medialAxis },
    { name: 'workspace-gvd', summary: "On the room's Voronoi diagram, in any posture", create: workspaceGvd },
    { name: 'manipulability', summary: 'Near singularities; for arms only', create: manipulability },
    { name: 'halton', summary: 'An endless even sequence', create: halton },
    { name: 'hammersley', summary: 'Even sets of points, each twice the last', create: hammersley },
    { name: 'grid', summary: 'The centres of finer and finer cells', create: grid },
    {
      name: 'van-der-corput',
      summary: "Halton's sequence on a line; for one joint only",
      create: vanDerCorput,
    },
    {
      name: 'perturbed-halton',
      summary: "Halton's points, each shaken a little",
      create: () => perturbed(halton()),
    },
    { name: 'perturbed-grid', summary: 'A random point in each cell', create: () => perturbed(grid()) },
    {
      name: 'adapted-uniform',
      summary: 'Uniform, but less where a collision is likely',
      create: adaptedUniform,
    },
    {
      name: 'adapted-gaussian',
      summary: 'Near obstacles, and nearer to certain ones',
      create: adaptedGaussian,
    },
    {
      name: 'adapted-bridge',
      summary: 'In narrow passages, and most in certain ones',
      create: adaptedBridge,
    },
  ],
  selections: [
    {
      name: 'low-dispersion',
      summary: 'A fixed, well-spread order that learns nothing',
      create: lowDispersion,
    },
    {
      name: 'exploit',
      summary: 'The path most likely to survive, from a bag of the next few',
      create: exploit,
    },
    { name: 'explore', summary: 'The path whose outcome is least certain', create: explore },
    {
      name: 'hybrid',
      summary: 'The next path with an even chance, or else the safest',
      create: hybridSelection,
    },
  ],
  localities: [
    { name: 'general', summary: 'A ball somewhere about each collision site', create: generalLocality },
    {
      name: 'simple',
      summary: 'Risk falls with the distance from each collision site',
      create: simpleLocality,
    },
    {
      name: 'adaptive',
      summary: 'As simple, and a safe path shrinks the range on its side',
      create: adaptiveLocality,
    },
    { name: 'calm', summary: "As adaptive, and trusts the last cycle's corridors", create: calm },
    { name: 'knn', summary: 'A vote of the five nearest tests', create: knnLocality },
    { name: 'lwr', summary: 'Locally weighted regression on the five nearest tests', create: lwrLocality },
  ],
} as const;

/** Finds the method that a flag names, or suggests the near one. */
export function methodNamed<Method extends { readonly name: string }>(
  methods: readonly Method[],
  flag: string,
  name: string,
): Method {
  const names = methods.map((method) => method.name);
  return methods[names.indexOf(new Field({ [flag]: name }).get(flag).oneOf(names))];
}

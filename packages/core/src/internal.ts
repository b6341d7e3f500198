/**
 * What Fleetweave's own packages share. None of it is promised: any release may change or remove it.
 *
 * @packageDocumentation
 */
export { checkAtLeast, checkChoice, checkCount, checkPositive, checkShare } from './options.js';
export { randomIndex, randomNormal, shuffle } from './random.js';
export { Slicer } from './slicer.js';
export { UnionFind } from './union-find.js';

export { boundsOf, convexGap } from './geometry/convex.js';
export { describePlace, norm, TOUCH, wrapAngle } from './geometry/plane.js';
export { convexParts, polygonContains, rectangle } from './geometry/polygon.js';
export { pointSegmentDistanceSquared, segmentDistanceSquared } from './geometry/segments.js';
export { Tiling } from './geometry/tiling.js';

export { indexPaddedFloors, type Thinning } from './maps/floor.js';
export { isUncertain } from './maps/floor-map.js';

export { bulge, regionBounds, regionsOverlap, sweepBody } from './bodies/body.js';
export { courseAlong, motionBend, motionTurn, poseAfter, sliceMotion } from './bodies/motion.js';

export * from './model/internal.js';

export { anywhereIn, aroundIn, nearbyIn } from './spaces/draws.js';
export { isBox } from './spaces/euclidean.js';

export type { Slider, SlidingChecker } from './meshes/sliding.js';

export { indexPoints, type PointIndex } from './neighbours/point-index.js';

export { approachOf } from './uncertainty/approach.js';
export { crashRate, freshWorlds, USUAL_WORLDS } from './uncertainty/crash-rate.js';
export { ellipseOf, normalBelow, varianceAlong } from './uncertainty/gaussian.js';
export { hazardsOf, type Hazards } from './uncertainty/hazards.js';
export { looseWallsOf, type LooseWall } from './uncertainty/loose-walls.js';
export { chanceOfAny, threatsTo, type Threat } from './uncertainty/nearest-point.js';
export { checkCollisionCost, USUAL_COLLISION_COST } from './uncertainty/risk.js';
export { sweepPieces } from './uncertainty/sweeps.js';

export { InputError, type FieldPath } from './input-error.js';
export { seededRandom, type Random } from './random.js';
export { runSearch, stepBudget, timeBudget, type Budget, type Progress, type Search } from './search.js';

export type { Convex } from './geometry/convex.js';
export type { Bounds, Point, Pose } from './geometry/plane.js';

export { indexFloor, type Floor } from './maps/floor.js';
export { gridToWorld, mapBounds, worldToGrid } from './maps/floor-map.js';
export type { Covariance, FloorMap, GridMap, Obstacle, ShapeMap } from './maps/floor-map.js';
export { proveOutOfReach, type ReachOptions } from './maps/reach.js';

export { bodyOf, discBody, placeBody, regionGap, regionOf, type Body, type Region } from './bodies/body.js';
export { bodyClearance, isMotionFree, isPoseFree } from './bodies/collision.js';
export { withKeepOuts } from './bodies/keep-out.js';
export { motionLength, poseAlong, type Motion } from './bodies/motion.js';

export * from './model/index.js';

export { bodyChecker } from './spaces/body-checker.js';
export { controlPoints, embeddedSpace, type Embedding } from './spaces/embedded.js';
export { euclideanSpace } from './spaces/euclidean.js';
export { spaceExtent } from './spaces/extent.js';
export { incrementalChecker, provingChecker, subdivisionChecker } from './spaces/local-planners.js';
export { productSpace } from './spaces/product.js';
export { poseOfState, se2Space } from './spaces/se2.js';
export { se3Space } from './spaces/se3.js';
export type * from './spaces/space.js';
export { weightedSpace } from './spaces/weighted.js';

export { armJoints, type Arm, type Link } from './arms/arm.js';
export { armChecker } from './arms/arm-checker.js';
export { armSpace, type ArticulatedSpace } from './arms/arm-space.js';

export type { Mesh } from './meshes/box-tree.js';
export { rigidQuery, type RigidProblem, type RigidQuery } from './meshes/rigid-problem.js';

export { KdTree } from './neighbours/kd-tree.js';
export type { Direction } from './neighbours/shortlist.js';

export { driveChecker, driveSpace } from './steering/drive-space.js';
export { steer, type Steering } from './steering/steer.js';

export type { CrashRate } from './uncertainty/crash-rate.js';
export { drawWorld } from './uncertainty/draw-world.js';
export { armRisk, bodyRisk, type Risk, type RiskOptions } from './uncertainty/risk.js';
export type { Crashes } from './uncertainty/worlds.js';

export { InputError, type FieldPath } from './input-error.js';
export { randomIndex, randomNormal, seededRandom, shuffle, type Random } from './random.js';
export { runSearch, stepBudget, timeBudget, type Budget, type Progress, type Search } from './search.js';

export { boundsOf, convexGap, type Convex } from './geometry/convex.js';
export {
  describePlace,
  norm,
  TOUCH,
  wrapAngle,
  type Bounds,
  type Point,
  type Pose,
} from './geometry/plane.js';
export { convexParts, polygonContains } from './geometry/polygon.js';
export { pointSegmentDistanceSquared, segmentDistanceSquared } from './geometry/segments.js';
export { Tiling } from './geometry/tiling.js';

export { indexFloor, type Floor } from './maps/floor.js';
export { proveOutOfReach, type ReachOptions } from './maps/reach.js';
export {
  gridToWorld,
  mapBounds,
  worldToGrid,
  type FloorMap,
  type GridMap,
  type Obstacle,
  type ShapeMap,
} from './maps/floor-map.js';

export {
  bodyOf,
  bulge,
  discBody,
  placeBody,
  regionBounds,
  regionGap,
  regionsOverlap,
  sweepBody,
  type Body,
  type Region,
} from './bodies/body.js';
export { bodyClearance, isMotionFree, isPoseFree } from './bodies/collision.js';
export { withKeepOuts } from './bodies/keep-out.js';
export {
  courseAlong,
  motionBend,
  motionLength,
  motionTurn,
  poseAlong,
  sliceMotion,
  type Motion,
} from './bodies/motion.js';

export type * from './model/live.js';
export type * from './model/plan.js';
export { destinationOf, type Battery, type Drive, type Goal, type Robot, type Shape } from './model/robot.js';
export type { Scenario } from './model/scenario.js';
export type { LanesSpec, RobotSpec, ScenarioSpec } from './model/scenario-spec.js';
export { defineMap, defineObstacle } from './model/define-map.js';
export { checkVersion, defineScenario } from './model/define-scenario.js';
export type { SiteEvent } from './model/events.js';
export {
  courseOf,
  LANE_PLAY,
  lineOf,
  ON_NODE,
  type Lane,
  type LaneGraph,
  type LaneNode,
} from './model/lanes.js';
export { defineLanes } from './model/define-lanes.js';
export type { Demand, Station, Task } from './model/work.js';
export { defineArea } from './model/define-events.js';
export { defineDemand, defineTask } from './model/define-work.js';
export { scheduledObstacles } from './model/scheduled-obstacles.js';
export { Field } from './model/field.js';
export { scatterRobots, type ScatterOptions } from './model/scatter-robots.js';
export { stateAt, trajectoryCost, type Knot, type MovingPose, type Trajectory } from './model/trajectory.js';

export type { Axis, Checker, DrawState, Sampler, Space, State, Workspace } from './spaces/space.js';
export { bodyChecker } from './spaces/body-checker.js';
export { controlPoints, embeddedSpace, type Embedding } from './spaces/embedded.js';
export { euclideanSpace } from './spaces/euclidean.js';
export { spaceExtent } from './spaces/extent.js';
export { incrementalChecker, provingChecker, subdivisionChecker } from './spaces/local-planners.js';
export { productSpace } from './spaces/product.js';
export { poseOfState, se2Space } from './spaces/se2.js';
export { se3Space } from './spaces/se3.js';
export { weightedSpace } from './spaces/weighted.js';

export type { Mesh } from './meshes/box-tree.js';
export { rigidQuery, type RigidProblem, type RigidQuery } from './meshes/rigid-problem.js';
export type { Slider, SlidingChecker } from './meshes/sliding.js';

export { armJoints, type Arm, type Link } from './arms/arm.js';
export { armChecker } from './arms/arm-checker.js';
export { armSpace, type ArticulatedSpace } from './arms/arm-space.js';

export { KdTree } from './neighbours/kd-tree.js';
export type { Direction } from './neighbours/shortlist.js';
export { indexPoints, type PointIndex } from './neighbours/point-index.js';

export { driveChecker, driveSpace } from './steering/drive-space.js';
export { steer, type Steering } from './steering/steer.js';

export * from './uncertainty/index.js';

export { defaultPlanner } from './default-planner.js';
export { pathLength } from './path.js';
export { planPath, type PathOptions } from './plan-path.js';
export type * from './planner.js';

export { forest, kNearest, usefulCycles, type Connection } from './roadmaps/connections.js';
export { expandRoadmap, type ExpansionOptions } from './roadmaps/expand-roadmap.js';
export { joinComponents, type JoinOptions } from './roadmaps/join-components.js';
export { lazyPrm, type LazyPrmOptions } from './roadmaps/lazy-prm.js';
export { localSearch, type LocalPlanner } from './roadmaps/local-planner.js';
export { prm, type PrmOptions } from './roadmaps/prm.js';
export { Roadmap, type RoadmapOptions } from './roadmaps/roadmap.js';
export { loadRoadmap, saveRoadmap, type RoadmapFile, type RoadmapSubject } from './roadmaps/roadmap-file.js';
export { visibilityPrm } from './roadmaps/visibility-prm.js';

export { est, type EstOptions } from './trees/est.js';
export type { EstWeights } from './trees/est-weights.js';
export { rpp, type RppOptions } from './trees/rpp/rpp.js';
export { rrt, type RrtOptions } from './trees/rrt.js';
export { rrtConnect, type RrtConnectOptions } from './trees/rrt-connect.js';
export { sbl, type SblOptions } from './trees/sbl.js';
export { serveTrees, TreePool, type TreeThread } from './trees/srt/pool.js';
export { srt, type SrtOptions } from './trees/srt/srt.js';

export { afmtStar, fmtStar, type FmtStarOptions } from './optimal/fmt-star.js';
export type { OneStepConnection } from './optimal/march.js';
export type { MarchingOptions } from './optimal/marching.js';
export { regionFmtStar, type RegionFmtStarOptions } from './optimal/region-fmt-star.js';
export { rrtStar, type RrtStarOptions } from './optimal/rrt-star.js';

export { controlEst, type ControlEstOptions } from './control/control-est.js';
export type { ControlOptions } from './control/control-planner.js';
export { controlRrt, type ControlRrtOptions } from './control/control-rrt.js';
export { integrate, type Command, type Dynamics, type Equations } from './control/dynamics.js';
export { carModel, unicycleModel, type CarLimits, type UnicycleLimits } from './control/models.js';

export { greedyShortcut, shortcut, type ShortcutOptions } from './smoothing/shortcut.js';
export { smoothSpline, type SplineOptions } from './smoothing/spline.js';

export { expectedCostOf, noRiskierThan } from './risk/expected-cost.js';
export { lowerExpectedCost } from './risk/lower-expected-cost.js';
export { mccPrm, type MccPrmOptions } from './risk/mcc-prm.js';
export { safestPath } from './risk/safest-path.js';

export type { Arc } from './local/arcs.js';
export { CarPaths, type CarPathOptions, type CarShape, type Frame } from './local/car-paths.js';
export { classesOf, type PathClass } from './local/classes.js';
export { driving, type DriveOptions, type DriveRecord } from './local/drive.js';
export type { DriveMetrics } from './local/drive-log.js';
export { HierarchicalPlanner } from './local/hierarchical-planner.js';
export type { Cycle, CycleStatus, HierarchicalOptions } from './local/hierarchical-planner.js';
export type { Findings } from './local/local-search.js';
export { provingTest, steppingTest, type PathTest } from './local/path-tests.js';

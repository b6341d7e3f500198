export * from './pure.js';
export type { ReadOptions } from './files/links.js';
export { loadMap } from './files/load-map.js';
export { loadScenario, type LoadOptions } from './files/load-scenario.js';
export { loadPlan, savePlan } from './files/plan-files.js';
export { loadRigidProblem } from './ompl/load-rigid-problem.js';

/**
 * Text and bytes in, values out. Nothing here needs Node, so it runs in a browser too.
 *
 * @packageDocumentation
 */
export { parseMovingAiMap } from './maps/moving-ai-map.js';
export { parseRosMap } from './maps/ros-map.js';
export { parseCollada } from './ompl/collada.js';
export { formatPath, parsePath } from './ompl/path-file.js';
export { formatPlan } from './plans/format-plan.js';
export { parsePlan, type PlanFile } from './plans/parse-plan.js';
export { parseScenario, type ParseScenarioOptions } from './scenarios/parse-scenario.js';
export type { Content, ParseOptions } from './text/text-file.js';

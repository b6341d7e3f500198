// Planning
export { planFleet, planning$, plans$ } from './planning/plan-fleet.js';
export type { PlanOptions } from './planning/options.js';
export type { PlanningEvent } from './planning/planning-run.js';
export { serveThread } from './threads/serve-thread.js';
export type { Thread, ThreadPort, Threads } from './threads/threads.js';

// Strategies
export { auto } from './strategies/auto.js';
export { centralized, type CentralizedOptions } from './strategies/centralized.js';
export { decoupled, type DecoupledOptions } from './strategies/decoupled.js';
export { prioritized } from './strategies/prioritized.js';
export { onGrid, type GridOptions } from './grid/on-grid.js';
export type { Candidate, Effort, Failure, FleetProblem, Setback, Solving, Strategy } from './strategy.js';

// Checking a plan
export { verifyPlan, type Verdict, type VerifyOptions } from './verification/verify-plan.js';
export type { Violation, ViolationKind } from './verification/violation.js';
export { assessPlan, type AssessOptions, type PlanRisk, type RobotRisk } from './risk/assess-plan.js';
export { cautiousFloor } from './risk/cautious-floor.js';

// Shifts
export { coordinateFleet, type FleetInputs } from './shift/coordinate-fleet.js';
export type { CoordinatorOptions } from './shift/options.js';
export type {
  Command,
  FleetEvent,
  FleetRequest,
  FleetTask,
  PlannedBy,
  RobotReport,
  Step,
  Stop,
  TaskEvent,
} from './shift/messages.js';
export type { Shift, ShiftHistory, ShiftMetrics, Spread, TaskRecord } from './simulation/shift.js';
export { randomTasks } from './simulation/random-tasks.js';
export { simulateShift, type ShiftOptions } from './simulation/simulate-shift.js';
export { simulateOnGrid, type GridShiftOptions } from './league/simulate-on-grid.js';

// Planning
export { planFleet, planning$, plans$ } from './plan/plan-fleet.js';
export type { PlanOptions } from './plan/options.js';
export type { PlanningEvent } from './plan/planning-run.js';
export { serveThread } from './serve-thread.js';
export type { Thread, ThreadPort, Threads } from './model/threads.js';

// Strategies
export { auto } from './plan/strategies/auto.js';
export { centralized, type CentralizedOptions } from './plan/strategies/centralized.js';
export { decoupled, type DecoupledOptions } from './plan/strategies/decoupled.js';
export { prioritized } from './plan/strategies/prioritized.js';
export { onGrid, type GridOptions } from './grid/on-grid.js';
export type {
  Candidate,
  Effort,
  Failure,
  FleetProblem,
  Setback,
  Solving,
  Strategy,
} from './model/strategy.js';

// Checking a plan
export { verifyPlan, type Verdict, type VerifyOptions } from './verify/verify-plan.js';
export type { Violation, ViolationKind } from './verify/violation.js';
export { assessPlan, type AssessOptions, type PlanRisk, type RobotRisk } from './plan/risk/assess-plan.js';
export { cautiousFloor } from './plan/risk/cautious-floor.js';

// Shifts
export { coordinateFleet, type FleetInputs } from './fleet/coordinate-fleet.js';
export type { AssignmentCost, CoordinatorOptions, Pairing } from './fleet/options.js';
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
} from './fleet/messages.js';
export type { Shift, ShiftHistory, ShiftMetrics, Spread, TaskRecord } from './sim/shift.js';
export { randomTasks } from './sim/random-tasks.js';
export { simulateShift, type ShiftOptions } from './sim/simulate-shift.js';
export { simulateOnGrid, type GridShiftOptions } from './sim/grid/simulate-on-grid.js';

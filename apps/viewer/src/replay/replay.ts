import {
  InputError,
  trajectoryCost,
  type Plan,
  type Presence,
  type Robot,
  type RobotPlan,
  type Run,
  type Scenario,
  type SolvedPlan,
  type TemporaryObstacle,
  type Trajectory,
  type UnsolvedPlan,
  type Wait,
} from '@fleetweave/core';
import { groupBy } from '../group-by.js';
import type { Extras } from './overlays/extras.js';
import type { ShiftResults } from './overlays/shift-sketch.js';

/** A plan or a run, and the scenario that it was made for. */
export interface ReplaySource {
  readonly scenario: Scenario;
  /** A shift is shown with its figures and charts. */
  readonly plan: Plan | Run | (Run & ShiftResults);
  /** The heading of the page. */
  readonly title?: string;
}

/** In seconds. */
export interface Span {
  readonly from: number;
  readonly to: number;
}

/** A robot together with what it does. */
export interface Track extends Presence, Pick<RobotPlan, 'collisionProbability' | 'riskyStretches'> {
  readonly robot: Robot;
  readonly trajectory: Trajectory;
  /** The time of its last motion. */
  readonly cost: number;
  readonly soloCost?: number;
  readonly waits: readonly Wait[];
  /** When it carries each load that it delivers. Only a robot on a shift has this, and it has no goal. */
  readonly loads?: readonly Span[];
}

export type Outcome =
  Omit<SolvedPlan, 'robots'> | Omit<UnsolvedPlan, 'robots'> | Omit<Run, 'robots' | 'obstacles'>;

export interface Replay extends Pick<Scenario, 'map' | 'lanes' | 'stations'> {
  readonly tracks: readonly Track[];
  readonly obstacles?: readonly TemporaryObstacle[];
  readonly title: string;
  readonly outcome: Outcome;
  readonly extras?: Extras;
}

export function replayOf({ scenario, plan, title = 'Fleet replay' }: ReplaySource): Replay {
  const optional = { obstacles: undefined, history: undefined, tasks: undefined };
  const { robots, obstacles, history, tasks, ...outcome } = { ...optional, ...plan };
  const { map, lanes, stations, events = [] } = scenario;
  const shift = 'history' in plan && history ? { metrics: plan.metrics, history, tasks, events } : undefined;
  checkBelongs(robots, scenario);
  const planned = new Map(robots.map((robot) => [robot.id, robot]));
  const tasksOf = groupBy(shift?.tasks ?? [], ({ robot }) => robot);
  const tracks = scenario.robots.map((robot) => {
    const track = trackOf(robot, planned.get(robot.id));
    if (!shift) return track;
    const loads = (tasksOf.get(robot.id) ?? []).flatMap(({ pickedAt: from, deliveredAt: to }) =>
      to === undefined ? [] : { from: from ?? to, to },
    );
    return { ...track, robot: { ...robot, goal: undefined }, loads };
  });
  return { title, outcome, map, lanes, stations, tracks, obstacles, extras: { shift } };
}

/** A run lasts to its last knot, even if nobody moves by then. */
export function durationOf({ tracks, outcome }: Replay): number {
  const endOf = ({ cost, trajectory }: Track): number =>
    outcome.kind === 'run' ? trajectory[trajectory.length - 1].t : cost;
  return tracks.reduce((longest, track) => Math.max(longest, endOf(track)), 0);
}

export function isPresent({ from = 0, until = Infinity }: Presence, time: number): boolean {
  return from <= time && time < until;
}

/** The time that sharing the floor costs a robot, where known. */
export function delayOf({ cost, soloCost }: Track): number | undefined {
  return soloCost === undefined ? undefined : Math.max(0, cost - soloCost);
}

export function waitingTimeOf({ waits }: Track): number {
  return waits.reduce((sum, { from, to }) => sum + to - from, 0);
}

/** A robot that the plan leaves out stands at its start. */
function trackOf(robot: Robot, planned: RobotPlan | undefined): Track {
  const trajectory = planned?.trajectory.length ? planned.trajectory : [{ t: 0, ...robot.start }];
  const cost = trajectoryCost(trajectory);
  const { soloCost, waits = [], from, until, collisionProbability, riskyStretches } = planned ?? {};
  return { robot, trajectory, cost, soloCost, waits, from, until, collisionProbability, riskyStretches };
}

function checkBelongs(robots: readonly RobotPlan[], scenario: Scenario): void {
  const known = new Set(scenario.robots.map(({ id }) => id));
  robots.forEach(({ id, trajectory }, index) => {
    if (!known.has(id)) {
      throw new InputError(
        `The plan moves robot "${id}", which the scenario lacks. Give the scenario that was planned.`,
        ['robots', index, 'id'],
      );
    }
    const broken = trajectory.findIndex(
      ({ t, x, y, theta, v = 0, curvature = 0 }) => !Number.isFinite(t + x + y + theta + v + curvature),
    );
    if (broken >= 0) {
      throw new InputError(
        `Knot ${broken} of robot "${id}" holds a value that is not finite. Give a number for each.`,
        ['robots', index, 'trajectory', broken],
      );
    }
  });
}

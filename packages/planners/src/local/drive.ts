import type { FleetMotion, Floor, MovingPose, Scenario, Search } from '@fleetweave/core';
import { indexFloor, InputError } from '@fleetweave/core';
import { describePlace } from '@fleetweave/core/internal';
import type { CarPaths } from './car-paths.js';
import { ChangingFloor } from './changing-floor.js';
import { DriveLog, INSTANT, type DriveMetrics } from './drive-log.js';
import { HierarchicalPlanner, type Cycle, type HierarchicalOptions } from './hierarchical-planner.js';

/** The planner's options, and those of the simulated car. */
export interface DriveOptions extends HierarchicalOptions {
  /** Seconds of driving from one cycle to the next: the `cycleTime` if there is one, or else 0.1. */
  readonly period?: number;
  /** The scenario's map, if it has been indexed already. */
  readonly floor?: Floor;
  /** Told of each cycle, with the time and state that it began in. Returning `'stop'` ends the drive there. */
  readonly onCycle?: (cycle: Cycle, time: number, state: MovingPose) => 'stop' | undefined;
}

/** What was driven. It is not yet verified: an obstacle may have appeared where no car could avoid it. */
export interface DriveRecord extends Required<FleetMotion> {
  readonly kind: 'run';
  /** Why the car did not arrive. */
  readonly failure?: string;
  readonly metrics: DriveMetrics;
}

/** A car that drives this many path lengths without getting nearer to its goal is going round in circles. */
const PATIENCE = 12;
// In seconds.
const DEFAULT_PERIOD = 0.1;
const SHORTEST_PERIOD = 0.001;

/**
 * Simulates a scenario's first robot under a `HierarchicalPlanner`, which learns of each obstacle as it appears.
 * The other robots stand at their starts.
 */
export function* driving(scenario: Scenario, options: DriveOptions = {}): Search<DriveRecord> {
  const { period = options.cycleTime ?? DEFAULT_PERIOD, onCycle } = options;
  if (!(period >= SHORTEST_PERIOD && period < Infinity)) {
    throw new InputError(
      `A cycle cannot drive for ${period} s. Give a period of ${SHORTEST_PERIOD} s or more.`,
      ['period'],
    );
  }
  const [robot, ...others] = scenario.robots;
  if (scenario.robots.length === 0)
    throw new InputError('The scenario has no robot to drive. Add one.', ['robots']);
  const site = new ChangingFloor(scenario, options.floor ?? indexFloor(scenario.map));
  const planner = new HierarchicalPlanner(site.floorAt(0), robot, options);
  const log = new DriveLog(robot.start, planner.paths);

  let failure: string | undefined;
  while (failure === undefined) {
    const cycle = planner.step(log.state);
    log.count(cycle);
    const isInterrupted = onCycle?.(cycle, log.time, log.state) === 'stop';
    if (cycle.status === 'arrived') break;

    const trouble = isInterrupted ? 'was interrupted' : troubleOf(cycle, log, planner.paths);
    const waits = trouble !== undefined && !isInterrupted && site.clearsAfter(log.time);
    const span = waits ? Infinity : secondsToFollow(cycle, period, trouble !== undefined);
    const change = site.nextChange(log.time);
    if (log.time + span < change - INSTANT) {
      log.follow(cycle.trajectory, span);
      failure = trouble;
    } else {
      log.follow(cycle.trajectory, change - log.time, change);
      log.forgetProgress();
      const floor = site.floorAt(change);
      for (const changed of site.changedAt(change)) planner.setFloor(floor, changed);
    }
    yield { stage: 'driving', done: log.metrics.cycles };
  }

  const when = `At ${Number(log.time.toFixed(2))} s, near ${describePlace(log.state)}`;
  return {
    kind: 'run',
    ...(failure && { failure: `${when}, "${robot.id}" ${failure}.` }),
    metrics: log.metrics,
    obstacles: site.obstacles.filter(({ from }) => from <= log.time),
    robots: [
      { id: robot.id, trajectory: log.trajectory() },
      ...others.map(({ id, start }) => ({ id, trajectory: [{ t: 0, ...start }] })),
    ],
  };
}

/** A car in trouble drives its trajectory to the end, where it is at rest. */
function secondsToFollow({ status, trajectory }: Cycle, period: number, isInTrouble: boolean): number {
  const toRest = trajectory[trajectory.length - 1].t;
  if (isInTrouble) return toRest;
  return status === 'arriving' ? Math.min(period, toRest) : period;
}

/** Why more cycles on this floor would be of no use. */
function troubleOf(
  { status, trajectory, isExhausted }: Cycle,
  log: DriveLog,
  { length }: CarPaths,
): string | undefined {
  const isStanding = trajectory.length === 1;
  if (isStanding && status === 'no-route') return 'stopped: no way to its goal is wide enough';
  if (isStanding && isExhausted) return `stopped: no path of ${Number(length.toFixed(2))} m ahead survives`;
  const isCircling = status !== 'arriving' && log.metresWithoutProgress > PATIENCE * length;
  return isCircling ? 'gave up: it drives on, but gets no nearer to its goal' : undefined;
}

import type { Scenario } from '@fleetweave/core';
import { Slicer } from '@fleetweave/core/internal';
import {
  asyncScheduler,
  defer,
  exhaustMap,
  filter,
  map,
  merge,
  NEVER,
  Observable,
  repeat,
  Subject,
  timer,
  type SchedulerLike,
} from 'rxjs';
import { Coordinator } from './coordinator.js';
import type { Command, FleetEvent, FleetRequest, FleetTask, RobotReport } from './messages.js';
import type { CoordinatorOptions } from './options.js';
import type { Pass } from './planner.js';
import { flawInReport, flawInRequest, flawInTask, robotNamedBy } from './check-input.js';

export type { CoordinatorOptions };

/** Planning also runs this often unasked, for the robots that wait. */
const ROUND_MS = 500;
/**
 * A slice takes short steps of planning for this long. An answer to a report takes several turns of the event loop, and
 * waits a slice in each. Given a `pause` a slice takes one step, so that a seed repeats its run.
 */
const SLICE_MS = 1;

const FLAW_IN = { report: flawInReport, task: flawInTask, request: flawInRequest };

/** All that the coordinator hears. */
export interface FleetInputs {
  readonly reports$: Observable<RobotReport>;
  /** Each task when it is released. */
  readonly tasks$: Observable<FleetTask>;
  readonly requests$?: Observable<FleetRequest>;
}

/**
 * Directs a fleet until it is unsubscribed: tasks, reports and requests in, grants and events out. Robots that
 * keep within their grants never collide or deadlock, however late they are.
 *
 *     coordinateFleet(scenario, { reports$, tasks$ }).subscribe((message) => {
 *       if (message.type === 'grant') vehicles.get(message.robot).drive(message.steps);
 *     });
 */
export function coordinateFleet(
  scenario: Scenario,
  { reports$, tasks$, requests$ = NEVER }: FleetInputs,
  options: CoordinatorOptions = {},
): Observable<Command | FleetEvent> {
  const { scheduler = asyncScheduler, pause = 0 } = options;
  return defer(() => {
    const startedAt = scheduler.now();
    const outputs = new Subject<Command | FleetEvent>();
    const outbox: (Command | FleetEvent)[] = [];
    const coordinator = new Coordinator(
      scenario,
      options,
      () => (scheduler.now() - startedAt) / 1000,
      (message) => outbox.push(message),
    );
    // Messages leave only between steps, so a subscriber that answers at once never finds the coordinator mid-thought.
    let isFlushing = false;
    const flush = (): void => {
      if (isFlushing) return;
      isFlushing = true;
      for (const message of outbox) outputs.next(message);
      outbox.length = 0;
      isFlushing = false;
    };
    const handled = <Input>(
      subject: keyof typeof FLAW_IN,
      inputs$: Observable<Input>,
      handle: (input: Input) => void,
    ): Observable<boolean> =>
      inputs$.pipe(
        map((input) => {
          const reason = FLAW_IN[subject](input);
          if (reason) outbox.push({ type: 'rejected', subject, robot: robotNamedBy(input), reason });
          else handle(input);
          flush();
          return coordinator.needsPlanning;
        }),
      );
    const planning$ = merge(
      handled('report', reports$, coordinator.onReport.bind(coordinator)),
      handled('task', tasks$, coordinator.onTask.bind(coordinator)),
      handled('request', requests$, coordinator.onRequest.bind(coordinator)),
      // On a virtual clock, `interval` would keep a chain of all its past actions.
      timer(ROUND_MS, scheduler).pipe(
        repeat(),
        map(() => true),
      ),
    ).pipe(
      filter(Boolean),
      exhaustMap(() => inSlices(rounds(coordinator), flush, scheduler, pause)),
    );
    return merge(outputs, planning$);
  });
}

function* rounds(coordinator: Coordinator): Pass {
  do yield* coordinator.plan();
  while (coordinator.needsPlanning);
}

/** Runs each slice of some work as an action of its own, so that reports are answered in between. */
function inSlices(
  work: Pass,
  afterSlice: () => void,
  scheduler: SchedulerLike,
  pause: number,
): Observable<never> {
  return new Observable((subscriber) => {
    const slice = (): void => {
      try {
        const slicer = new Slicer(SLICE_MS);
        let step: ReturnType<Pass['next']>;
        do {
          step = work.next();
          afterSlice();
        } while (!step.done && !(step.value instanceof Promise) && pause === 0 && !slicer.isOver);
        const { done, value } = step;
        if (done) subscriber.complete();
        else if (value instanceof Promise) value.then(next, subscriber.error.bind(subscriber));
        else next();
      } catch (error) {
        subscriber.error(error);
      }
    };
    const next = (): void => {
      if (subscriber.closed) return;
      subscriber.add(scheduler.schedule(slice, pause));
    };
    next();
  });
}

import { InputError, type Closure, type Scenario } from '@fleetweave/core';
import { defineArea, defineTask, Field } from '@fleetweave/core/internal';
import type { SchedulerLike } from 'rxjs';
import type { Bus } from '../bus.js';
import { Refusal, type Controller } from '../controller.js';
import { Store } from '../store/store.js';
import { steadyClock } from './clock.js';
import type { ControllerOptions } from './options.js';
import { liveTask } from './task-book.js';
import { MasterControl } from './master-control.js';
import type { Vehicle } from './vehicle.js';

/** Directs the vehicles on a bus until it is stopped. It carries on from whatever is stored. */
export function startController(
  scenario: Scenario,
  bus: Bus,
  options: ControllerOptions = {},
  clock: SchedulerLike = steadyClock,
): Controller {
  const store = Store.open(options.state);
  let traffic: MasterControl | undefined;
  try {
    traffic = new MasterControl(scenario, bus, store, options, clock);
    traffic.start();
    return controllerOf(traffic, scenario, store);
  } catch (error) {
    if (traffic) traffic.fail(error);
    else store.close();
    throw error;
  }
}

function controllerOf(traffic: MasterControl, scenario: Scenario, store: Store): Controller {
  const { book, bulletin, vehicles, requests$ } = traffic;

  const read = <Result>(look: () => Result): Result => {
    if (!traffic.isRunning) throw new Refusal('conflict', 'The controller has stopped.');
    return look();
  };
  const change = <Result>(make: () => Result): Result => {
    const result = read(make);
    try {
      traffic.settle(true);
    } catch (error) {
      traffic.fail(error);
      throw error;
    }
    return result;
  };
  const vehicleOf = (id: string): Vehicle => {
    const vehicle = vehicles.get(id);
    if (!vehicle) throw new Refusal('unknown', `There is no robot ${id}.`);
    traffic.touch(vehicle);
    return vehicle;
  };
  const pauseFleet = (isPaused: boolean): void => {
    traffic.site = { ...traffic.site, isPaused };
    for (const vehicle of vehicles.values()) traffic.touch(vehicle);
  };
  const closuresBut = (id: string): Closure[] => traffic.site.closures.filter((each) => each.id !== id);

  return {
    scenario,
    events$: bulletin.events$.asObservable(),

    addTask(spec) {
      const task = defineTask(spec, scenario.stations ?? []);
      const isNew = change(() => book.add(task));
      return { task: liveTask(book.get(task.id)), isNew };
    },
    cancelTask(id) {
      change(() => {
        const errands = [...vehicles.values()].map(({ route }) => route.grantedErrand);
        book.cancel(
          id,
          errands.some((errand) => errand?.task === id && errand.action === 'drop'),
        );
      });
      return liveTask(book.get(id));
    },
    task: (id) => read(() => liveTask(store.task(id) ?? book.get(id))),
    tasks: (filter = {}) => read(() => store.tasks(filter).map(liveTask)),

    robots: () => traffic.robots(),
    pause(robot) {
      change(() => {
        if (robot === undefined) pauseFleet(true);
        else vehicleOf(robot).isPaused = true;
      });
    },
    resume(robot) {
      change(() => {
        if (robot === undefined) pauseFleet(false);
        else vehicleOf(robot).resume();
      });
    },
    remove(robot) {
      change(() => {
        const vehicle = vehicleOf(robot);
        const { contact } = vehicle;
        if (contact.isOnline(traffic.now) && contact.state?.isDriving)
          throw new Refusal('conflict', `Robot ${robot} says that it is driving.`);
        if (!vehicle.trouble(traffic.now) && !traffic.site.isPaused)
          throw new Refusal(
            'conflict',
            `Robot ${robot} is in service. Pause it, or put it in manual mode, first.`,
          );
        book.loseCarrier(robot);
        vehicle.remove();
      });
    },

    close: (spec) =>
      change(() => {
        const closure = defineClosure(spec, traffic);
        traffic.site = { ...traffic.site, closures: [...closuresBut(closure.id), closure] };
        traffic.enforce(closure);
        return closure;
      }),
    open(id) {
      change(() => {
        const closures = closuresBut(id);
        if (closures.length === traffic.site.closures.length)
          throw new Refusal('unknown', `Nothing called ${id} is closed.`);
        traffic.site = { ...traffic.site, closures };
        requests$.next({ type: 'open', id });
      });
    },

    status: () => traffic.status,
    notices: () => [...bulletin.notices],
    warn(message) {
      bulletin.notify({ level: 'warning', message });
    },
    stop: traffic.stop.bind(traffic),
  };
}

function defineClosure(spec: unknown, { landmarks }: MasterControl): Closure {
  const field = new Field(spec).allowKeys(['id', 'polygon', 'circle']);
  const id = field.get('id').text();
  if (field.get('polygon').isGiven || field.get('circle').isGiven) return { id, area: defineArea(field) };
  if (landmarks.hasLane(id)) return { id };
  throw new InputError(`There is no lane ${id}. To close an area, give a polygon or a circle.`, ['id']);
}

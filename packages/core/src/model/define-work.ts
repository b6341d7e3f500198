import { describePlace } from '../geometry/plane.js';
import type { Floor } from '../maps/floor.js';
import { Field } from './field.js';
import type { Places } from './places.js';
import type { Goal } from './robot.js';
import type { Scenario } from './scenario.js';
import { spellingIn } from './spellings.js';
import { checkUniqueIds } from './unique-ids.js';
import type { Demand, Station, Task } from './work.js';

type Work = Pick<Scenario, 'stations' | 'tasks' | 'demand' | 'goals'>;

/** Stations must stand on free floor, and tasks must run between stations. */
export function defineWork(root: Field, floor: Floor, places: Places): Work {
  const stations = defineStations(root, floor, places);
  const names = new Set(stations.map(({ name }) => name));
  const tasks = root.get('tasks').optional;
  const goals = root.get('goals').optional;
  if (tasks && goals) goals.refuse('cannot be given together with tasks. Keep one of the two.');
  return {
    ...(stations.length > 0 && { stations }),
    ...(tasks &&
      (tasks.isMapping ? { demand: readDemand(tasks, stations) } : { tasks: readTasks(tasks, names) })),
    ...(goals && {
      goals: goals.items('a list of places').map((goal) => freePlace(goal, floor, places)),
    }),
  };
}

/** Checks a task that arrives by itself, as `defineScenario` checks those of a scenario. */
export function defineTask(spec: unknown, stations: readonly Station[]): Task {
  return readTask(new Field(spec), new Set(stations.map(({ name }) => name)));
}

/** Checks a wish for random tasks, as `defineScenario` checks one under `tasks`. */
export function defineDemand(spec: unknown, stations: readonly Station[]): Demand {
  return readDemand(new Field({ tasks: spec }).get('tasks'), stations);
}

function defineStations(root: Field, floor: Floor, places: Places): Station[] {
  const stations = root.get('stations');
  const names = new Set(stations.optional?.keys('stations'));
  const [parking, chargers] = ['parking', 'chargers'].map(
    (key) => new Set(stationNames(root.get(key), names)),
  );
  return [...names].map((name) => {
    const role = chargers.has(name) ? 'charger' : parking.has(name) ? 'parking' : undefined;
    return { name, ...freePlace(stations.get(name), floor, places), ...(role && { role }) };
  });
}

function freePlace(field: Field, floor: Floor, places: Places): Goal {
  const place = places.place(field);
  if (floor.clearance(place.x, place.y, 1) >= 0) return place;
  return field.refuse(`at ${describePlace(place)} is in a wall or off the map. Move it to free floor.`);
}

function readTasks(list: Field, names: ReadonlySet<string>): Task[] {
  const entries = list.items('a list of tasks, or a rate and a count', 'tasks');
  const tasks = entries.map((entry) => readTask(entry, names));
  checkUniqueIds(entries, tasks);
  return tasks;
}

function readTask(field: Field, names: ReadonlySet<string>): Task {
  field.allowKeys(['id', 'pickup', 'dropoff', 'release', 'dwell', 'priority']);
  return {
    pickup: stationName(field.get('pickup'), names),
    dropoff: stationName(field.get('dropoff'), names),
    release: field.get('release').optional?.nonNegative() ?? 0,
    dwell: field.get('dwell').optional?.nonNegative() ?? 0,
    priority: field.get('priority').optional?.number() ?? 0,
    id: field.get('id').text(),
  };
}

function readDemand(field: Field, stations: readonly Station[]): Demand {
  field.allowKeys(['rate', 'count', 'pickups', 'dropoffs', 'dwell']);
  const names = new Set(stations.map(({ name }) => name));
  const plain = stations.filter(({ role }) => !role).map(({ name }) => name);
  const [pickups, dropoffs] = ['pickups', 'dropoffs'].map(
    (key) => stationNames(field.get(key), names) ?? plain,
  );
  if (pickups.length === 0 || dropoffs.length === 0 || new Set([...pickups, ...dropoffs]).size < 2) {
    field.refuse('are to be drawn at random, which takes two stations or more. Add them under "stations".');
  }
  const rate = field.get('rate').optional?.positive();
  const count = field
    .get('count')
    .optional?.number('a whole number above 0', (value) => Number.isSafeInteger(value) && value > 0);
  const dwell = field.get('dwell').optional?.nonNegative() ?? 0;
  return { ...(rate && { rate }), ...(count && { count }), pickups, dropoffs, dwell };
}

function stationNames(list: Field, names: ReadonlySet<string>): string[] | undefined {
  return list.optional?.items("a list of stations' names").map((item) => stationName(item, names));
}

function stationName(field: Field, names: ReadonlySet<string>): string {
  const name = spellingIn(names, field.text("a station's name"));
  if (names.has(name)) return name;
  if (names.size === 0) field.refuse('names a station, but there are none. Add it under "stations".');
  return field.oneOf([...names]);
}

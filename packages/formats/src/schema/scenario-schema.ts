import { a, either, list, name, named, nonNegative, notBoth, numbers } from './building-blocks.js';
import { oneKeyOf, path, positive, record, type Schema } from './building-blocks.js';

/**
 * The JSON Schema (draft 7) of a scenario in its plain form. `scenario.schema.json` is a copy, which the test
 * of this file rewrites when it is run with `--update`.
 */
export function scenarioSchema(): Schema {
  const description =
    'A floor, its robots and their work, in metres, seconds and radians. x points right, and y up.';
  const stationNames = (what: string): Schema => list(what, name("A station's name."));
  const keys = {
    $schema: { description: 'Where editors find this schema. Fleetweave ignores it.' },
    version: { description: 'The version of the format.', const: 1 },
    map: map(),
    keepout: path("A ROS keep-out mask's YAML file. Its occupied pixels become walls."),
    lanes: lanes(),
    defaults: a('robot', 'Fields for every robot that does not give its own.'),
    robots: list(
      'The fleet. Each needs an id, a start, and a radius or a footprint.',
      a('robot'),
      'robots',
      1,
    ),
    stations: named('Named places on free floor, for tasks, parking and charging.', a('place'), 'stations'),
    parking: stationNames('The stations at which idle robots wait.'),
    chargers: stationNames('The stations at which robots charge.'),
    tasks: either(
      'Loads to carry in a shift: a list, a CSV file, or random tasks.',
      list('Loads to carry between stations.', task(), 'tasks'),
      path('A CSV file with the columns id, pickup, dropoff, release, dwell and priority.'),
      record('A CSV file of tasks.', { file: path('The CSV file.') }, { required: ['file'] }),
      record('Tasks drawn at random, from the seed.', {
        rate: positive('Tasks a second, on average. Without it, one is always waiting.'),
        count: positive('How many. Without it, they never end.', { type: 'integer' }),
        pickups: stationNames('Where loads wait. By default, all stations but parking and chargers.'),
        dropoffs: stationNames('Where loads go. By default, all stations but parking and chargers.'),
        dwell: dwell(),
      }),
    ),
    goals: list('In place of tasks: places to visit, dealt out to the robots in turn.', a('place')),
    events: list('What happens during a run.', event(), 'events'),
  };
  return {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: 'Fleetweave scenario',
    ...record(description, keys, { required: ['robots'], ...notBoth('tasks', 'goals') }),
    anyOf: [{ required: ['map'] }, { required: ['lanes'] }],
    definitions: { ...geometry(), robot: robot() },
  };
}

function geometry(): Record<string, Schema> {
  const nodeAndHeading = {
    type: 'array',
    items: [{ type: 'string', pattern: '\\S' }, { type: 'number' }],
    minItems: 2,
    maxItems: 2,
  };
  return {
    point: numbers('[x, y]', 2),
    place: either(
      "[x, y] or [x, y, heading]. On lanes, also a node's id or [id, heading]. Headings are radians from +x.",
      numbers('[x, y] or [x, y, heading]', 2, 3),
      name("A node's id."),
      { description: '[id, heading]', ...nodeAndHeading },
    ),
    polygon: list(
      '[x, y] corners in order, either way round. It may be concave.',
      a('point'),
      'polygonVertices',
      3,
    ),
    circle: record(
      'A round area.',
      { center: a('point', 'Its centre, as [x, y].'), radius: positive('In metres.') },
      { required: ['center', 'radius'] },
    ),
  };
}

function map(): Schema {
  const sigma = (what: string): Schema => nonNegative(`The standard deviation, in metres, of ${what}.`);
  const obstacle = record(
    'A polygon or a circle. Obstacles may overlap.',
    {
      polygon: a('polygon'),
      circle: a('circle'),
      sigma: sigma("each corner's position, or of a circle's"),
      covariances: list(
        "In place of sigma: one for each of a polygon's corners.",
        numbers('[sxx, sxy, syy]', 3),
      ),
    },
    {
      ...oneKeyOf('polygon', 'circle'),
      ...notBoth('sigma', 'covariances'),
      dependencies: { covariances: ['polygon'] },
    },
  );
  const file = path("A ROS map's YAML file, or a MovingAI .map.");
  const shapes = {
    kind: { description: 'Optional, since a map that is written out is always of shapes.', const: 'shapes' },
    bounds: numbers('[xmin, ymin, xmax, ymax]. The edge is a wall.', 4),
    obstacles: list('What stands on the floor.', obstacle, 'vertices'),
  };
  return either(
    'The floor: bounds and obstacles, or a file. With lanes, it may be left out.',
    record('A rectangle with obstacles.', shapes, { required: ['bounds'] }),
    file,
    record(
      'An uncertain occupancy map.',
      { file, sigma: sigma("each obstacle's position") },
      { required: ['file'] },
    ),
  );
}

function robot(): Schema {
  const battery = {
    runtime: positive('Seconds of driving on a full charge.'),
    chargeTime: positive('Seconds from empty to full.'),
    level: nonNegative('The share of a full charge at the start.', { maximum: 1, default: 1 }),
  };
  const keys = {
    id: name('A name that no other robot has.'),
    radius: positive('The body is a disc of this radius. Give this or a footprint.'),
    footprint: list('The body as [x, y] corners, with +x forward.', a('point'), 'footprintVertices', 3),
    drive: {
      description:
        'holonomic moves any way. differential and car move along their heading, and a car cannot spin.',
      enum: ['holonomic', 'differential', 'car'],
      default: 'holonomic',
    },
    reverse: { description: 'Whether it may drive backwards.', type: 'boolean', default: true },
    maxSpeed: positive('In m/s.', { default: 1 }),
    maxAccel: positive('In m/s², along the path and across it. Unlimited by default.'),
    maxTurnRate: positive('In rad/s. Unlimited by default.'),
    minTurnRadius: nonNegative("A car's tightest turning radius, in metres. Required for a car."),
    margin: nonNegative('Metres kept free around the body, for position error.', { default: 0 }),
    battery: record('In a shift, it goes to charge when low.', battery, {
      required: ['runtime', 'chargeTime'],
    }),
    start: a('place', "Where it begins: [x, y], [x, y, heading] in radians or, on lanes, a node's id."),
    goal: a('place', 'Where it must end, at any heading unless one is given. Without a goal it is idle.'),
  };
  return record('A robot. What it leaves out comes from the defaults.', keys, notBoth('radius', 'footprint'));
}

function lanes(): Schema {
  const robotIds = (what: string): Schema => list(what, name("A robot's id."));
  const edge = {
    id: name('By default "a-b", for an edge from a to b.'),
    from: name('The id of the node at which it begins.'),
    to: name('The id of the node at which it ends.'),
    twoWay: { description: 'Whether it may be driven both ways.', type: 'boolean', default: false },
    via: list('The [x, y] points along a lane that is not straight.', a('point')),
    maxSpeed: positive('A speed limit, in m/s.'),
    barred: robotIds('The robots that may not use it.'),
  };
  const written = {
    nodes: { ...named('[x, y] by id.', a('point'), 'nodes'), minProperties: 1 },
    edges: list(
      'The lanes between the nodes.',
      record('A lane.', edge, { required: ['from', 'to'] }),
      'lanes',
    ),
  };
  const file = path('A LIF file, an Open-RMF nav graph or building.yaml, or an openTCS plant model.');
  const fleet = (what: string): Schema =>
    either(
      `${what} By default, the one with most lanes.`,
      name('One for the whole fleet.'),
      named('For a mixed fleet, the robots of each.', robotIds('Its robots.'), 'robots'),
    );
  const chosen = {
    file,
    level: name('A level of the site. By default, the one with most lanes.'),
    vehicleType: fleet('A vehicleTypeId of a LIF file.'),
    graph: fleet('A graph_idx of an Open-RMF building.'),
  };
  return either(
    'The only ways that robots may take. Every start, goal and station is then a node.',
    record('Nodes, and edges between them.', written, { required: ['nodes', 'edges'] }),
    file,
    record('A part of a site file.', chosen, { required: ['file'] }),
  );
}

function task(): Schema {
  const keys = {
    id: name('A name that no other task has.'),
    pickup: name('The station at which the load waits.'),
    dropoff: name('The station to which it goes.'),
    release: nonNegative('The second at which the task becomes known.', { default: 0 }),
    dwell: dwell(),
    priority: {
      description: 'Higher goes first. A step counts as five minutes of waiting.',
      type: 'number',
      default: 0,
    },
  };
  return record('A load to carry.', keys, { required: ['id', 'pickup', 'dropoff'] });
}

function dwell(): Schema {
  return nonNegative('Seconds that the robot stands at each end.', { default: 0 });
}

function event(): Schema {
  const verbs = {
    appear: name('Any name for an obstacle that appears. It needs a polygon or a circle.'),
    vanish: name('The name of an obstacle that has appeared.'),
    close: name("A lane's id or, with a polygon or a circle, any name for that area."),
    open: name('A lane or an area that was closed.'),
    breakDown: name('A robot that stops where it is.'),
    repair: name('A robot that has broken down.'),
    join: name('A robot that is absent until now, and enters at its start.'),
    leave: name('A robot that leaves the floor.'),
    cancel: name('A task of the list.'),
  };
  return record(
    'A time, and one verb with the name of its subject.',
    {
      at: nonNegative('Seconds from the start of the run.'),
      ...verbs,
      polygon: a('polygon'),
      circle: a('circle'),
    },
    {
      required: ['at'],
      ...oneKeyOf(...Object.keys(verbs)),
      ...notBoth('polygon', 'circle'),
      dependencies: {
        appear: oneKeyOf('polygon', 'circle'),
        polygon: oneKeyOf('appear', 'close'),
        circle: oneKeyOf('appear', 'close'),
      },
    },
  );
}

import { definePolygon } from './define-polygon.js';
import type { Field } from './field.js';
import type { Places } from './places.js';
import type { Battery, Robot, Shape } from './robot.js';
import { checkUniqueIds } from './unique-ids.js';
import { checkVertexCount } from './vertex-count.js';

const ROBOT_KEYS = [
  'id',
  'radius',
  'footprint',
  'drive',
  'reverse',
  'maxSpeed',
  'maxAccel',
  'maxTurnRate',
  'minTurnRadius',
  'margin',
  'battery',
  'start',
  'goal',
];

/** Turn rates that are usual in degrees a second, and that no vehicle reaches in radians. */
const LIKELY_DEGREES = [15, 360];

export function defineRobots(list: Field, defaults: Field | undefined, places: Places): Robot[] {
  const inherited = defaults ? readSettings(defaults, {}, places) : {};
  const entries = list.items('a list of robots', 'robots');
  checkVertexCount(list, entries, 'footprint');
  const robots = entries.map((entry) => completeRobot(entry, readSettings(entry, inherited, places)));
  checkUniqueIds(entries, robots);
  return robots;
}

function readSettings(field: Field, inherited: Partial<Robot>, places: Places): Partial<Robot> {
  field.allowKeys(ROBOT_KEYS);
  const own = (key: string): Field | undefined => field.get(key).optional;
  const start = own('start');
  const goal = own('goal');
  return {
    id: own('id')?.text() ?? inherited.id,
    shape: readShape(field) ?? inherited.shape,
    drive: own('drive')?.oneOf(['holonomic', 'differential', 'car']) ?? inherited.drive,
    reverse: own('reverse')?.boolean() ?? inherited.reverse,
    maxSpeed: own('maxSpeed')?.positive() ?? inherited.maxSpeed,
    maxAccel: readLimit(own('maxAccel')) ?? inherited.maxAccel,
    maxTurnRate: readTurnRate(own('maxTurnRate')) ?? inherited.maxTurnRate,
    minTurnRadius: own('minTurnRadius')?.nonNegative() ?? inherited.minTurnRadius,
    margin: own('margin')?.nonNegative() ?? inherited.margin,
    battery: readBattery(own('battery')) ?? inherited.battery,
    start: start ? places.start(start) : inherited.start,
    goal: goal ? places.place(goal) : inherited.goal,
  };
}

/** `Infinity` lifts a limit that the defaults set. */
function readLimit(field: Field | undefined): number | undefined {
  return field?.value === Infinity || field?.value === '.inf' ? Infinity : field?.positive();
}

/** A rate in degrees would silently be no limit at all. */
function readTurnRate(field: Field | undefined): number | undefined {
  const rate = readLimit(field);
  const [least, most] = LIKELY_DEGREES;
  return rate !== undefined && rate >= least && rate <= most ? field?.angle() : rate;
}

function readBattery(field: Field | undefined): Battery | undefined {
  if (!field) return undefined;
  field.allowKeys(['runtime', 'chargeTime', 'level']);
  return {
    runtime: field.get('runtime').positive(),
    chargeTime: field.get('chargeTime').positive(),
    level:
      field.get('level').optional?.number('a share from 0 to 1', (share) => share >= 0 && share <= 1) ?? 1,
  };
}

function readShape(field: Field): Shape | undefined {
  const radius = field.get('radius');
  const footprint = field.get('footprint');
  if (radius.isGiven && footprint.isGiven)
    field.refuse('has both a radius and a footprint. Keep one of the two.');
  if (radius.isGiven) return { kind: 'disc', radius: radius.length() };
  return footprint.isGiven
    ? { kind: 'polygon', points: definePolygon(footprint, 'footprintVertices') }
    : undefined;
}

function completeRobot(field: Field, settings: Partial<Robot>): Robot {
  const { drive = 'holonomic', minTurnRadius = 0, battery, goal } = settings;
  const turnRadius = field.get('minTurnRadius');
  if (drive === 'car' && minTurnRadius === 0) turnRadius.mustBe("the car's tightest turning radius, above 0");
  if (drive !== 'car' && turnRadius.isGiven && minTurnRadius > 0) {
    turnRadius.refuse(`is only for cars, and this robot is ${drive}. Remove it, or set "drive: car".`);
  }
  return {
    id: settings.id ?? field.get('id').mustBe('the robot a name'),
    shape:
      settings.shape ?? field.refuse('has no size. Give a radius or a footprint, here or under defaults.'),
    drive,
    reverse: settings.reverse ?? true,
    maxSpeed: settings.maxSpeed ?? 1,
    maxAccel: settings.maxAccel ?? Infinity,
    maxTurnRate: settings.maxTurnRate ?? Infinity,
    minTurnRadius: drive === 'car' ? minTurnRadius : 0,
    margin: settings.margin ?? 0,
    ...(battery && { battery }),
    start: settings.start ?? field.get('start').mustBe('[x, y] or [x, y, heading]'),
    ...(goal && { goal }),
  };
}

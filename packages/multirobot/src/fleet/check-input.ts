/** What a value must be, and the test of that. */
type Rule = readonly [wanted: string, holds: (value: unknown) => boolean];
type Fields = Readonly<Record<string, Rule>>;

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null;
const isNumber = (value: unknown): value is number => Number.isFinite(value);
const isPlace = (value: unknown): value is Record<string, unknown> =>
  isRecord(value) &&
  isNumber(value.x) &&
  isNumber(value.y) &&
  (value.theta === undefined || isNumber(value.theta));
const isPoint = (value: unknown): boolean =>
  Array.isArray(value) && value.length === 2 && value.every(isNumber);
const optional = ([wanted, holds]: Rule): Rule => [wanted, (value) => value === undefined || holds(value)];
const oneOf = (...choices: unknown[]): Rule => [
  `one of ${choices.join(', ')}`,
  (value) => choices.includes(value),
];

const TEXT: Rule = ['text', (value) => typeof value === 'string'];
const AMOUNT: Rule = ['a number, 0 or more', (value) => isNumber(value) && value >= 0];

const REPORT: Fields = {
  robot: TEXT,
  pose: ['finite x, y and theta', (value) => isPlace(value) && value.theta !== undefined],
  condition: oneOf('ready', 'down', 'gone'),
  finished: ['a whole number, 0 or more', (value) => Number.isInteger(value) && AMOUNT[1](value)],
  hasDropped: optional(oneOf(true, false)),
  mayCross: optional(['a list of places', (value) => Array.isArray(value) && value.every(isPlace)]),
  slack: optional(AMOUNT),
  battery: optional(['a number', isNumber]),
};

const TASK: Fields = {
  id: TEXT,
  pickup: TEXT,
  dropoff: TEXT,
  dwell: AMOUNT,
  priority: ['a number', isNumber],
  carrier: optional(TEXT),
};

const REQUEST: Fields = { type: oneOf('close', 'open', 'cancel', 'withdraw', 'send'), id: TEXT };
const SEND: Fields = { robot: TEXT, place: ['a place with finite x and y', isPlace] };
const CLOSE: Fields = { area: optional(['a polygon or a circle', isArea]) };

/** What is wrong with a report, as a sentence. Programs in plain JavaScript can send anything. */
export function flawInReport(report: unknown): string | undefined {
  return flawIn('report', report, REPORT);
}

export function flawInTask(task: unknown): string | undefined {
  return flawIn('task', task, TASK);
}

export function flawInRequest(request: unknown): string | undefined {
  const type = isRecord(request) ? request.type : undefined;
  return flawIn('request', request, {
    ...REQUEST,
    ...(type === 'send' && SEND),
    ...(type === 'close' && CLOSE),
  });
}

/** The robot that an input names, however malformed it is. */
export function robotNamedBy(input: unknown): string | undefined {
  return isRecord(input) && typeof input.robot === 'string' ? input.robot : undefined;
}

function flawIn(kind: string, input: unknown, fields: Fields): string | undefined {
  if (!isRecord(input)) return `A ${kind} must be an object.`;
  for (const name in fields) {
    const [wanted, holds] = fields[name];
    if (!holds(input[name])) return `A ${kind}'s "${name}" must be ${wanted}.`;
  }
  return undefined;
}

function isArea(area: unknown): boolean {
  if (!isRecord(area)) return false;
  const { polygon, circle } = area;
  if ('polygon' in area) return Array.isArray(polygon) && polygon.length >= 3 && polygon.every(isPoint);
  return isRecord(circle) && isPoint(circle.center) && isNumber(circle.radius) && circle.radius > 0;
}

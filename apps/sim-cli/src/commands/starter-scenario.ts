import type { ScenarioDraft } from '@fleetweave/formats/internal';

/** Every robot field. One that the defaults leave out is written as a comment, with this example. */
const FIELDS = [
  ['radius', 0.35, 'or footprint: [[x, y], ...] in the body frame, +x forward'],
  ['drive', 'differential', 'holonomic (the default), differential or car'],
  ['maxSpeed', 1.5, 'm/s'],
  ['maxAccel', 1, 'm/s^2; unlimited if left out'],
  ['maxTurnRate', 2, 'rad/s; unlimited if left out'],
  ['minTurnRadius', 1, 'for a car'],
  ['reverse', false, 'forbids driving backwards'],
  ['margin', 0.05, 'room kept free around the body, for position error'],
] as const;

const PLACES = {
  onFloor: [
    '# A start or a goal is [x, y] or [x, y, heading]. Without a heading, a robot starts facing +x',
    '# and may arrive facing any way. A robot without a goal is idle, and steps aside when it must.',
  ],
  onLanes: [
    "# A start or a goal is a node's id, or [id, heading]. Without a heading, a robot starts facing along",
    '# a lane and may arrive facing any way. A robot without a goal is idle, and steps aside when it must.',
  ],
};

export function commentedYaml(draft: ScenarioDraft, schema?: string): string {
  const { version, map, keepout, lanes, defaults, robots, stations, tasks } = draft;
  const files = Object.entries({ map, keepout, lanes }).filter(([, file]) => file !== undefined);
  return [
    ...(schema ? [`# yaml-language-server: $schema=${schema}`] : []),
    '# A Fleetweave scenario. Units are metres, seconds and radians; x points right and y up.',
    `version: ${version}`,
    ...files.map(([key, file]) => `${key}: ${inline(file)} # relative to this file`),
    '',
    '# Every robot has these fields, unless it gives its own.',
    'defaults:',
    ...FIELDS.map(([key, example, comment]) => {
      const setting = key in defaults ? `${key}: ${defaults[key]}` : `# ${key}: ${String(example)}`;
      return `  ${setting.padEnd(22)} # ${comment}`;
    }),
    '',
    ...(lanes ? PLACES.onLanes : PLACES.onFloor),
    'robots:',
    ...robots.map((robot) => `  - ${inline(robot)}`),
    ...section(
      'stations',
      stations,
      lanes ? "Places for tasks, beside the site's own." : 'Places for tasks.',
    ),
    ...section(
      'tasks',
      tasks,
      'For simulate: random tasks, so many a second and in all, with seconds of dwell at each end.',
    ),
    '',
  ].join('\n');
}

function section(key: string, entries: object | undefined, comment: string): string[] {
  if (!entries) return [];
  const lines = Object.entries(entries).map(([name, value]) => `  ${inline(name)}: ${inline(value)}`);
  return ['', `# ${comment}`, `${key}:`, ...lines];
}

/** YAML's flow style, with quotes only round the text that could be misread without them. */
function inline(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(inline).join(', ')}]`;
  if (typeof value === 'object' && value !== null) {
    return `{ ${Object.entries(value)
      .map(([key, item]) => `${key}: ${inline(item)}`)
      .join(', ')} }`;
  }
  const isPlain = typeof value === 'string' && /^(?!(true|false|null)$)[a-z][\w./-]*$/i.test(value);
  return isPlain ? value : JSON.stringify(value);
}

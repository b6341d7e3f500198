import { describe, expect, it } from 'vitest';
import { InputError } from '../input-error.js';
import { defineScenario } from './define-scenario.js';
import type { ScenarioSpec } from './scenario-spec.js';

const SQUARE = [
  [4, 4],
  [6, 4],
  [6, 6],
  [4, 6],
];
const ROOM = { bounds: [0, 0, 10, 10] };
const ROBOT = { id: 'a', radius: 0.5, start: [1, 1], goal: [9, 9] };

function refusalOf(changes: object): InputError {
  try {
    defineScenario({ map: ROOM, robots: [ROBOT], ...changes });
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
  throw new Error('The scenario was accepted.');
}

const withRobot = (changes: object): object => ({ robots: [{ ...ROBOT, ...changes }] });
const withObstacle = (obstacle: object): object => ({ map: { ...ROOM, obstacles: [obstacle] } });
const withTask = (changes: object): object => ({
  stations: { rack: [2, 2], pack: [8, 2, 1] },
  tasks: [{ id: 't', pickup: 'rack', dropoff: 'pack', ...changes }],
});

describe('defineScenario', () => {
  it('fills in every default', () => {
    expect(defineScenario({ map: ROOM, robots: [{ id: 7, radius: 0.5, start: [1, 2] }] })).toStrictEqual({
      map: { kind: 'shapes', bounds: [0, 0, 10, 10], obstacles: [] },
      robots: [
        {
          id: '7',
          shape: { kind: 'disc', radius: 0.5 },
          drive: 'holonomic',
          reverse: true,
          maxSpeed: 1,
          maxAccel: Infinity,
          maxTurnRate: Infinity,
          minTurnRadius: 0,
          margin: 0,
          start: { x: 1, y: 2, theta: 0 },
        },
      ],
    });
  });

  it("lets a robot's own field win, with radius and footprint as one field", () => {
    const footprint = [
      [0.5, 0],
      [-0.5, 0.3],
      [-0.5, -0.3],
    ];
    const [heir, rebel] = defineScenario({
      map: ROOM,
      defaults: { footprint, drive: 'car', minTurnRadius: 2, maxAccel: 1, margin: 0.1, reverse: false },
      robots: [
        { id: 'heir', start: [2, 2] },
        {
          id: 'rebel',
          start: [5, 5],
          radius: 0.2,
          drive: 'differential',
          maxAccel: Infinity,
          margin: 0,
          reverse: true,
        },
      ],
    }).robots;
    expect(heir).toMatchObject({
      shape: { points: footprint },
      minTurnRadius: 2,
      maxAccel: 1,
      margin: 0.1,
      reverse: false,
    });
    expect(rebel).toMatchObject({
      shape: { radius: 0.2 },
      minTurnRadius: 0,
      maxAccel: Infinity,
      margin: 0,
      reverse: true,
    });
  });

  it('takes a concave polygon of either winding, closed or not', () => {
    const ell = [
      [3, 3],
      [7, 3],
      [7, 4],
      [4, 4],
      [4, 7],
      [3, 7],
    ];
    const obstacles = [ell, ell.toReversed(), [...ell, ell[0]]].map((polygon) => ({ polygon }));
    const { map } = defineScenario({ map: { ...ROOM, obstacles }, robots: [{ ...ROBOT, start: [5, 5] }] });
    expect(map).toMatchObject({
      obstacles: [{ polygon: ell }, { polygon: ell.toReversed() }, { polygon: ell }],
    });
  });

  it('takes stations, tasks and uncertain obstacles', () => {
    const obstacles = [
      { polygon: SQUARE, sigma: 0.1 },
      { polygon: SQUARE, covariances: SQUARE.map(() => [0.04, 0.02, 0.01]) },
    ];
    const spec: ScenarioSpec = {
      ...withTask({ release: 0, dwell: 2 }),
      map: { ...ROOM, obstacles },
      robots: [ROBOT],
    };
    expect(defineScenario(spec).robots).toHaveLength(1);
  });

  it.each<[string, object, string]>([
    ['version', { version: 2, lanes: [] }, 'reads only version 1'],
    ['robot', { robot: [] }, 'Did you mean "robots"?'],
    ['robots', { robots: 3 }, 'must be a list of robots, not 3'],
    ['robots.1.id', { robots: [ROBOT, { ...ROBOT, start: [3, 3] }] }, 'repeats "a"'],
    ['defaults.maxSpeed', { defaults: { maxSpeed: 0 } }, 'must be a number above 0, not 0'],
    ['robots.0.max_speed', withRobot({ max_speed: 1 }), 'Did you mean "maxSpeed"?'],
    ['robots.0.maxAcceleration', withRobot({ maxAcceleration: 1 }), 'Did you mean "maxAccel"?'],
    ['robots.0.colour', withRobot({ colour: 'red' }), 'Use one of: id, radius'],
    ['robots.0.drive', withRobot({ drive: 'diferential' }), 'Did you mean "differential"?'],
    ['robots.0.radius', withRobot({ radius: '0,5' }), 'comma may mark decimals or thousands'],
    ['robots.0.maxSpeed', withRobot({ maxSpeed: Infinity }), 'not Infinity'],
    ['robots.0.margin', withRobot({ margin: -1 }), '0 or more'],
    ['robots.0.start.1', withRobot({ start: [1, NaN] }), 'robots[0].start[1] must be a number, not NaN'],
    ['robots.0.start', withRobot({ start: undefined }), 'is missing'],
    ['robots.0.goal', withRobot({ goal: [1] }), '[x, y] or [x, y, heading], not [1]'],
    ['robots.0', withRobot({ radius: undefined }), 'has no size'],
    ['robots.0', withRobot({ footprint: SQUARE }), 'both a radius and a footprint'],
    ['robots.0.minTurnRadius', withRobot({ drive: 'car' }), 'is missing'],
    ['robots.0.minTurnRadius', withRobot({ minTurnRadius: 1 }), 'only for cars'],
    ['map', { map: undefined }, 'is missing'],
    ['map.bounds', { map: { bounds: [0, 10, 0, 10] } }, 'each max above its min'],
    ['map.bounds', { map: { bounds: [0, 0, 1e-300, 10] } }, 'by 1 mm or more'],
    ['robots.0.drive', withRobot({ drive: { toString: 1 } }), 'must be one of holonomic'],
    ['map.bounds.2', { map: { bounds: [0, 0, 1e300, 10] } }, 'must be within'],
    [
      'map.blocked',
      {
        map: {
          kind: 'grid',
          width: 2,
          height: 2,
          origin: { x: 0, y: 0, theta: 0 },
          blocked: new Uint8Array(3),
        },
      },
      '2 x 2 cells',
    ],
    ['map.obstacles.0', withObstacle({}), 'either a polygon or a circle'],
    ['map.obstacles.0.circle.centre', withObstacle({ circle: { centre: [5, 5], radius: 1 } }), '"center"?'],
    [
      'map.obstacles.0.polygon',
      withObstacle({ polygon: [0, 2, 1, 3].map((at) => SQUARE[at]) }),
      'crosses itself',
    ],
    ['map.obstacles.0.polygon', withObstacle({ polygon: [4, 5, 6].map((x) => [x, x]) }), 'has no area'],
    ['map.obstacles.0.polygon', withObstacle({ polygon: SQUARE.slice(2) }), 'three or more'],
    ['map.obstacles.0.sigma', withObstacle({ polygon: SQUARE, sigma: -1 }), '0 or more'],
    [
      'map.obstacles.0.covariances',
      withObstacle({ polygon: SQUARE, covariances: [[1, 0, 1]] }),
      'one for each corner',
    ],
    [
      'map.obstacles.0.covariances.0',
      withObstacle({ polygon: SQUARE, covariances: SQUARE.map(() => [1, 2, 1]) }),
      'sxy^2',
    ],
    ['stations.far', { stations: { far: [20, 2] } }, 'off the map'],
    ['tasks.0.pickup', withTask({ pickup: 'rakc' }), 'Did you mean "rack"?'],
    ['tasks.0.dwell', withTask({ dwell: -2 }), '0 or more'],
  ])('refuses a bad %s (case %#), and says how to fix it', (field, changes, words) => {
    const error = refusalOf(changes);
    expect(error.field.join('.')).toBe(field);
    expect(error.message).toContain(words);
  });
});

import { readFile } from 'node:fs/promises';
import type { ReadOptions } from '../files/links.js';
import { loadDocument } from '../files/load-document.js';
import { loadScenario } from '../files/load-scenario.js';
import { loadPlan } from '../files/plan-files.js';
import { loadRigidProblem } from '../ompl/load-rigid-problem.js';
import { parsePath } from '../ompl/path-file.js';
import { collada } from './collada.js';

const json = (value: unknown): string => `${JSON.stringify(value, undefined, 1)}\n`;
const onSite = (file: string): string => `lanes: ${file}\nrobots: [{ id: r, radius: 0.2, start: Süd }]\n`;

const lifNode = (nodeId: string, x: number): object => ({
  nodeId,
  nodePosition: { x, y: 0 },
  vehicleTypeNodeProperties: [{ vehicleTypeId: 'tug', theta: 1.5, actions: [{ actionType: 'pick' }] }],
});
const LIF_CURVE = {
  degree: 2,
  knotVector: [0, 0, 0, 1, 1, 1],
  controlPoints: [0, 2, 4].map((x) => ({ x, y: x % 4, weight: 1 })),
};
const LIF_EDGE = {
  edgeId: 'e',
  startNodeId: 'Süd',
  endNodeId: 'b',
  vehicleTypeEdgeProperties: [{ vehicleTypeId: 'tug', maxSpeed: 0.5, trajectory: LIF_CURVE }],
};

/** A small, clean file of every text format, with letters beyond ASCII wherever it has names. */
export const SAMPLES: Readonly<Record<string, string>> = {
  'shapes.yaml': `version: 1
map:
  bounds: [0, 0, 10, 6]
  obstacles:
    - { polygon: [[4, 4], [6, 4], [6, 5], [4, 5]], sigma: 0.1 }
    - circle: { center: [8, 5], radius: 0.5 }
defaults: &usual { radius: 0.35, maxSpeed: 1.5, reverse: false }
robots:
  - { <<: *usual, id: käfer, start: [1, 1, 0.5], goal: [9, 1] }
  - id: cœur
    footprint: [[-0.3, -0.2], [0.3, -0.2], [0, 0.2]]
    battery: { runtime: 100, chargeTime: 10 }
    start: [1, 3]
stations: { Süd: [2, 2], pack: [8, 2, 1.5] }
tasks: tasks.csv
events:
  - { at: 5, close: spill, circle: { center: [5, 2], radius: 1 } }
  - { at: 9, cancel: t€ }
`,
  'tasks.csv': 'id,pickup,dropoff,release,dwell\nt€,Süd,pack,0,2.5\nt2,pack,Süd,10,0\n',
  'lanes.json': json({
    lanes: {
      nodes: { Süd: [0, 0], b: [4, 0] },
      edges: [{ from: 'Süd', to: 'b', twoWay: true, via: [[2, 1]], maxSpeed: 0.5, barred: ['r'] }],
    },
    robots: [{ id: 'r', radius: 0.2, start: ['Süd', 1.5], goal: [4, 0] }],
    stations: { one: 'Süd', two: 'b' },
    tasks: { rate: 0.5, count: 3 },
  }),
  'on-ros.yaml': 'map: ros.yaml\nkeepout: mask.yaml\nrobots: [{ id: r, radius: 0.2, start: [0.5, 1.5] }]\n',
  'ros.yaml': 'image: étage 1.pgm\nresolution: 1\norigin: [0, 0, 0.1]\nnegate: 0\nfree_thresh: 0.2\n',
  'étage 1.pgm': 'P2\n3 2\n255\n255 255 0\n255 255 255\n',
  'mask.yaml':
    'image: mask.pgm\nresolution: 1\norigin: [0, 0, 0.1]\nfree_thresh: 0.2\noccupied_thresh: 0.6\n',
  'mask.pgm': 'P2\n3 1\n1\n1 1 0\n',
  'yard.scen': 'version 1\n0\tcôté a.map\t3\t2\t0\t0\t2\t1\t3\n0\tcôté a.map\t3\t2\t1\t0\t0\t1\t2\n',
  'côté a.map': 'type octile\nheight 2\nwidth 3\nmap\n..@\n...\n',
  'lmrp.yaml':
    'map:\n  dimensions: [3, 2]\n  obstacles: [[0, 1]]\nagents:\n  - { name: ü, start: [0, 0], goal: [2, 1] }\n',
  'league.json': json({
    mapFile: 'côté a.map',
    agentFile: 'a.agents',
    taskFile: 'a.tasks',
    teamSize: 2,
    numTasksReveal: 1,
  }),
  'a.agents': '2\n0\n1\n',
  'a.tasks': '# goals\n2\n4\n5\n',
  'on-lif.yaml': onSite('lif.json'),
  'lif.json': json({
    layouts: [{ layoutId: 'L', nodes: [lifNode('Süd', 0), lifNode('b', 4)], edges: [LIF_EDGE] }],
  }),
  'on-graph.yaml': onSite('graph.yaml'),
  'graph.yaml': `levels:
  L1:
    vertices: [[0, 0, { name: Süd, is_charger: true }], [4, 0, { name: b }]]
    lanes: [[0, 1, { speed_limit: 0.5 }], [1, 0, {}]]
`,
  'on-building.yaml': onSite('building.yaml'),
  'building.yaml': `levels:
  L1:
    vertices: [[0, 0, 0, Süd], [40, 0, 0, b], [0, 20, 0, ''], [40, 20, 0, '']]
    lanes: [[0, 1, { bidirectional: [4, true], graph_idx: [2, 0] }]]
    walls: [[2, 3, {}]]
    measurements: [[0, 1, { distance: [3, 4] }]]
`,
  'on-plant.yaml': onSite('plant.xml'),
  'plant.xml': `<?xml version="1.0" encoding="UTF-8"?>
<model name="Yard">
  <point name="Süd" positionX="0" positionY="0" vehicleOrientationAngle="90" type="PARK_POSITION"/>
  <point name="b" positionX="4000" positionY="0"/>
  <path name="p" sourcePoint="Süd" destinationPoint="b" maxVelocity="1000" maxReverseVelocity="500">
    <pathLayout connectionType="BEZIER"><controlPoint x="20" y="-20"/><controlPoint x="60" y="-20"/></pathLayout>
  </path>
  <location name="dock" type="bay"><link point="b"/></location>
</model>
`,
  'plan.json': json({
    version: 1,
    kind: 'run',
    robots: [{ id: 'käfer', until: 4, trajectory: [0, 1].map((t) => ({ t, x: t, y: 1, theta: 0, v: 1 })) }],
    obstacles: [{ id: 'box', from: 1, circle: { center: [3, 3], radius: 1 } }],
  }),
  'own.yaml': 'version: 1\ntitle: Größe\nseeds: 5\n',
  'body.cfg': `[problem]
name = Türe
robot = body.dae
world = body.dae
${['start', 'goal'].map((end) => `${end}.x = 1\n${end}.y = 2\n${end}.theta = 0.5`).join('\n')}
${['x', 'y'].map((axis) => `volume.min.${axis} = -9\nvolume.max.${axis} = 9`).join('\n')}
`,
  'body.dae': collada({ asset: '<unit meter="0.5"/><up_axis>Z_UP</up_axis>' }),
  'body.path': '1 2 0.5\n3 4 -0.5\n',
};

/** For a sample that another names, the one that a user would open. */
const OPENED_BY: Readonly<Partial<Record<string, string>>> = {
  'tasks.csv': 'shapes.yaml',
  ...Object.fromEntries(
    ['ros.yaml', 'étage 1.pgm', 'mask.yaml', 'mask.pgm'].map((name) => [name, 'on-ros.yaml']),
  ),
  'côté a.map': 'yard.scen',
  'a.agents': 'league.json',
  'a.tasks': 'league.json',
  'lif.json': 'on-lif.yaml',
  'graph.yaml': 'on-graph.yaml',
  'building.yaml': 'on-building.yaml',
  'plant.xml': 'on-plant.yaml',
  'body.dae': 'body.cfg',
};

/** Whatever comes of reading a sample as a user would, in a folder that holds them all. */
export async function loadSample(
  name: string,
  at: (name: string) => string,
  options: ReadOptions = {},
): Promise<unknown> {
  const opened = OPENED_BY[name] ?? name;
  const path = at(opened);
  if (opened === 'plan.json') return loadPlan(path, options);
  if (opened === 'body.cfg') return loadRigidProblem(path, options);
  if (opened === 'body.path') return parsePath(await readFile(path), options);
  if (opened !== 'own.yaml') return loadScenario(path, options);
  return loadDocument(path, (root) => [root.get('title').text(), root.get('seeds').number()], options);
}

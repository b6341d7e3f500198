import { crc32, deflateSync } from 'node:zlib';

/** Files by name. The first is the one to open. */
type Files = Record<string, string | Uint8Array>;

export interface Input {
  readonly name: string;
  readonly usual: number;
  readonly files: (count: number) => Files;
}

const ROBOT = { id: 'r', radius: 0.3, start: [1, 1] };

/** One kind of input for each limit, in any size. */
export const INPUTS: readonly Input[] = [
  {
    name: 'Robots, JSON',
    usual: 1000,
    files: (count) => scenario(count, { robots: times(count, robotAmong(count)) }),
  },
  { name: 'Robots, YAML', usual: 1000, files: (count) => yamlFleet(count, 'radius: 0.3') },
  { name: 'YAML aliases', usual: 1000, files: (count) => yamlFleet(count, '<<: *usual') },
  { name: 'Levels of nesting, 500 times', usual: 9, files: nestedPlan },
  { name: 'Map cells, PGM', usual: 2e6, files: (count) => rosMap(count, pgmOf) },
  { name: 'Map cells, PNG', usual: 2e6, files: (count) => rosMap(count, pngOf) },
  { name: 'Robot radii across a map', usual: 1e4, files: (count) => scenario((0.3 * count) ** 2 / 4, {}) },
  { name: 'Vertices of obstacles', usual: 10_000, files: boxes },
  { name: 'Vertices of one polygon', usual: 2000, files: comb },
  { name: 'Stations, YAML', usual: 1000, files: stations },
  { name: 'Tasks, CSV', usual: 10_000, files: tasks },
  { name: 'Events', usual: 1000, files: events },
  { name: 'Nodes of lanes, a robot on every tenth', usual: 2000, files: lanes },
  { name: 'Nodes of a LIF site', usual: 1000, files: lifSite },
  { name: 'Points of an openTCS site, XML', usual: 1000, files: plant },
  { name: 'Mesh triangles, XML', usual: 10_000, files: mesh },
  { name: 'Knots of a plan', usual: 50_000, files: plan },
];

function times<Item>(count: number, make: (at: number) => Item): Item[] {
  return Array.from({ length: count }, (_, at) => make(at));
}

/** Places 2 m apart, row by row in a square. */
function placeOf(at: number, count: number): number[] {
  const columns = Math.ceil(Math.sqrt(count));
  return [1 + 2 * (at % columns), 1 + 2 * Math.floor(at / columns)];
}

function boundsFor(places: number): number[] {
  const side = 2 * Math.ceil(Math.sqrt(places)) + 2;
  return [0, 0, side, side];
}

function robotAmong(count: number): (at: number) => object {
  return (at) => ({
    id: `r${at}`,
    radius: 0.3,
    start: placeOf(at, count),
    goal: placeOf(count - 1 - at, count),
  });
}

function scenario(places: number, keys: object): Files {
  return {
    'scenario.json': JSON.stringify({ map: { bounds: boundsFor(places) }, robots: [ROBOT], ...keys }),
  };
}

function yamlScenario(places: number, lines: readonly string[]): Files {
  return { 'scenario.yaml': [`map: { bounds: [${boundsFor(places).join()}] }`, ...lines].join('\n') };
}

function yamlFleet(count: number, size: string): Files {
  const robots = times(count, (at) => `- { ${size}, id: r${at}, start: [${placeOf(at, count).join()}] }`);
  return yamlScenario(count, ['defaults: &usual { radius: 0.3 }', 'robots:', ...robots]);
}

function stations(count: number): Files {
  const places = times(count, (at) => `  s${at}: [${placeOf(at, count).join()}]`);
  return yamlScenario(count, [`robots: [${JSON.stringify(ROBOT)}]`, 'stations:', ...places]);
}

function nestedPlan(depth: number): Files {
  const lists = times(500, (at) => `note${at}: ${'['.repeat(depth)}${']'.repeat(depth)}`);
  return { 'plan.yaml': ['robots: []', ...lists].join('\n') };
}

/** Racks of 20 by 100 pixels. */
function rosMap(cells: number, encode: (rows: Buffer[]) => Buffer): Files {
  const side = Math.round(Math.sqrt(cells));
  const [aisle, racks] = [false, true].map((hasRacks) =>
    Buffer.from(times(side, (column) => (hasRacks && column % 60 >= 40 ? 0 : 254))),
  );
  return {
    ...scenario(1, { map: 'map.yaml' }),
    'map.yaml': 'image: image\nresolution: 0.05\norigin: [0, 0, 0]\nfree_thresh: 0.2',
    image: encode(times(side, (row) => (row % 150 < 50 ? aisle : racks))),
  };
}

function pgmOf(rows: Buffer[]): Buffer {
  return Buffer.concat([Buffer.from(`P5 ${rows.length} ${rows.length} 255\n`), ...rows]);
}

function pngOf(rows: Buffer[]): Buffer {
  const word = (value: number): Buffer => Buffer.from(Uint32Array.of(value).buffer).reverse();
  const chunks = {
    IHDR: Buffer.concat([word(rows.length), word(rows.length), Buffer.of(8, 0, 0, 0, 0)]),
    IDAT: deflateSync(Buffer.concat(rows.flatMap((row) => [Buffer.of(0), row]))),
    IEND: Buffer.of(),
  };
  const parts = Object.entries(chunks).flatMap(([type, data]) => {
    const named = Buffer.concat([Buffer.from(type), data]);
    return [word(data.length), named, word(crc32(named))];
  });
  return Buffer.concat([Buffer.from('\x89PNG\r\n\x1a\n', 'latin1'), ...parts]);
}

function boxes(vertices: number): Files {
  const count = vertices / 4;
  const obstacles = times(count, (at) => {
    const [x, y] = placeOf(at, count);
    return { polygon: times(4, (corner) => [x + (corner % 3 ? 1.5 : 0.5), y + (corner > 1 ? 1.5 : 0.5)]) };
  });
  return scenario(count, { map: { bounds: boundsFor(count), obstacles } });
}

/** The outline of racks that all stand against one wall. */
function comb(vertices: number): Files {
  const teeth = times(vertices - 2, (at) => [at % 4 === 0 || at % 4 === 3 ? 4 : 20, Math.floor(at / 2)]);
  const polygon = [...teeth, [3, vertices / 2], [3, 0]];
  return scenario(1, { map: { bounds: [0, 0, 30, vertices / 2], obstacles: [{ polygon }] } });
}

function tasks(count: number): Files {
  return {
    ...scenario(4, { stations: { a: [1, 1], b: [3, 3] }, tasks: 'tasks.csv' }),
    'tasks.csv': ['id;pickup;dropoff;release', ...times(count, (at) => `t${at};a;b;${at},5`)].join('\n'),
  };
}

function events(count: number): Files {
  const robots = times(count / 2, robotAmong(count));
  const list = times(count, (at) => ({ at, [at % 2 ? 'repair' : 'breakDown']: `r${at >> 1}` }));
  return scenario(count, { robots, events: list });
}

function lanes(count: number): Files {
  const nodes = Object.fromEntries(times(count, (at) => [`n${at}`, placeOf(at, count)]));
  const edges = times(count - 1, (at) => ({ from: `n${at}`, to: `n${at + 1}`, twoWay: true }));
  const robots = times(count / 10, (at) => ({
    ...ROBOT,
    id: at,
    start: `n${10 * at}`,
    goal: placeOf(10 * at + 1, count),
  }));
  return scenario(count, { lanes: { nodes, edges }, robots });
}

/** A ring of one-way lanes, 2 m each. */
function ringPlace(at: number, count: number): number[] {
  return [Math.cos, Math.sin].map((wave) => (count / Math.PI) * wave((2 * Math.PI * at) / count));
}

function lifSite(count: number): Files {
  const nodes = times(count, (at) => {
    const [x, y] = ringPlace(at, count);
    return { nodeId: at, nodePosition: { x, y } };
  });
  const edges = times(count, (at) => ({ edgeId: at, startNodeId: at, endNodeId: (at + 1) % count }));
  return { 'site.json': JSON.stringify({ layouts: [{ layoutId: 'hall', nodes, edges }] }) };
}

function plant(count: number): Files {
  const elements = times(count, (at) => {
    const [x, y] = ringPlace(at, count).map((metres) => Math.round(1000 * metres));
    const ends = `sourcePoint="${at}" destinationPoint="${(at + 1) % count}"`;
    return `<point name="${at}" positionX="${x}" positionY="${y}"/><path name="${at}" ${ends} maxVelocity="900"/>`;
  });
  return { 'site.xml': `<model>${elements.join('\n')}</model>` };
}

function mesh(triangles: number): Files {
  const corners = times(triangles + 2, (at) => `${at} ${at % 2} 0`);
  const faces = times(triangles, (at) => `${at} ${at + 1} ${at + 2}`);
  const text = `<COLLADA><geometry id="shape"><mesh>
    <source id="points"><float_array id="numbers">${corners.join(' ')}</float_array>
    <technique_common><accessor source="#numbers" count="${corners.length}" stride="3"/></technique_common></source>
    <triangles><input semantic="POSITION" source="#points"/><p>${faces.join(' ')}</p></triangles></mesh></geometry>
    <visual_scene id="all"><instance_geometry url="#shape"/></visual_scene>
    <scene><instance_visual_scene url="#all"/></scene></COLLADA>`;
  return { 'mesh.dae': text };
}

function plan(knots: number): Files {
  const trajectory = times(100, (t) => ({ t, x: t / 7, y: t / 3, theta: 0.5, v: 1 }));
  return { 'plan.json': JSON.stringify({ robots: times(knots / 100, (id) => ({ id, trajectory })) }) };
}

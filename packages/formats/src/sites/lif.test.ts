import { describe, expect, it } from 'vitest';
import { loadSite } from '../testing/sites.js';

function node(nodeId: string, x: number | string, y: number, ...uses: object[]): object {
  return { nodeId, mapId: '', nodePosition: { x, y }, vehicleTypeNodeProperties: uses };
}

function edge(ends: string, ...uses: object[]): object {
  const vehicleTypeEdgeProperties = uses.map((use) => ({ vehicleTypeId: 'tug', ...use }));
  return { edgeId: ends.toUpperCase(), startNodeId: ends[0], endNodeId: ends[1], vehicleTypeEdgeProperties };
}

function lif(...layouts: object[]): string {
  return JSON.stringify({
    layouts: layouts.map((layout) => ({ layoutId: 'hall', nodes: NODES, ...layout })),
  });
}

const NODES = [node('a', 0, 0), node('b', '2.0', 2), node('c', 6, 2)];
const FORK = { vehicleTypeId: 'fork' };
const MIXED = lif({
  edges: [edge('ab', { maxSpeed: '0.8' }, { ...FORK, maxSpeed: 0.5 }), edge('ba', {}, FORK), edge('bc', {})],
});
const QUARTER_CIRCLE = {
  degree: 2,
  knotVector: [0, 0, 0, 1, 1, 1],
  controlPoints: [
    { x: 0, y: 0 },
    { x: 2, y: 0, weight: Math.SQRT1_2 },
    { x: 2, y: 2 },
  ],
};

describe('a LIF file', () => {
  it('gives the lanes of the vehicle type with most, and says so', async () => {
    const { ways, lanes, notices } = await loadSite(MIXED);
    expect(ways).toEqual(['AB: a > b', 'BA: b > a', 'BC: b > c']);
    expect(lanes?.lanes.map(({ maxSpeed }) => maxSpeed)).toEqual([0.8, undefined, undefined]);
    expect(notices).toEqual([expect.stringMatching(/vehicleType "tug" is used.*Others: fork/)]);
  });

  it('gives the lanes of a chosen type', async () => {
    const { ways, notices } = await loadSite(MIXED, { lanes: { vehicleType: 'fork' } });
    expect({ ways, notices }).toEqual({ ways: ['AB: a > b', 'BA: b > a'], notices: [] });
  });

  it("bars each robot of a mixed fleet from the other types' lanes", async () => {
    const { lanes } = await loadSite(MIXED, {
      lanes: { vehicleType: { fork: ['f'], tug: ['t'] } },
      robots: [
        { id: 'f', start: 'a' },
        { id: 't', start: 'c' },
      ],
    });
    expect(lanes?.lanes).toEqual([
      { id: 'AB', from: 0, to: 1, maxSpeed: 0.5 },
      { id: 'BA', from: 1, to: 0 },
      { id: 'BC', from: 1, to: 2, barred: ['f'] },
    ]);
  });

  it('keeps a type off an edge whose node is not for it', async () => {
    const nodes = NODES.with(2, node('c', 6, 2, FORK));
    const { ways } = await loadSite(lif({ nodes, edges: [edge('ab', {}), edge('bc', {})] }));
    expect(ways).toEqual(['AB: a > b']);
  });

  it('joins the layouts of a level, and leaves out the edges to other levels', async () => {
    const { ways, notices } = await loadSite(
      lif(
        { layoutLevelId: '0', edges: [edge('ad', {}), edge('ae', {})] },
        { layoutLevelId: '0', nodes: [node('d', 0, 5)], edges: [edge('da', {})] },
        { layoutLevelId: '1', nodes: [node('e', 0, 0)] },
      ),
    );
    expect(ways).toEqual(['AD: a > d', 'DA: d > a']);
    expect(notices).toEqual(['Edges between levels are left out ("AE").']);
  });

  it.each([1, 3])(
    'follows a weighted curve to within a centimetre, if drawn at %d times its size',
    async (size) => {
      const controlPoints = QUARTER_CIRCLE.controlPoints.map((point) => ({
        ...point,
        x: size * point.x,
        y: size * point.y,
      }));
      const { lanes, notices } = await loadSite(
        lif({ edges: [edge('ab', { trajectory: { ...QUARTER_CIRCLE, controlPoints } })] }),
      );
      const line = [[0, 0], ...(lanes?.lanes[0].via ?? []), [2, 2]];
      for (const [at, [x, y]] of line.slice(1).entries()) {
        expect(Math.hypot(x, y - 2)).toBeCloseTo(2, 9);
        expect(Math.hypot((x + line[at][0]) / 2, (y + line[at][1]) / 2 - 2)).toBeGreaterThan(1.99);
      }
      expect(notices).toHaveLength(size === 1 ? 0 : 1);
    },
  );

  it('finds stations by their first node on a lane, and chargers by their actions', async () => {
    const charging = { vehicleTypeId: 'tug', theta: 1, actions: [{ actionType: 'startCharging' }] };
    const { stations } = await loadSite(
      lif({
        nodes: NODES.with(0, node('a', 0, 0, charging)),
        edges: [edge('ab', {})],
        stations: [{ stationId: 'rack', interactionNodeIds: ['c', 'b'] }],
      }),
    );
    expect(stations).toEqual([
      { name: 'rack', node: 'b', x: 2, y: 2 },
      { name: 'a', node: 'a', x: 0, y: 0, theta: 1, role: 'charger' },
    ]);
  });

  it.each([
    [
      lif({ edges: [edge('ax', {})] }),
      {},
      /site:1: layouts\[0\].edges\[0\].endNodeId must be the id of a node/,
    ],
    [lif({ nodes: [...NODES, node('a', 1, 1)] }), {}, /nodeId repeats "a"/],
    [lif({ nodes: [node('a', '1,5', 0)] }), {}, /x is "1,5", whose comma/],
    [
      lif({ edges: [edge('ab', { trajectory: { ...QUARTER_CIRCLE, knotVector: [0, 1] } })] }),
      {},
      /must be 6 numbers/,
    ],
    [lif({}), {}, /no lane that a robot may drive/],
    [MIXED, { vehicleType: 'van' }, /scenario.json:1: lanes.vehicleType names "van".*tug, fork/],
    [MIXED, { vehicleType: { tug: [] } }, /does not list robot "r"/],
    [MIXED, { graph: 0 }, /lanes.graph chooses nothing/],
    [MIXED, { levle: 0 }, /Did you mean "level"/],
  ])('refuses what cannot be meant, case %#', async (text, lanes, words) => {
    await expect(loadSite(text, { lanes })).rejects.toThrow(words);
  });
});

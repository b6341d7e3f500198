import { describe, expect, it } from 'vitest';
import { defineLanes } from './define-lanes.js';
import { defineScenario } from './define-scenario.js';
import { Field } from './field.js';
import type { ScenarioSpec } from './scenario-spec.js';

const nodes = { a: [0, 0], b: [0, 4], twin: [0, 4], 7: [3, 4] };
const edges = [
  {
    from: 'a',
    to: 'b',
    twoWay: true,
    via: [
      [0, 1],
      [1, 2],
    ],
    maxSpeed: 0.5,
  },
  { from: 'twin', to: 7, id: 'spur' },
];
const site = { lanes: { nodes, edges }, defaults: { radius: 0.5 }, robots: [{ id: 'r', start: 'a' }] };
const withEdge = (edge: object): object => ({ lanes: { nodes, edges: [...edges, edge] } });

const lanesOf = (lanes: object) => defineLanes(new Field({ lanes }).get('lanes'));

describe('defineLanes', () => {
  it('makes two lanes of one id from a two-way edge', () => {
    expect(lanesOf({ nodes, edges }).lanes).toEqual([
      {
        id: 'a-b',
        from: 1,
        to: 2,
        via: [
          [0, 1],
          [1, 2],
        ],
        maxSpeed: 0.5,
      },
      {
        id: 'a-b',
        from: 2,
        to: 1,
        via: [
          [1, 2],
          [0, 1],
        ],
        maxSpeed: 0.5,
      },
      { id: 'spur', from: 3, to: 0 },
    ]);
  });

  it('takes a ready-made graph, and checks it', () => {
    const graph = lanesOf({ nodes, edges });
    expect(defineScenario({ ...site, lanes: graph }).lanes).toEqual(graph);
    expect(() => lanesOf({ ...graph, lanes: [{ id: 'x', from: 0, to: 4 }] })).toThrow(
      "lanes.lanes[0].to must be a node's place in the list, not 4.",
    );
  });
});

describe('a scenario with lanes', () => {
  it('needs no map', () => {
    expect(defineScenario(site).map).toEqual({
      kind: 'shapes',
      bounds: [-1.5, -1.5, 4.5, 5.5],
      obstacles: [],
    });
  });

  it('takes places by id, with or without a heading, or by position', () => {
    const { robots, stations } = defineScenario({
      ...site,
      robots: [
        { id: 'r', start: 'a', goal: ['twin', 2] },
        { id: 's', start: [3.0004, 4] },
      ],
      stations: { end: 7 },
    });
    expect(robots[0].start).toEqual({ x: 0, y: 0, theta: Math.PI / 2, node: 'a' });
    expect(robots[0].goal).toEqual({ x: 0, y: 4, theta: 2, node: 'twin' });
    expect(robots[1].start).toEqual({ x: 3, y: 4, theta: 0 });
    expect(stations).toEqual([{ name: 'end', x: 3, y: 4, node: '7' }]);
  });

  it.each<[object, string]>([
    [
      { stations: { s: [0.3, 0] } },
      'stations.s at (0.3, 0) is on no node of the lanes. The nearest is "a" at (0, 0), 0.3 m away.',
    ],
    [{ robots: [{ id: 'r', start: 'twon' }] }, 'robots[0].start cannot be "twon". Did you mean "twin"?'],
    [{ robots: [{ id: 'r', start: ['a', 1, 2] }] }, "robots[0].start must be a node's id, [id, heading]"],
    [withEdge({ from: 'a', to: 'twinn' }), 'lanes.edges[2].to cannot be "twinn"'],
    [withEdge({ from: 'a', to: 'b' }), 'lanes.edges[2] repeats the id "a-b"'],
    [withEdge({ from: 'a', to: 'a' }), 'leads from "a" to itself'],
    [withEdge({ from: 'a', to: 7, maxSpeed: 0 }), 'lanes.edges[2].maxSpeed must be a number above 0'],
    [withEdge({ from: 'a', to: 7, barred: ['nobody'] }), 'lanes.edges[2].barred[0] must be one of r'],
    [withEdge({ from: 'a', to: 7, two_way: true }), 'Did you mean "twoWay"?'],
    [{ lanes: { nodes: {}, edges: [] } }, 'lanes.nodes is empty'],
  ])('refuses %j', (change, message) => {
    expect(() => defineScenario({ ...site, ...change } satisfies ScenarioSpec)).toThrow(message);
  });
});

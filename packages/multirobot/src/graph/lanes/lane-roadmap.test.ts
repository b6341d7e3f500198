import { bodyOf, indexFloor, motionLength, type RobotSpec, type ScenarioSpec } from '@fleetweave/core';
import { describe, expect, it } from 'vitest';
import { asciiLanes, onLanes } from '../../testing/ascii-lanes.js';
import { laneKindOf, laneRoadmap, type LaneRoadmap } from './lane-roadmap.js';

const CORNER = asciiLanes(`
A->-B
    |
    C`);
const LONG: RobotSpec = {
  footprint: [
    [1, 0.3],
    [-1, 0.3],
    [-1, -0.3],
    [1, -0.3],
  ],
  drive: 'differential',
};

function roadmapFor(spec: RobotSpec, rest: Partial<ScenarioSpec> = {}): LaneRoadmap {
  const { lanes = { nodes: [], lanes: [] }, map, robots } = onLanes(CORNER, 'AC', spec, rest);
  return laneRoadmap(lanes, indexFloor(map), robots[0], bodyOf(robots[0]), [robots[0].start]);
}

function edgesOf(roadmap: LaneRoadmap): string[] {
  const { sources, targets } = roadmap;
  return Array.from(
    targets,
    (to, edge) =>
      `${roadmap.nodeOf(sources[edge]).id}${roadmap.nodeOf(to).id} ${roadmap.laneOf(edge)?.id ?? 'turn'}`,
  ).sort();
}

describe('laneRoadmap', () => {
  it('gives a disc one node for each node, and one edge for each lane', () => {
    const roadmap = roadmapFor({});
    expect(edgesOf(roadmap)).toEqual(['AB A-B', 'BC B-C', 'CB B-C']);
    expect(roadmap.nodesAt({ x: 4, y: 3, theta: 1 }).map((node) => roadmap.nodeOf(node).id)).toEqual(['B']);
  });

  it('gives a polygon a node for each heading, and turns as edges', () => {
    const roadmap = roadmapFor(LONG);
    expect(roadmap.nodesAt({ x: 4, y: 3 })).toHaveLength(4);
    expect(roadmap.nodesAt({ x: 4, y: 3, theta: -Math.PI })).toHaveLength(1);
    expect(edgesOf(roadmap).filter((edge) => edge.startsWith('AB'))).toHaveLength(2);
    const turns = [...roadmap.targets.keys()].filter((edge) => !roadmap.laneOf(edge));
    expect(turns.flatMap((edge) => roadmap.pathOf(edge) ?? []).map(motionLength)).toEqual(Array(24).fill(0));
  });

  it('leaves out the turns for which walls leave no room', () => {
    const map = { bounds: [-2, -1, 6, 6], obstacles: [{ circle: { center: [0, 3.8], radius: 0.2 } }] };
    expect(edgesOf(roadmapFor(LONG, { map }))).not.toContain('AA turn');
  });

  it('gives a car no turns, and no edges backwards if it cannot reverse', () => {
    expect(edgesOf(roadmapFor({ drive: 'car', minTurnRadius: 1, reverse: false }))).toEqual([
      'AB A-B',
      'BC B-C',
      'CB B-C',
    ]);
  });

  it('is shared only by robots that the same lanes are barred to', () => {
    const edges = [{ from: 'A', to: 'B', barred: ['a', 'b'] }];
    const { lanes = { nodes: [], lanes: [] }, robots } = onLanes({ ...CORNER, edges }, 'A B C');
    const [a, b, c] = robots.map((robot) => laneKindOf(lanes, robot));
    expect([a === b, a === c]).toEqual([true, false]);
  });
});

import { indexFloor, type FloorMap, type LaneGraph, type Point } from '@fleetweave/core';
import { indexPoints, LANE_PLAY, lineOf, norm, pointSegmentDistanceSquared } from '@fleetweave/core/internal';
import type { PointIndex } from '@fleetweave/core/internal';

interface SurveyedLane {
  readonly to: number;
  /** How many robots stand in the way. */
  robots: number;
}

/** Where on a site's lanes a disc can go. Nodes are places in the graph's list. */
export class LaneSurvey {
  private readonly onwards: SurveyedLane[][];
  private readonly backwards: SurveyedLane[][];
  /** How far apart two robots must be. */
  private readonly gap: number;
  private readonly index: PointIndex;
  /** For each node, the ways that a robot on it stands in. */
  private readonly passing: SurveyedLane[][];

  constructor(
    private readonly graph: LaneGraph,
    map: FloorMap | undefined,
    radius: number,
  ) {
    const floor = map && indexFloor(map);
    this.gap = 2 * radius + LANE_PLAY;
    this.onwards = graph.nodes.map(() => []);
    this.backwards = graph.nodes.map(() => []);
    this.passing = graph.nodes.map(() => []);
    this.index = indexPoints(graph.nodes.flatMap(({ x, y }) => [x, y]));
    for (const lane of graph.lanes) {
      const line = lineOf(graph, lane);
      if (floor && piecesOf(line).some(([a, b]) => !floor.isCapsuleFree(...a, ...b, radius))) continue;
      const way = { to: lane.to, robots: 0 };
      this.onwards[lane.from].push(way);
      this.backwards[lane.to].push({ to: lane.from, robots: 0 });
      for (const node of this.nodesBeside(line)) this.passing[node].push(way);
    }
  }

  /** The largest set of nodes that can all be reached from one another, by Kosaraju's two searches. */
  largestCircuit(): number[] {
    const isSeen = this.onwards.map(() => false);
    const finished: number[] = [];
    for (const root of this.onwards.keys()) {
      const stack = isSeen[root] ? [] : [root];
      while (stack.length > 0) {
        const node = stack[stack.length - 1];
        isSeen[node] = true;
        const way = this.onwards[node].find(({ to }) => !isSeen[to]);
        if (way) stack.push(way.to);
        else finished.push(...stack.splice(-1));
      }
    }
    const taken = new Set<number>();
    let largest: number[] = [];
    for (const root of finished.reverse()) {
      if (taken.has(root)) continue;
      const circuit = flood(root, this.backwards, ({ to }) => !taken.has(to));
      for (const node of circuit) taken.add(node);
      if (circuit.length > largest.length) largest = circuit;
    }
    return largest;
  }

  /** Puts a robot on a node, or with -1 takes it off. */
  stand(node: number, robots: 1 | -1): void {
    for (const way of this.passing[node]) way.robots += robots;
  }

  /** The nodes that a robot can get to past those that stand, nearest first. */
  reach(start: number): number[] {
    return flood(start, this.onwards, ({ robots }) => robots === 0);
  }

  /** Whether a node has one neighbour only, so that a robot on it blocks no way through. */
  isDeadEnd(node: number): boolean {
    return new Set([...this.onwards[node], ...this.backwards[node]].map(({ to }) => to)).size === 1;
  }

  /** The nodes on which a robot would touch one on this line. */
  nodesBeside(line: readonly Point[]): Set<number> {
    const near = piecesOf(line).flatMap(([a, b]) =>
      this.index
        .within((a[0] + b[0]) / 2, (a[1] + b[1]) / 2, norm(b[0] - a[0], b[1] - a[1]) / 2 + this.gap)
        .filter((node) => pointSegmentDistanceSquared(...this.placeOf(node), ...a, ...b) < this.gap ** 2),
    );
    return new Set(near);
  }

  placeOf(node: number): Point {
    const { x, y } = this.graph.nodes[node];
    return [x, y];
  }
}

/** A line of one point is one piece of no length. */
function piecesOf(line: readonly Point[]): [Point, Point][] {
  return line.length === 1 ? [[line[0], line[0]]] : line.slice(1).map((point, at) => [line[at], point]);
}

function flood(
  start: number,
  ways: readonly SurveyedLane[][],
  isOpen: (way: SurveyedLane) => boolean,
): number[] {
  const reached = new Set([start]);
  for (const node of reached) {
    for (const way of ways[node]) if (!reached.has(way.to) && isOpen(way)) reached.add(way.to);
  }
  return [...reached];
}

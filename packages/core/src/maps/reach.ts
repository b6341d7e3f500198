/**
 * A proof that no path exists, by approximate cell decomposition (Brooks and Lozano-Pérez, 1985; Zhang,
 * Kim and Manocha, 2008). Wherever a body goes, a disc inside it goes too. A cell is blocked only if that
 * disc fits nowhere in it, so a flood through all the other cells covers every path there is.
 */
import FlatQueue from 'flatqueue';
import type { Body } from '../bodies/body.js';
import { norm, type Pose } from '../geometry/plane.js';
import type { Goal } from '../model/robot.js';
import type { Search } from '../search.js';
import type { Floor } from './floor.js';
import { CellTree, halfDiagonal, type Cell } from './reach-cells.js';
import { inscribedCircle, type Circle } from './reach-circle.js';

/** How hard `proveOutOfReach` tries. */
export interface ReachOptions {
  /** How many cells may be made or searched from before giving up; 600,000 by default. */
  readonly maxCells?: number;
}

/** Cells are not split below this half side, in metres. */
const FINEST_CELL = 1e-8;
const CELLS_IN_A_SLICE = 512;
const PROGRESS = { stage: 'looking for a passage' };

/** True only with a proof that the body cannot get from start to goal. False says nothing. */
export function* proveOutOfReach(
  floor: Floor,
  body: Body,
  start: Pose,
  goal: Goal,
  { maxCells = 600_000 }: ReachOptions = {},
): Search<boolean> {
  const largest = inscribedCircle(body);
  const discs = [largest];
  // With a free heading, a disc off the reference point may end anywhere on a ring, even one that crosses a wall.
  if (goal.theta === undefined && largest.radius > body.innerRadius && body.innerRadius > 0) {
    discs.push({ x: 0, y: 0, radius: body.innerRadius });
  }
  for (const disc of discs) {
    const tree = new CellTree(floor, disc.radius);
    const [from, to] = [start, goal].map((place) => placesOf(disc, place, tree));
    if (yield* areCutOff(tree, from, to, maxCells / discs.length)) return true;
  }
  return false;
}

/** The ring on which the centre of the disc lies, in the tree's frame: a single point if the heading is known. */
function placesOf(disc: Circle, { x, y, theta }: Goal, { middleX, middleY }: CellTree): Circle {
  if (theta === undefined) return { x: x - middleX, y: y - middleY, radius: norm(disc.x, disc.y) };
  return {
    x: x - middleX + Math.cos(theta) * disc.x - Math.sin(theta) * disc.y,
    y: y - middleY + Math.sin(theta) * disc.x + Math.cos(theta) * disc.y,
    radius: 0,
  };
}

/** Floods from both ends, so that the smaller side sets the cost. Where they meet, it looks closer and floods again. */
function* areCutOff(tree: CellTree, from: Circle, to: Circle, maxWork: number): Search<boolean> {
  let nextYield = CELLS_IN_A_SLICE;
  while (true) {
    const outward = new Flood(tree, from, to);
    const inward = new Flood(tree, to, from);
    let [flood, other] = [outward, inward];
    let meeting = outward.begin(inward) ?? inward.begin(outward);
    while (!meeting) {
      if (flood.isDry) return true;
      if (tree.work > maxWork) return false;
      meeting = flood.spread(other);
      [flood, other] = [other, flood];
      if (tree.work < nextYield) continue;
      nextYield = tree.work + CELLS_IN_A_SLICE;
      yield PROGRESS;
    }
    const [first, second] = meeting[0].flood === outward ? meeting : meeting.toReversed();
    const doubtful = doubtfulCells(tree, from, [...trail(first).reverse(), ...trail(second)], to);
    if (doubtful.length === 0 || tree.work > maxWork) return false;
    for (const [at, cell] of doubtful.entries()) {
      tree.split(cell);
      if (at % CELLS_IN_A_SLICE === 0) yield PROGRESS;
    }
  }
}

/** Two cells that touch, one from each flood; or one cell twice, which holds both ends. */
type Meeting = readonly [Cell, Cell];

class Flood {
  private readonly frontier = new FlatQueue<Cell>();

  constructor(
    private readonly tree: CellTree,
    private readonly source: Circle,
    private readonly target: Circle,
  ) {}

  get isDry(): boolean {
    return this.frontier.length === 0;
  }

  begin(other: Flood): Meeting | undefined {
    const { x, y, radius } = this.source;
    const isOnRing = (cell: Cell): boolean =>
      Math.abs(norm(cell.x - x, cell.y - y) - radius) <= 1.001 * halfDiagonal(cell);
    for (const cell of this.tree.openLeaves(isOnRing)) {
      if (cell.flood === other) return [cell, cell];
      this.enter(cell, undefined);
    }
    return undefined;
  }

  spread(other: Flood): Meeting | undefined {
    const cell = this.frontier.pop();
    if (!cell) return undefined;
    for (const neighbour of this.tree.neighbours(cell)) {
      if (neighbour.flood === other) return [cell, neighbour];
      if (neighbour.flood !== this) this.enter(neighbour, cell);
    }
    return undefined;
  }

  /** Cells with room at their centre come first, towards the target; then the others, the least cramped first. */
  private enter(cell: Cell, previous: Cell | undefined): void {
    cell.flood = this;
    cell.previous = previous;
    const nearness = 1 / (1 + norm(cell.x - this.target.x, cell.y - this.target.y));
    this.frontier.push(cell, cell.room >= 0 ? -nearness : -cell.room);
  }
}

function trail(last: Cell): Cell[] {
  const cells: Cell[] = [];
  for (let cell: Cell | undefined = last; cell; cell = cell.previous) cells.push(cell);
  return cells;
}

/** The cells of a chain through which the disc cannot simply slide from centre to centre. */
function doubtfulCells(tree: CellTree, from: Circle, chain: readonly Cell[], to: Circle): Cell[] {
  const stops = [nearestOn(from, chain[0]), ...chain, nearestOn(to, chain[chain.length - 1])];
  const isOpen = stops.slice(1).map((stop, at) => tree.canSlide(stops[at], stop));
  return chain.filter(
    (cell, at) =>
      !(isOpen[at] && isOpen[at + 1]) && cell.room < halfDiagonal(cell) && cell.halfSide > FINEST_CELL,
  );
}

function nearestOn(ring: Circle, cell: Cell): { x: number; y: number } {
  const angle = Math.atan2(cell.y - ring.y, cell.x - ring.x);
  return { x: ring.x + ring.radius * Math.cos(angle), y: ring.y + ring.radius * Math.sin(angle) };
}

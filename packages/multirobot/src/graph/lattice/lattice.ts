import type { Floor, FloorMap, Point, Search } from '@fleetweave/core';
import { norm } from '@fleetweave/core/internal';
import { frameFor, type Frame } from './lattice-frame.js';
import { nearestWall } from '../../model/walls.js';

/** The eight directions, counter-clockwise from along a row. */
const COLUMN_STEPS = [1, 1, 0, -1, -1, -1, 0, 1];
const ROW_STEPS = [0, 1, 1, 1, 0, -1, -1, -1];

/**
 * An eight-connected lattice of the places where a disc fits. It runs along the map's walls, a node that
 * falls just too near a wall moves away from it, and those at a tight door line up with its middle, so
 * that doors and lanes are found at any angle.
 */
export class Lattice {
  readonly frame: Frame;
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** A bit for each direction in which the disc can slide to the next node. */
  readonly links: Uint8Array;
  /** What each direction adds to a node's number. */
  readonly nodeSteps: Int32Array;
  private readonly clearance: Float32Array;
  /** Links that a wall blocks though both ends are free, each as `8 * node + direction`. */
  private readonly blockedLinks: number[] = [];

  private constructor(
    map: FloorMap,
    private readonly floor: Floor,
    readonly radius: number,
  ) {
    const { columns, rows } = (this.frame = frameFor(map, radius));
    this.x = new Float64Array(columns * rows);
    this.y = new Float64Array(columns * rows);
    this.links = new Uint8Array(columns * rows);
    this.clearance = new Float32Array(columns * rows);
    this.nodeSteps = Int32Array.from(
      COLUMN_STEPS,
      (step, direction) => step + ROW_STEPS[direction] * columns,
    );
  }

  static *build(map: FloorMap, floor: Floor, radius: number): Search<Lattice> {
    const lattice = new Lattice(map, floor, radius);
    const { columns, rows } = lattice.frame;
    // The outermost ring stays empty, so that a node's neighbours need no bounds check.
    for (let row = 1; row < rows - 1; row++) {
      for (let column = 1; column < columns - 1; column++) lattice.addNode(column, row);
      if (row % 8 === 0) yield { stage: 'laying a lattice', done: row, total: rows };
    }
    yield* lattice.threadDoors();
    return lattice;
  }

  /** Writes the linked nodes of a square about a point into `nodes`. */
  nodesNear(x: number, y: number, range: number, nodes: number[] = []): number[] {
    const { origin, angle, spacing, columns, rows } = this.frame;
    const dx = (x - origin[0]) / spacing;
    const dy = (y - origin[1]) / spacing;
    const column = dx * Math.cos(angle) + dy * Math.sin(angle);
    const row = dy * Math.cos(angle) - dx * Math.sin(angle);
    const reach = range / spacing + 0.5;
    const lastRow = Math.min(rows - 1, row + reach);
    const lastColumn = Math.min(columns - 1, column + reach);
    nodes.length = 0;
    for (let r = Math.max(0, Math.ceil(row - reach)); r <= lastRow; r++) {
      for (let c = Math.max(0, Math.ceil(column - reach)); c <= lastColumn; c++) {
        if (this.links[r * columns + c] !== 0) nodes.push(r * columns + c);
      }
    }
    return nodes;
  }

  /** The direction nearest to a vector. */
  directionOf(dx: number, dy: number): number {
    return Math.round((Math.atan2(dy, dx) - this.frame.angle) / (Math.PI / 4)) & 7;
  }

  private addNode(column: number, row: number): void {
    const { floor, radius, clearance, x, y } = this;
    const { origin, angle, spacing, columns } = this.frame;
    const node = row * columns + column;
    x[node] = origin[0] + spacing * (column * Math.cos(angle) - row * Math.sin(angle));
    y[node] = origin[1] + spacing * (column * Math.sin(angle) + row * Math.cos(angle));
    let room = floor.clearance(x[node], y[node], radius + spacing);
    if (room < radius && room > Math.max(0, radius - 0.55 * spacing)) room = this.moveOffWall(node);
    if (room < radius) return;
    clearance[node] = room;
    for (let direction = 4; direction < 8; direction++) this.link(node, direction);
  }

  private link(node: number, direction: number): void {
    const { floor, radius, clearance, links, x, y } = this;
    const other = node + this.nodeSteps[direction];
    if (clearance[other] === 0) return;
    const halfLength = norm(x[other] - x[node], y[other] - y[node]) / 2;
    const isRoomy = Math.min(clearance[node], clearance[other]) > 1.001 * norm(radius, halfLength);
    if (isRoomy || floor.isCapsuleFree(x[node], y[node], x[other], y[other], radius)) {
      links[node] |= 1 << direction;
      links[other] |= 1 << (direction ^ 4);
    } else {
      links[node] &= ~(1 << direction);
      links[other] &= ~(1 << (direction ^ 4));
      this.blockedLinks.push(8 * node + direction);
    }
  }

  /** Tries a comfortable distance from the wall first, and then a bare one. Gives the clearance. */
  private moveOffWall(node: number): number {
    const { floor, radius, x, y } = this;
    const wall = nearestWall(floor, x[node], y[node], radius);
    if (!wall) return 0;
    for (const wanted of [1.15 * radius, 1.01 * radius]) {
      x[node] = wall.x + wanted * wall.normalX;
      y[node] = wall.y + wanted * wall.normalY;
      const gained = floor.clearance(x[node], y[node], 2 * radius);
      if (gained >= radius) return gained;
    }
    return 0;
  }

  /**
   * A link that clips a doorpost, with no way round, has its ends moved onto the door's middle line. That
   * may block the next link along, which then joins the list. No node moves twice.
   */
  private *threadDoors(): Search<void> {
    const { floor, radius, blockedLinks, x, y } = this;
    const moved = new Set<number>();
    for (let at = 0; at < blockedLinks.length; at++) {
      if (at % 500 === 499) yield { stage: 'laying a lattice' };
      const node = blockedLinks[at] >> 3;
      const ends = [node, node + this.nodeSteps[blockedLinks[at] & 7]];
      if (this.areWithinTwoLinks(ends[0], ends[1])) continue;
      const door = doorNear(floor, (x[ends[0]] + x[ends[1]]) / 2, (y[ends[0]] + y[ends[1]]) / 2, radius);
      if (!door) continue;
      const places = ends.map((end): Point => (moved.has(end) ? [x[end], y[end]] : door(x[end], y[end])));
      if (!floor.isCapsuleFree(...places[0], ...places[1], radius)) continue;
      ends.forEach((end, which) => {
        moved.add(end);
        [x[end], y[end]] = places[which];
        this.clearance[end] = radius;
      });
      for (const end of ends) for (let direction = 0; direction < 8; direction++) this.link(end, direction);
    }
    blockedLinks.length = 0;
  }

  private areWithinTwoLinks(node: number, other: number): boolean {
    const { links, nodeSteps } = this;
    return nodeSteps.some((step, direction) => {
      if ((links[node] & (1 << direction)) === 0) return false;
      const onwards = nodeSteps.indexOf(other - node - step);
      return node + step === other || (onwards >= 0 && (links[node + step] & (1 << onwards)) !== 0);
    });
  }
}

/** If a wall faces the one nearest a point, across a gap that a disc fits: what moves a point onto the gap's middle line. */
function doorNear(
  floor: Floor,
  x: number,
  y: number,
  radius: number,
): ((x: number, y: number) => Point) | undefined {
  const post = nearestWall(floor, x, y, 2 * radius);
  const across = 1.9 * radius;
  const other =
    post && nearestWall(floor, post.x + across * post.normalX, post.y + across * post.normalY, 0.99 * across);
  if (!other) return undefined;
  const [dx, dy] = [other.x - post.x, other.y - post.y];
  if (norm(dx, dy) < 2 * radius) return undefined;
  return (fromX, fromY) => {
    const shift = 0.5 - ((fromX - post.x) * dx + (fromY - post.y) * dy) / (dx * dx + dy * dy);
    return [fromX + shift * dx, fromY + shift * dy];
  };
}

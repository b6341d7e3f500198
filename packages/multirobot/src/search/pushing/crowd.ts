import { boundsOf, Tiling } from '@fleetweave/core/internal';
import { NONE } from '../../graph/roadmap.js';
import type { BodyRoadmap } from '../../graph/body-roadmap.js';
import { Conflicts, SPARE } from '../../graph/conflicts.js';

const MOST_TILES = 100_000;

/** Where every robot stands just now, and who is in whose way. */
export class Crowd {
  /** The node of each robot. */
  readonly at: Int32Array;
  private readonly kinds: Int32Array;
  private readonly conflicts: Conflicts[][];
  private readonly widest: number;
  private readonly tiling: Tiling;
  private readonly firstInTile: Int32Array;
  private readonly nextInTile: Int32Array;
  private readonly tileOf: Int32Array;

  /** Takes each robot's roadmap. A robot stands nowhere until it is placed. */
  constructor(readonly roadmaps: readonly BodyRoadmap[]) {
    const distinct = [...new Set(roadmaps)];
    this.kinds = Int32Array.from(roadmaps, (roadmap) => distinct.indexOf(roadmap));
    this.conflicts = distinct.map((moving) => distinct.map((standing) => new Conflicts(moving, standing)));
    this.widest = Math.max(...distinct.map(({ body }) => body.outerRadius));
    const corners = distinct.flatMap(({ bounds }) => bounds);
    this.tiling = Tiling.withAbout(boundsOf(corners), MOST_TILES, 4 * this.widest);
    this.firstInTile = new Int32Array(this.tiling.count).fill(NONE);
    this.at = new Int32Array(roadmaps.length).fill(NONE);
    this.nextInTile = this.at.slice();
    this.tileOf = this.at.slice();
  }

  place(robot: number, node: number): void {
    const { firstInTile, nextInTile, tileOf } = this;
    if (this.at[robot] === node) return;
    this.at[robot] = node;
    const tile = this.tileAt(robot, node);
    const left = tileOf[robot];
    if (tile === left) return;
    if (left !== NONE) {
      let before = firstInTile[left];
      if (before === robot) firstInTile[left] = nextInTile[robot];
      else {
        while (nextInTile[before] !== robot) before = nextInTile[before];
        nextInTile[before] = nextInTile[robot];
      }
    }
    nextInTile[robot] = firstInTile[tile];
    firstInTile[tile] = robot;
    tileOf[robot] = tile;
  }

  tileAt(robot: number, node: number): number {
    const { x, y } = this.roadmaps[robot];
    return this.tiling.tileAt(x[node], y[node]);
  }

  /** The tiles in which a robot might stand that is in the way of an edge. */
  tilesNear(mover: number, edge: number): number[] {
    const { tiling } = this;
    const { x, y, sources, targets, reach } = this.roadmaps[mover];
    const from = sources[edge];
    const to = targets[edge];
    const range = reach[edge] + this.widest + SPARE;
    const firstColumn = tiling.columnAt(Math.min(x[from], x[to]) - range);
    const lastColumn = tiling.columnAt(Math.max(x[from], x[to]) + range);
    const lastRow = tiling.rowAt(Math.max(y[from], y[to]) + range);
    const tiles: number[] = [];
    for (let row = tiling.rowAt(Math.min(y[from], y[to]) - range); row <= lastRow; row++) {
      for (let column = firstColumn; column <= lastColumn; column++)
        tiles.push(row * tiling.columns + column);
    }
    return tiles;
  }

  /** Whether `other`, were it on `node`, would be in the way of `mover` along an edge. */
  blocks(mover: number, edge: number, other: number, node = this.at[other]): boolean {
    return this.conflicts[this.kinds[mover]][this.kinds[other]].blocks(edge, node);
  }

  /** The first robot found in the way of an edge for which `counts` holds, or `NONE`. */
  findBlocker(mover: number, edge: number, counts?: (other: number) => boolean): number {
    for (const tile of this.tilesNear(mover, edge)) {
      for (let other = this.firstInTile[tile]; other !== NONE; other = this.nextInTile[other]) {
        if (other !== mover && this.blocks(mover, edge, other) && (!counts || counts(other))) return other;
      }
    }
    return NONE;
  }

  /** How many robots are in the way of an edge, leaving one out. */
  countBlockers(mover: number, edge: number, except: number): number {
    let count = 0;
    for (const tile of this.tilesNear(mover, edge)) {
      for (let other = this.firstInTile[tile]; other !== NONE; other = this.nextInTile[other]) {
        if (other !== mover && other !== except && this.blocks(mover, edge, other)) count++;
      }
    }
    return count;
  }

  /** Whether a robot could stand on a node with the others where they are. */
  isVacant(robot: number, node: number): boolean {
    const { tiling, firstInTile, nextInTile, kinds } = this;
    const { x, y, body } = this.roadmaps[robot];
    const range = body.outerRadius + this.widest;
    const lastColumn = tiling.columnAt(x[node] + range);
    const lastRow = tiling.rowAt(y[node] + range);
    for (let row = tiling.rowAt(y[node] - range); row <= lastRow; row++) {
      for (let column = tiling.columnAt(x[node] - range); column <= lastColumn; column++) {
        for (
          let other = firstInTile[row * tiling.columns + column];
          other !== NONE;
          other = nextInTile[other]
        ) {
          if (other !== robot && this.conflicts[kinds[robot]][kinds[other]].overlap(node, this.at[other]))
            return false;
        }
      }
    }
    return true;
  }
}

import { norm, regionBounds } from '@fleetweave/core/internal';
import type { Track } from '../track.js';
import type { Lattice } from '../../graph/lattice/lattice.js';

/** The numbers stored for a passing: the node, the first cell near it, the first cell after those, and the direction. */
export const PASSING_STRIDE = 4;
export const NO_DIRECTION = -1;

/** Which nodes of a lattice a track passes, and in which cells. It only guides searches, so it need not be exact. */
export class Passings {
  private static readonly byLattice = new WeakMap<Lattice, Passings>();
  /** A cache, since LNS takes the same track out and puts it back many times. */
  private readonly known = new WeakMap<Track, Int32Array>();
  /** For each node, where its latest passing was written, perhaps for another track. */
  private readonly latest: Int32Array;

  private constructor(private readonly lattice: Lattice) {
    this.latest = new Int32Array(lattice.links.length);
  }

  static on(lattice: Lattice): Passings {
    const passings = Passings.byLattice.get(lattice) ?? new Passings(lattice);
    Passings.byLattice.set(lattice, passings);
    return passings;
  }

  of(track: Track): Int32Array {
    let passings = this.known.get(track);
    if (!passings) this.known.set(track, (passings = this.find(track)));
    return passings;
  }

  private find(track: Track): Int32Array {
    const { lattice, latest } = this;
    const { x, y, body } = track;
    // Widened by half a diagonal link, so that no link between two free nodes cuts through a parked robot.
    const reach = norm(body.outerRadius + lattice.radius, lattice.frame.spacing / Math.SQRT2);
    const radius = reach - body.outerRadius;
    const isByBox = body.isDisc ? undefined : boxTest(track, radius);
    const found: number[] = [];
    const near: number[] = [];
    for (const { first, end, minX, minY, maxX, maxY } of track.chunks) {
      const range = norm(maxX - minX, maxY - minY) / 2 + radius;
      for (const node of lattice.nodesNear((minX + maxX) / 2, (minY + maxY) / 2, range, near)) {
        const nodeX = lattice.x[node];
        const nodeY = lattice.y[node];
        if (nodeX < minX - radius || nodeX > maxX + radius || nodeY < minY - radius || nodeY > maxY + radius)
          continue;
        for (let cell = first; cell < end; cell++) {
          const dx = nodeX - x[cell];
          const dy = nodeY - y[cell];
          if (dx * dx + dy * dy >= reach * reach || isByBox?.(cell, dx, dy) === false) continue;
          const at = latest[node];
          if (at < found.length && found[at] === node && found[at + 2] === cell) found[at + 2]++;
          else latest[node] = found.push(node, cell, cell + 1, NO_DIRECTION) - PASSING_STRIDE;
        }
      }
    }
    for (let at = 0; at < found.length; at += PASSING_STRIDE) {
      const dx = x[found[at + 2]] - x[found[at + 1]];
      const dy = y[found[at + 2]] - y[found[at + 1]];
      if (dx !== 0 || dy !== 0) found[at + 3] = lattice.directionOf(dx, dy);
    }
    return new Int32Array(found);
  }
}

/** Tells whether a point, at an offset from where a cell begins, is within `radius` of the box round the body there. */
function boxTest(track: Track, radius: number): (cell: number, dx: number, dy: number) => boolean {
  const [back, right, front, left] = regionBounds(track.body);
  const headings = Array.from({ length: track.cellCount }, (_, cell) => track.motionIn(cell).from.theta);
  const [cos, sin] = [headings.map(Math.cos), headings.map(Math.sin)];
  return (cell, dx, dy) => {
    const along = cos[cell] * dx + sin[cell] * dy;
    const across = cos[cell] * dy - sin[cell] * dx;
    return (
      Math.max(0, back - along, along - front) ** 2 + Math.max(0, right - across, across - left) ** 2 <
      radius * radius
    );
  };
}

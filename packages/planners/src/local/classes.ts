/**
 * Equivalence classes of free paths, as Knepper and Mason use them (2012, section 6). Two free paths that are
 * never a body's width apart have no obstacle between them, and a class is what such links connect.
 */
import type { Corridor, PathSet } from '@fleetweave/samplers';

/** Free paths with no obstacle between them, by their numbers in the set. */
export interface PathClass extends Corridor {
  readonly paths: readonly number[];
}

type Distances = Pick<PathSet, 'distance'>;

/** Groups a cycle's free paths into corridors, for a body of this width. `PathSampler.begin` takes them. */
export function classesOf(
  set: Pick<PathSet, 'distance'>,
  survivors: readonly number[],
  width: number,
): PathClass[] {
  const classes: PathClass[] = [];
  const left = [...survivors];
  while (left.length > 0) {
    const paths = left.splice(0, 1);
    let unasked = [...paths];
    for (let member = unasked.pop(); member !== undefined && left.length > 0; member = unasked.pop()) {
      let kept = 0;
      let nearestLeft = Infinity;
      for (const other of left) {
        const distance = set.distance(member, other);
        if (distance <= width) {
          paths.push(other);
          unasked.push(other);
        } else {
          left[kept++] = other;
          nearestLeft = Math.min(nearestLeft, distance);
        }
      }
      left.length = kept;
      // By the triangle inequality, members this near to it have no link to any that are left either.
      unasked = fartherThan(set, member, nearestLeft - width, unasked);
    }
    classes.push({ paths, ...corridorOf(set, paths) });
  }
  return classes;
}

/** Two far-apart paths stand for the edges. The centre is the path that lies most nearly midway between them. */
function corridorOf(set: Distances, paths: readonly number[]): Corridor {
  const edge = leastBy(paths, (path) => -set.distance(paths[0], path));
  const otherEdge = leastBy(paths, (path) => -set.distance(edge, path));
  // Merely equal distances would also suit a path that is far from both.
  const centre = leastBy(paths, (path) => Math.max(set.distance(edge, path), set.distance(otherEdge, path)));
  return { centre, radius: (set.distance(centre, edge) + set.distance(centre, otherEdge)) / 2 };
}

function leastBy(paths: readonly number[], measure: (path: number) => number): number {
  let best = paths[0];
  let least = Infinity;
  for (const path of paths) {
    const value = measure(path);
    if (value >= least) continue;
    best = path;
    least = value;
  }
  return best;
}

function fartherThan(set: Distances, from: number, distance: number, paths: readonly number[]): number[] {
  return paths.filter((path) => set.distance(from, path) >= distance);
}

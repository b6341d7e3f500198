import { distancesTo } from './distances.js';
import { nodeCount, NONE, type Roadmap } from './roadmap.js';

/** A component counts as part of the floor if it has at least this share of the largest one's nodes. */
const LARGE = 0.25;

/** For each node, the size of its strongly connected component (Tarjan, 1972, without recursion). */
export function componentSizes(roadmap: Roadmap): Int32Array {
  const { first, targets, lengths } = roadmap;
  const sizes = new Int32Array(nodeCount(roadmap));
  const index = sizes.map(() => NONE);
  const low = index.slice();
  const nextEdge = first.slice();
  const unassigned: number[] = [];
  let visited = 0;
  for (let root = 0; root < sizes.length; root++) {
    for (const path = index[root] === NONE ? [root] : []; path.length > 0;) {
      const node = path[path.length - 1];
      if (index[node] === NONE) {
        index[node] = low[node] = visited++;
        unassigned.push(node);
      }
      if (nextEdge[node] < first[node + 1]) {
        const to = targets[nextEdge[node]];
        if (lengths?.[nextEdge[node]] === Infinity) nextEdge[node]++;
        else if (index[to] === NONE) path.push(to);
        else {
          if (sizes[to] === 0) low[node] = Math.min(low[node], low[to]);
          nextEdge[node]++;
        }
        continue;
      }
      path.pop();
      if (low[node] < index[node]) continue;
      const members = unassigned.splice(unassigned.lastIndexOf(node));
      for (const member of members) sizes[member] = members.length;
    }
  }
  return sizes;
}

/**
 * For each node, 1 if a robot there can get to the main floor: a large component, in which it can come and go for
 * ever. On a roadmap with no cycle at all, every node counts.
 */
export function reachesMainFloor(roadmap: Roadmap): Uint8Array {
  const sizes = componentSizes(roadmap);
  const largest = sizes.reduce((most, size) => Math.max(most, size), 0);
  const least = largest > 1 ? Math.max(2, LARGE * largest) : 1;
  const toFloor = distancesTo(
    roadmap,
    [...sizes.keys()].filter((node) => sizes[node] >= least),
  );
  return new Uint8Array(sizes.length).map((_, node) => Number(toFloor.from(node) < Infinity));
}

/** A surface, as nine numbers for each triangle: x, y and z of its three corners. */
export type Mesh = Float64Array;

/** Numbers for each node in `boxes`: the centre, the half sizes, and the half diagonal. */
export const BOX = 7;

/** A bounding-volume hierarchy of axis-aligned boxes, with one triangle in each leaf. Node 0 is the root. */
export interface BoxTree {
  readonly mesh: Mesh;
  readonly boxes: Float64Array;
  /** A node's first child, which its second follows; or, for a leaf, `~offset` of its triangle in the mesh. */
  readonly links: Int32Array;
}

const BINS = 8;

/** Splits where the children's surface area is least (binned, as in Wald, 2007). The mesh must not be empty. */
export function buildBoxTree(mesh: Mesh): BoxTree {
  const triangles = distinctTriangles(mesh);
  const boxes = new Float64Array(BOX * (2 * triangles.length - 1));
  const links = new Int32Array(2 * triangles.length - 1);
  const pending = [{ node: 0, members: triangles }];
  let nodes = 1;
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { node, members } = next;
    const extent = new Extent();
    for (const member of members) extent.include(member);
    extent.writeBox(boxes, BOX * node);
    if (members.length === 1) {
      links[node] = ~members[0].offset;
    } else {
      links[node] = nodes;
      for (const half of split(members, extent)) pending.push({ node: nodes++, members: half });
    }
  }
  return { mesh, boxes, links };
}

class Extent {
  readonly low = [Infinity, Infinity, Infinity];
  readonly high = [-Infinity, -Infinity, -Infinity];
  count = 0;

  include({ low, high, count }: Extent): void {
    for (let axis = 0; axis < 3; axis++) {
      if (low[axis] < this.low[axis]) this.low[axis] = low[axis];
      if (high[axis] > this.high[axis]) this.high[axis] = high[axis];
    }
    this.count += count;
  }

  /** How much work a query may expect beneath this box. */
  cost(): number {
    const { low, high } = this;
    const [x, y, z] = [high[0] - low[0], high[1] - low[1], high[2] - low[2]];
    return this.count === 0 ? Infinity : this.count * (x * y + y * z + z * x);
  }

  writeBox(boxes: Float64Array, at: number): void {
    for (let axis = 0; axis < 3; axis++) {
      boxes[at + axis] = (this.low[axis] + this.high[axis]) / 2;
      boxes[at + 3 + axis] = (this.high[axis] - this.low[axis]) / 2;
    }
    boxes[at + 6] = Math.sqrt(boxes[at + 3] ** 2 + boxes[at + 4] ** 2 + boxes[at + 5] ** 2);
  }
}

class Triangle extends Extent {
  constructor(
    mesh: Mesh,
    readonly offset: number,
  ) {
    super();
    this.count = 1;
    for (let axis = 0, at = offset; axis < 3; axis++, at++) {
      this.low[axis] = Math.min(mesh[at], mesh[at + 3], mesh[at + 6]);
      this.high[axis] = Math.max(mesh[at], mesh[at + 3], mesh[at + 6]);
    }
  }
}

/** Modelling tools store a face once for each of its sides. */
function distinctTriangles(mesh: Mesh): Triangle[] {
  const triangles: Triangle[] = [];
  const alike = new Map<number, number[]>();
  for (let offset = 0; offset < mesh.length; offset += 9) {
    const triangle = new Triangle(mesh, offset);
    const { low, high } = triangle;
    const key = low[0] + 3.1 * low[1] + 7.3 * low[2] + 13.7 * high[0] + 29.9 * high[1] + 61.3 * high[2];
    const others = alike.get(key) ?? [];
    if (others.some((other) => hasCornersOf(mesh, other, offset))) continue;
    alike.set(key, [...others, offset]);
    triangles.push(triangle);
  }
  return triangles;
}

function hasCornersOf(mesh: Mesh, owner: number, triangle: number): boolean {
  const isSame = (a: number, b: number): boolean =>
    mesh[a] === mesh[b] && mesh[a + 1] === mesh[b + 1] && mesh[a + 2] === mesh[b + 2];
  return [0, 3, 6].every((corner) => [0, 3, 6].some((other) => isSame(triangle + corner, owner + other)));
}

function split(members: Triangle[], { low, high }: Extent): Triangle[][] {
  const binOf = (member: Extent, axis: number): number => {
    const share = ((member.low[axis] + member.high[axis]) / 2 - low[axis]) / (high[axis] - low[axis]);
    return share > 0 ? Math.min(BINS - 1, Math.floor(BINS * share)) : 0;
  };
  let best = { cost: Infinity, axis: 0, bin: 0 };
  for (let axis = 0; axis < 3 && members.length > 2; axis++) {
    const bins = Array.from({ length: BINS }, () => new Extent());
    for (const member of members) bins[binOf(member, axis)].include(member);
    const [below, above] = [new Extent(), new Extent()];
    const costsUpTo = bins.map((bin) => {
      below.include(bin);
      return below.cost();
    });
    for (let bin = BINS - 1; bin > 0; bin--) {
      above.include(bins[bin]);
      const cost = costsUpTo[bin - 1] + above.cost();
      if (cost < best.cost) best = { cost, axis, bin };
    }
  }
  const halves: Triangle[][] = [[], []];
  members.forEach((member, at) => {
    const isAbove = best.cost < Infinity ? binOf(member, best.axis) >= best.bin : 2 * at >= members.length;
    halves[Number(isAbove)].push(member);
  });
  return halves;
}

/** Groups of the numbers from 0 up, which only ever merge. Paths are halved on the way to a group's leader. */
export class UnionFind {
  private readonly parents: number[];

  constructor(size = 0) {
    this.parents = Array.from({ length: size }, (_, member) => member);
  }

  /** Adds the next number, in a group of its own. */
  add(): void {
    this.parents.push(this.parents.length);
  }

  /** The group of `member` joins that of `other`, whose leader leads both. */
  merge(member: number, other: number): void {
    this.parents[this.leaderOf(member)] = this.leaderOf(other);
  }

  areJoined(a: number, b: number): boolean {
    return this.leaderOf(a) === this.leaderOf(b);
  }

  leaderOf(member: number): number {
    const { parents } = this;
    let at = member;
    for (; parents[at] !== at; at = parents[at]) parents[at] = parents[parents[at]];
    return at;
  }
}

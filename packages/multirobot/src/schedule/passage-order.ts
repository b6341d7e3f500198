/** In `leader`, marks a rule that is switched off. */
export const NOBODY = -1;

/**
 * Who goes first wherever two routes meet, as rules: this robot may not enter `cell` until `leader` has
 * left `leaderCell`. The rules of robot `r` are `firstRule[r]` up to `firstRule[r + 1]`, by rising cell.
 * They hold cell by cell, so a robot can follow another down an aisle.
 */
export interface PassageOrder {
  readonly firstRule: Int32Array;
  readonly cell: Int32Array;
  readonly leader: Int32Array;
  readonly leaderCell: Int32Array;
  /** Whatever number the rule was added with, such as its blocked region. */
  readonly tag: Int32Array;
}

const FIELDS = 4;

export class PassageOrderBuilder {
  /** Where each robot's cells begin, when all cells of the fleet are numbered in a row. */
  private readonly firstCell = [0];
  private rules = new Int32Array(FIELDS * 1024);
  private size = 0;

  constructor(cellCounts: readonly number[]) {
    cellCounts.forEach((count, robot) => this.firstCell.push(this.firstCell[robot] + count));
  }

  add(follower: number, cell: number, leader: number, leaderCell: number, tag = 0): void {
    if (this.size === this.rules.length) {
      const grown = new Int32Array(2 * this.size);
      grown.set(this.rules);
      this.rules = grown;
    }
    this.rules[this.size++] = this.firstCell[follower] + cell;
    this.rules[this.size++] = leader;
    this.rules[this.size++] = leaderCell;
    this.rules[this.size++] = tag;
  }

  /** Sorts the rules by counting, as there can be millions. */
  finish(): PassageOrder {
    const { rules, size, firstCell } = this;
    const slot = new Int32Array(firstCell[firstCell.length - 1] + 1);
    for (let at = 0; at < size; at += FIELDS) slot[rules[at] + 1]++;
    for (let at = 1; at < slot.length; at++) slot[at] += slot[at - 1];

    const firstRule = Int32Array.from(firstCell, (first) => slot[first]);
    const [cell, leader, leaderCell, tag] = Array.from(
      { length: FIELDS },
      () => new Int32Array(size / FIELDS),
    );
    for (let at = 0; at < size; at += FIELDS) {
      const rule = slot[rules[at]]++;
      cell[rule] = rules[at];
      leader[rule] = rules[at + 1];
      leaderCell[rule] = rules[at + 2];
      tag[rule] = rules[at + 3];
    }
    for (let robot = 0; robot + 1 < firstRule.length; robot++) {
      for (let rule = firstRule[robot]; rule < firstRule[robot + 1]; rule++) cell[rule] -= firstCell[robot];
    }
    return { firstRule, cell, leader, leaderCell, tag };
  }
}

/** Which path to test next: Knepper and Mason, 2012, section 7. Ties go to the earlier path of the set. */
import { checkShare } from '@fleetweave/core/internal';
import type { Bag } from './bag.js';

/**
 * Which path a `PathSampler` hands out next: `lowDispersion()`, `exploit()`, `explore()` or
 * `hybridSelection()`.
 */
export interface Selection {
  /** The share of the path set that it chooses from. With 0 it follows the order, and no path is dropped. */
  readonly bagShare: number;
  /**
   * Gives a place in the bag, which holds at least one path. `grow` adds one more and says whether it could,
   * so a selection that is content early never pays for a full bag.
   *
   * @internal
   */
  choose(bag: Bag, chances: Float64Array, grow: () => boolean): number;
}

/** How many untested paths a selection compares. */
export interface BagOptions {
  /** The share of the path set that the bag holds; 0.1 by default. A smaller bag gives more varied paths. */
  readonly bagShare?: number;
}

/** Chances that differ by less are equal but for rounding. */
const TIE = 1e-9;

/** The order of the path set, whatever the tests show. */
export function lowDispersion(): Selection {
  return { bagShare: 0, choose: () => 0 };
}

/** The path in the bag that is most likely to survive. */
export function exploit(options: BagOptions = {}): Selection {
  return firstOrSafest(1, options);
}

/** The first path in the bag with at least an even chance, or else the safest. */
export function hybridSelection(options: BagOptions = {}): Selection {
  return firstOrSafest(0.5, options);
}

/** The path of greatest entropy, whose test tells the most: the one whose chance is nearest to a half. */
export function explore(): Selection {
  return {
    bagShare: 1,
    choose(bag, chances, grow) {
      let best = 0;
      let least = Infinity;
      for (let place = 0; place < bag.size || grow(); place++) {
        const certainty = Math.abs(chances[bag.paths[place]] - 0.5);
        if (certainty >= least - TIE) continue;
        best = place;
        least = certainty;
      }
      return best;
    },
  };
}

function firstOrSafest(enough: number, { bagShare = 0.1 }: BagOptions): Selection {
  checkShare('bagShare', bagShare, 1);
  return {
    bagShare,
    choose(bag, chances, grow) {
      let best = 0;
      let most = -1;
      for (let place = 0; place < bag.size || grow(); place++) {
        const chance = chances[bag.paths[place]];
        if (chance >= enough - TIE) return place;
        if (chance <= most + TIE) continue;
        best = place;
        most = chance;
      }
      return best;
    },
  };
}

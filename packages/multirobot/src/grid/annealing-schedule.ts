import type { LnsBatch } from './lns.js';

/** The highest annealing temperature, in seconds of cost. */
const HOTTEST = 3;
/** The length of the first cooling, in tries for each robot. */
const FIRST_COOLING = 15;
const LARGEST_NEIGHBOURHOOD = 16;
/** The work of a batch, a millisecond or two: long beside a message between threads, and short enough to change little. */
const BATCH_WORK = 100_000;
const MOST_BATCHES = 16;
/** The share of changes that may be lost in merging, and how many to see before judging it. */
const MOST_LOST = 0.2;
const SAMPLE = 200;
/** After this many rounds of one batch, two are tried again. */
const NARROW_ROUNDS = 40;

/**
 * The annealing schedule: it chooses each round's LNS batches, from counts alone. Since the time left is
 * unknown, it cools again and again, each time more slowly and with larger neighbourhoods: small ones pay
 * soonest, and large ones longest.
 */
export class AnnealingSchedule {
  private cooling = 0;
  private triesInCooling = 0;
  private width = 2;
  private narrowRounds = 0;
  private found = 0;
  private adopted = 0;

  constructor(private readonly robots: number) {}

  batches(seed: string): LnsBatch[] {
    if (this.width === 1 && ++this.narrowRounds % NARROW_ROUNDS === 0) this.width = 2;
    const temperature = HOTTEST * (1 - this.triesInCooling / this.coolingTries);
    const neighbourhoodSize = Math.min(LARGEST_NEIGHBOURHOOD, 3 * (this.cooling + 1));
    return Array.from({ length: this.width }, (_, at) => ({
      seed: `${seed}/${at}`,
      temperature,
      neighbourhoodSize,
      work: BATCH_WORK,
    }));
  }

  noteTries(tries: number): void {
    this.triesInCooling += tries;
    if (this.triesInCooling < this.coolingTries) return;
    this.triesInCooling = 0;
    this.cooling++;
  }

  /** Parallel batches can use more threads, but their changes may conflict. A round has as many as keeps conflicts rare. */
  noteMerge(found: number, adopted: number): void {
    this.found += found;
    this.adopted += adopted;
    if (this.found < SAMPLE) return;
    const lost = 1 - this.adopted / this.found;
    if (lost > MOST_LOST) this.width /= 2;
    else if (lost < MOST_LOST / 2) this.width = Math.min(MOST_BATCHES, 2 * this.width);
    this.found = this.adopted = 0;
  }

  private get coolingTries(): number {
    return FIRST_COOLING * this.robots * 2 ** this.cooling;
  }
}

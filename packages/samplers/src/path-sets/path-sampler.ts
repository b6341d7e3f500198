import { InputError } from '@fleetweave/core';
import { Bag } from './bag.js';
import type { Contact, Corridor, Locality, LocalityModel, CollisionSite } from './locality.js';
import type { ProximityTable } from './proximity-table.js';
import { calm } from './range-models.js';
import { hybridSelection, type Selection } from './selections.js';

/** The size of the body, and how to learn from its collisions. */
export interface PathSamplerOptions {
  /** Of the body, or of the circle or ball inscribed in it. */
  readonly radius: number;
  /** `hybridSelection()` by default. */
  readonly selection?: Selection;
  /** `calm()` by default. `lowDispersion()` needs none, and one given to it only estimates. */
  readonly locality?: Locality;
}

/** A collision site, and how near a path must pass on each side to be at risk: right and left, then the two above. */
export interface RangedSite extends Contact {
  readonly ranges: readonly number[];
}

/**
 * Hands out the paths of a set one at a time, and learns from each collision test which to hand out next.
 * Knepper and Mason, "Real-time informed path sampling for motion planning search", 2012.
 *
 * @example
 * sampler.begin();
 * for (let path = sampler.next(); path !== undefined && !budget.expired(); path = sampler.next()) {
 *   const contact = test(table.paths.actions[path]);
 *   if (contact) sampler.collided(contact);
 *   else sampler.survived(path);
 * }
 */
export class PathSampler {
  readonly usesCorridors: boolean;
  /** How many paths were passed over since `begin`, because they are known to collide. */
  dropped = 0;
  private readonly radius: number;
  private readonly selection: Selection;
  private readonly bag: Bag;
  private readonly model: LocalityModel | undefined;
  private readonly chances: Float64Array;
  /** A path whose entry in a site's row is below `least` passes through that site. */
  private readonly found: (CollisionSite & { readonly least: number })[] = [];
  private unseen = 0;

  constructor(
    private readonly table: ProximityTable,
    options: PathSamplerOptions,
  ) {
    const { radius, selection = hybridSelection() } = options;
    const { locality = selection.bagShare > 0 ? calm() : undefined } = options;
    if (!(radius >= 0 && radius <= table.reach)) {
      throw new InputError(
        `The radius is ${radius}. Give one from 0 to the table's reach of ${table.reach}.`,
        ['radius'],
      );
    }
    this.radius = radius;
    this.selection = selection;
    this.usesCorridors = locality?.usesCorridors ?? false;
    this.bag = new Bag(Math.max(1, Math.round(selection.bagShare * table.paths.size)));
    this.model = locality?.model(table, radius, this.bag);
    this.chances = this.model?.chances ?? new Float64Array(table.paths.size).fill(1);
  }

  /** Without a model nothing is learned, and a test need not find out where it collided. */
  get learns(): boolean {
    return this.model !== undefined;
  }

  get sites(): RangedSite[] {
    return this.found.map(({ x, y, z }, site) => ({ x, y, z, ranges: this.model?.rangesOf?.(site) ?? [] }));
  }

  /** Starts a cycle afresh, with the corridors that the last one found. */
  begin(corridors: readonly Corridor[] = []): void {
    this.bag.size = this.found.length = this.unseen = this.dropped = 0;
    this.model?.reset(this.usesCorridors ? corridors : []);
  }

  /** The path to test now, or nothing once all are tested or dropped. */
  next(): number | undefined {
    const { bag } = this;
    if (bag.size === 0 && !this.grow()) return undefined;
    // Until something collides there is nothing to exploit or explore.
    return bag.take(this.found.length === 0 ? 0 : this.selection.choose(bag, this.chances, this.grow));
  }

  /** The chance of surviving that a path had when `next` gave it. */
  chanceOf(path: number): number {
    return this.chances[path];
  }

  survived(path: number): void {
    this.model?.survived(path);
  }

  collided({ x, y, z = 0, error = 0 }: Contact): void {
    const { table, model } = this;
    if (!model) return;
    const row = table.rowAt(x, y, z);
    const certain = this.selection.bagShare > 0 ? this.radius - error - table.errorAt(x, y, z) : 0;
    const least = Math.floor(Math.max(0, certain) / table.metresPerLevel) << table.sideBits;
    const site = { x, y, z, row, least };
    this.found.push(site);
    this.dropped += this.bag.dropBelow(table.entries, row, least);
    model.collided(site);
  }

  private readonly grow = (): boolean => {
    const { bag } = this;
    while (bag.size < bag.capacity && this.unseen < this.table.paths.size) {
      const path = this.unseen++;
      if (this.isKnownToCollide(path)) {
        this.dropped++;
        continue;
      }
      bag.add(path);
      this.model?.admit(path);
      return true;
    }
    return false;
  };

  private isKnownToCollide(path: number): boolean {
    const { entries } = this.table;
    for (const { row, least } of this.found) if (entries[row + path] < least) return true;
    return false;
  }
}

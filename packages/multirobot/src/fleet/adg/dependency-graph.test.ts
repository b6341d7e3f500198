import { discBody, seededRandom, type Pose, type Random } from '@fleetweave/core';
import { randomIndex } from '@fleetweave/core/internal';
import { describe, expect, it } from 'vitest';
import { capsule, overlap } from '../../model/footprint.js';
import { Fitting } from './fit.js';
import { FleetSchedule } from './fleet-schedule.js';
import { extendGrant } from './grants.js';
import { standAt, type Leg } from './leg.js';
import type { Reservation, Schedule } from './schedule.js';

const SIDE = 6;
const HEADWAY = 0.3;

/** Robots that wander over a small floor, and every way in which their dependency graph can change. */
class Floor {
  now = 0;
  readonly fleet: FleetSchedule;
  readonly schedules: readonly Schedule[];
  readonly down = new Set<Schedule>();
  /** All that each robot was granted and has not yet left, kept apart from the graph's own record. */
  readonly granted: Reservation[][];
  readonly counts = { reserved: 0, adopted: 0, refused: 0, switched: 0, granted: 0 };
  private readonly radii: number[];

  constructor(private readonly random: Random) {
    this.radii = Array.from({ length: 3 + randomIndex(random, 6) }, () => 0.25 + 0.24 * random());
    const bodies = this.radii.map((radius) => discBody(radius));
    this.fleet = new FleetSchedule(
      bodies,
      [-1, -1, SIDE, SIDE],
      HEADWAY,
      () => this.now,
      () => true,
    );
    this.schedules = this.fleet.graph.schedules;
    for (const schedule of this.schedules) {
      const pose = {
        x: (2 * schedule.robot) % SIDE,
        y: 2 * Math.floor((2 * schedule.robot) / SIDE),
        theta: 0,
      };
      this.fleet.place(schedule, this.stand(schedule, pose));
    }
    this.granted = this.schedules.map(({ last }) => [last]);
  }

  act(): void {
    const { random, fleet, schedules, counts } = this;
    const schedule = schedules[randomIndex(random, schedules.length)];
    const roll = random();
    if (roll < 0.3) this.amend(schedule);
    else if (roll < 0.36) this.adopt();
    else if (roll < 0.44) counts.switched += Number(fleet.switchOrder(schedule, 0));
    else if (roll < 0.46) this.close();
    else if (roll < 0.47) this.breakDown(schedule);
    else if (roll < 0.5) this.down.delete(schedule);
    else if (roll < 0.52) fleet.haltIfHarmless(schedule);
    else if (roll < 0.6) this.now += 3 * random();
    else this.drive(schedule);
  }

  /** The robot finishes some of its legs, perhaps none, and is granted what it can be. */
  drive(schedule: Schedule, share = this.random()): void {
    if (this.down.has(schedule)) return;
    const { graph } = this.fleet;
    const finished = schedule.finished + Math.round(share * (schedule.granted - schedule.finished));
    graph.advance(schedule, finished, this.now);
    const { reservations } = extendGrant(schedule, undefined, 2 * this.random() + 0.1, this.now);
    graph.advance(schedule, finished, this.now);
    this.counts.granted += reservations.length;
    const held = [...this.granted[schedule.robot], ...reservations];
    this.granted[schedule.robot] = held.filter((each) => each.number > finished || each === held.at(-1));
  }

  private amend(schedule: Schedule): void {
    const { fleet, random } = this;
    const choices = [schedule.grantEnd, ...schedule.beyond(schedule.granted)];
    const anchor = choices[randomIndex(random, choices.length)];
    const legs = this.walk(schedule, anchor.leg.end);
    const pace = random() < 0.7 ? 1 : 0.01 + random();
    const ready = fleet.readyAfter(anchor);
    const enters = new Fitting(fleet.graph, anchor, legs).enters(ready, { headway: HEADWAY, pace });
    if (enters && fleet.amend(anchor, legs, enters, pace)) this.counts.reserved++;
  }

  /** A joint plan with a clock drawn at random, which is as likely as not to deadlock. */
  private adopt(): void {
    const { random } = this;
    const shares = this.schedules
      .filter(() => random() < 0.3)
      .map((schedule) => {
        const legs = this.walk(schedule, schedule.last.leg.end);
        let time = 0;
        return { anchor: schedule.last, legs, clock: legs.map(() => (time += 0.1 + random())) };
      });
    this.counts[this.fleet.adopt(shares) ? 'adopted' : 'refused']++;
  }

  private close(): void {
    const centre = { x: SIDE * this.random(), y: SIDE * this.random() };
    const area = capsule(centre, centre, 0.7);
    const all = this.schedules.flatMap(({ reservations }) => reservations);
    this.fleet.halt(all.filter(({ footprint }) => overlap(footprint, area)));
  }

  private breakDown(schedule: Schedule): void {
    this.down.add(schedule);
    this.fleet.halt(schedule.beyond(schedule.granted).slice(0, 1));
  }

  private walk(schedule: Schedule, start: Pose): Leg[] {
    const { random } = this;
    const step = (from: number) => Math.max(0, Math.min(SIDE - 1, from + randomIndex(random, 3) - 1));
    const legs: Leg[] = [];
    let from = start;
    for (let left = 1 + randomIndex(random, 6); left > 0; left--) {
      const end = { x: step(from.x), y: step(from.y), theta: 0 };
      const footprint = capsule(from, end, this.radii[schedule.robot]);
      const motions = [{ from, to: end, curvature: 0 }];
      legs.push({ ...standAt(end, footprint), motions, length: 1, duration: 0.2 + random() });
      if (random() < 0.5) legs.push(this.stand(schedule, end));
      from = end;
    }
    return [...legs, this.stand(schedule, from)];
  }

  private stand({ robot }: Schedule, pose: Pose): Leg {
    return standAt(pose, capsule(pose, pose, this.radii[robot]));
  }
}

/** Whether the graph has a cycle. A leg awaits the one before it, and the legs that follow those of its leaders. */
function hasCycle(schedules: readonly Schedule[]): boolean {
  const states = new Map<Reservation, 'open' | 'done'>();
  const visit = (reservation: Reservation | undefined): boolean => {
    // A leader that has no next leg never leaves.
    if (!reservation) return true;
    if (reservation.isGranted || states.has(reservation)) return states.get(reservation) === 'open';
    states.set(reservation, 'open');
    const beside = ({ schedule, number }: Reservation, offset: number) =>
      schedule.reservations.at(schedule.indexOf(number) + offset);
    const leaders = reservation.after.filter(({ isGone }) => !isGone);
    const isCyclic = [beside(reservation, -1), ...leaders.map((leader) => beside(leader, 1))].some(visit);
    states.set(reservation, 'done');
    return isCyclic;
  };
  return schedules.some(({ last }) => visit(last));
}

function faultOf({ schedules, granted }: Floor): string | undefined {
  const held = granted.flat();
  if (held.some((each) => !each.isGranted || !each.schedule.reservations.includes(each)))
    return 'A grant was taken back.';
  if (held.some((a) => held.some((b) => a.schedule !== b.schedule && overlap(a.footprint, b.footprint))))
    return 'Two grants overlap.';
  return hasCycle(schedules) ? 'The graph has a cycle.' : undefined;
}

describe('the action dependency graph', () => {
  it.each([0, 1, 2, 3])('stays safe and live under random changes, in batch %i', (batch) => {
    const totals = new Map<string, number>();
    for (let seed = 50 * batch; seed < 50 * (batch + 1); seed++) {
      const floor = new Floor(seededRandom(seed, 'graph'));
      for (let step = 0; step < 400; step++) {
        floor.act();
        const fault = faultOf(floor);
        if (fault) expect.fail(`Seed ${seed}, step ${step}: ${fault}`);
      }
      floor.down.clear();
      for (let round = 0; round < 400; round++) for (const each of floor.schedules) floor.drive(each, 1);
      expect(floor.schedules.filter(({ reservations }) => reservations.length > 1)).toEqual([]);
      for (const [name, count] of Object.entries(floor.counts))
        totals.set(name, (totals.get(name) ?? 0) + count);
    }
    // Every kind of change has really happened.
    expect(Math.min(...totals.values())).toBeGreaterThan(20);
  });

  it('refuses to amend a schedule inside its grant', () => {
    const floor = new Floor(seededRandom(1));
    while (floor.schedules.every(({ reservations }) => !reservations.at(1)?.isGranted)) floor.act();
    const [first] =
      floor.schedules.find(({ reservations }) => reservations.at(1)?.isGranted)?.reservations ?? [];
    expect(() => {
      floor.fleet.graph.amend(first, [], []);
    }).toThrow('never taken back');
  });
});

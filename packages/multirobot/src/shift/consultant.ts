import { withKeepOuts, type Robot, type RobotPlan, type Scenario } from '@fleetweave/core';
import { capsule, overlap, regionsOf, type Footprint } from '../execution/footprint.js';
import type { LiveOrder } from '../execution/live-order.js';
import { nodeAtEndOf } from '../navigation/entries.js';
import { shareOfPlan } from '../navigation/share-of-plan.js';
import { briefOf } from '../planning/brief.js';
import type { Brief, Strategy } from '../strategy.js';
import type { Member } from './member.js';
import type { FleetEvent } from './messages.js';
import type { Pass } from './planner.js';

/** The longest that a strategy keeps the event loop from reports. */
const SLICE_MS = 15;

export interface ConsultantParts {
  readonly strategy: Strategy;
  readonly timeLimit: number;
  readonly scenario: Scenario;
  readonly brief: Brief;
  readonly members: readonly Member[];
  readonly order: LiveOrder;
  readonly emit: (event: FleetEvent) => void;
}

/**
 * Puts the robots that need a way to a strategy, as a problem of its own: they start where their courses end,
 * idle robots may step aside, and the ends of all other courses are walls. Its plan goes behind all that is booked.
 */
export class Consultant {
  private calls = 0;

  constructor(private readonly parts: ConsultantParts) {}

  /** Gives the robots that it has booked. */
  *consult(due: readonly Member[]): Pass<Member[]> {
    const { members, order, emit } = this.parts;
    const asking = this.withFreeGoals(due);
    if (asking.length === 0) return [];
    const isIdle = ({ errand, berth, course }: Member): boolean =>
      !errand && !berth && course.bookings.length === 1;
    const group = [
      ...asking,
      ...members.filter((member) => member.isReady && isIdle(member) && canStart(member)),
    ];
    const before = group.map(({ course, errand, terrain }) => ({
      anchor: course.last,
      errand,
      obstructions: terrain.network.obstructions,
    }));

    const began = performance.now();
    emit({ type: 'consulting' });
    let plan: readonly RobotPlan[] | undefined;
    yield this.solve(this.briefFor(group)).then((robots) => (plan = robots));

    const shares = group.flatMap(({ errand, isReady, terrain: { network } }, at) => {
      const { anchor, obstructions } = before[at];
      const isAsAsked = isReady && errand === before[at].errand && network.obstructions === obstructions;
      return (plan && isAsAsked && shareOfPlan(network, anchor, plan[at].trajectory, errand)) || [];
    });
    const isAdopted = shares.length === group.length && order.adopt(shares);
    emit({
      type: 'planned',
      by: isAdopted ? 'strategy' : 'nothing',
      milliseconds: performance.now() - began,
    });
    if (!isAdopted) return [];
    for (const member of asking) member.isBooked = true;
    return asking;
  }

  /** Two robots cannot end in one place, so those who share a station are asked for one at a time. */
  private withFreeGoals(due: readonly Member[]): Member[] {
    const { order } = this.parts;
    const taken: Footprint[] = [];
    return due.filter((member) => {
      const { course, errand, terrain } = member;
      if (!errand) return false;
      const goal = capsule(errand.place, errand.place, terrain.network.body.outerRadius);
      if (order.ledger.restingOn(goal, course).length > 0 || taken.some((other) => overlap(goal, other)))
        return false;
      order.haltIfHarmless(course);
      return canStart(member) && taken.push(goal) > 0;
    });
  }

  private briefFor(group: readonly Member[]): Brief {
    const { scenario, brief, members } = this.parts;
    const { obstructions } = group[0].terrain.network;
    const robots = group.map(({ robot, course, errand }): Robot => ({
      ...robot,
      start: course.last.leg.end,
      goal: errand?.place,
    }));
    const keepOuts = [
      ...obstructions.flatMap(({ footprints }) => footprints),
      ...members.flatMap((member) =>
        member.isReady && !group.includes(member) ? member.course.last.leg.footprint : [],
      ),
    ];
    const floor = withKeepOuts(brief.floor, keepOuts.flatMap(regionsOf));
    const isOpen = ({ id }: { readonly id: string }): boolean =>
      obstructions.every(({ lane }) => lane !== id);
    const lanes = scenario.lanes && { ...scenario.lanes, lanes: scenario.lanes.lanes.filter(isOpen) };
    const own = briefOf(
      { map: scenario.map, robots, lanes },
      { seed: brief.seed + this.calls++, effort: 'first' },
    );
    return Object.create(own, { floor: { value: floor }, floorFor: { value: () => floor } }) as Brief;
  }

  private async solve(brief: Brief): Promise<readonly RobotPlan[] | undefined> {
    const { strategy, timeLimit } = this.parts;
    const deadline = performance.now() + 1000 * timeLimit;
    let pauseAt = performance.now() + SLICE_MS;
    for await (const step of strategy.solve(brief)) {
      if ('build' in step) return step.build();
      if (performance.now() > deadline) break;
      if (performance.now() < pauseAt) continue;
      await new Promise((resolve) => setTimeout(resolve));
      pauseAt = performance.now() + SLICE_MS;
    }
    return undefined;
  }
}

/** Strategies begin on lanes only at a node, and nowhere inside an obstruction. */
function canStart({ course, terrain: { network } }: Member): boolean {
  const { leg } = course.last;
  return (
    !network.isObstructed(leg.footprint) &&
    (!network.layout.laneOf || nodeAtEndOf(network, leg) !== undefined)
  );
}

import { withKeepOuts, type Robot, type RobotPlan, type Scenario } from '@fleetweave/core';
import { capsule, overlap, regionsOf, type Footprint } from '../model/footprint.js';
import type { FleetSchedule, Share } from './adg/fleet-schedule.js';
import { entriesFrom, nodeAtEndOf, type Entry } from './routing/entries.js';
import { shareOfPlan } from './routing/share-of-plan.js';
import { instanceOf } from '../model/instance.js';
import type { Instance, Strategy } from '../model/strategy.js';
import type { Agent } from './agent.js';
import type { FleetEvent } from './messages.js';
import type { Pass } from './planner.js';
import { describePlace } from '@fleetweave/core/internal';
import { isForwardOnly } from '../graph/turnarounds.js';
import type { Reservation } from './adg/schedule.js';
import { askStrategy, type Answer } from './ask-strategy.js';
import { isGridlock } from './routing/gridlock.js';

export interface ConsultantParts {
  readonly strategy: Strategy;
  readonly timeLimit: number;
  readonly scenario: Scenario;
  readonly instance: Instance;
  readonly agents: readonly Agent[];
  readonly fleet: FleetSchedule;
  readonly emit: (event: FleetEvent) => void;
}

/**
 * Puts the robots that need a path to a strategy, as a problem of its own: they start where their schedules end,
 * idle robots may step aside, and the ends of all other schedules are walls. Its plan goes behind all that is reserved.
 */
export class Consultant {
  private calls = 0;

  constructor(private readonly parts: ConsultantParts) {}

  /** Gives the robots that it has reserved. */
  *consult(due: readonly Agent[]): Pass<Agent[]> {
    const { strategy, timeLimit, agents, fleet, emit } = this.parts;
    const asking = this.withFreeGoals(due);
    if (asking.length === 0) return [];
    const isIdle = ({ nextStop, restingAt, schedule }: Agent): boolean =>
      !nextStop && !restingAt && schedule.reservations.length === 1;
    const group = [...asking, ...agents.filter((agent) => agent.isReady && isIdle(agent) && canStart(agent))];
    const before = group.map(({ schedule, nextStop, terrain }) => ({
      anchor: schedule.last,
      nextStop,
      obstructions: terrain.network.obstructions,
    }));

    const began = performance.now();
    emit({ type: 'consulting' });
    const problem = this.instanceFor(group);
    let answer = {} as Answer;
    yield askStrategy(strategy, problem, timeLimit).then((given) => (answer = given));

    const isAsAsked = ({ nextStop, isReady, terrain }: Agent, at: number): boolean =>
      isReady && nextStop === before[at].nextStop && terrain.network.obstructions === before[at].obstructions;
    const anchors = before.map(({ anchor }) => anchor);
    const { plan, fault } = answer;
    const shares = plan && group.every(isAsAsked) ? this.sharesOf(plan, group, anchors) : fault;
    if (typeof shares === 'string') emit({ type: 'rejected', subject: 'plan', reason: shares });
    const isAdopted = typeof shares === 'object' && fleet.adopt(shares);
    emit({
      type: 'planned',
      by: isAdopted ? 'strategy' : 'nothing',
      milliseconds: performance.now() - began,
    });
    if (!isAdopted) return [];
    return asking;
  }

  /** Two robots cannot end in one place, so those who share a station are asked for one at a time. */
  private withFreeGoals(due: readonly Agent[]): Agent[] {
    const { fleet } = this.parts;
    const taken: Footprint[] = [];
    return due.filter((agent) => {
      const { schedule, nextStop, terrain } = agent;
      if (!nextStop) return false;
      const goal = capsule(nextStop.place, nextStop.place, terrain.network.body.outerRadius);
      if (fleet.graph.restingOn(goal, schedule).length > 0 || taken.some((other) => overlap(goal, other)))
        return false;
      fleet.haltIfHarmless(schedule);
      return canStart(agent) && taken.push(goal) > 0;
    });
  }

  private instanceFor(group: readonly Agent[]): Instance {
    const { scenario, instance, agents } = this.parts;
    const { obstructions } = group[0].terrain.network;
    const robots = group.map(({ robot, schedule, nextStop }): Robot =>
      structuredClone({ ...robot, start: schedule.last.leg.end, goal: nextStop?.place }),
    );
    const keepOuts = [
      ...obstructions.flatMap(({ footprints }) => footprints),
      ...agents.flatMap((agent) =>
        agent.isReady && !group.includes(agent) ? agent.schedule.last.leg.footprint : [],
      ),
    ];
    const floor = withKeepOuts(instance.floor, keepOuts.flatMap(regionsOf));
    const isOpen = ({ id }: { readonly id: string }): boolean =>
      obstructions.every(({ lane }) => lane !== id);
    const lanes = scenario.lanes && { ...scenario.lanes, lanes: scenario.lanes.lanes.filter(isOpen) };
    const own = instanceOf(
      { map: scenario.map, robots, lanes },
      { seed: instance.seed + this.calls++, effort: 'first' },
    );
    return Object.create(own, { floor: { value: floor }, floorFor: { value: () => floor } }) as Instance;
  }

  /** The plan as legs, or else why it may not be driven. */
  private sharesOf(
    plan: readonly RobotPlan[],
    group: readonly Agent[],
    anchors: readonly Reservation[],
  ): Share[] | string {
    const { fleet, agents } = this.parts;
    const terrains = agents.map(({ terrain }) => terrain);
    const shares: Share[] = [];
    for (const [at, { robot, nextStop, schedule, terrain }] of group.entries()) {
      const { network } = terrain;
      const share = shareOfPlan(network, anchors[at], plan[at].trajectory, nextStop);
      if (!share) return `Robot ${robot.id} leaves the lanes.`;
      const last = share.legs.at(-1);
      const canLeave = ({ node }: Entry): boolean =>
        !network.open.isTrap(node) && !isGridlock(fleet.graph, terrains, schedule, node);
      if (last && isForwardOnly(robot) && !entriesFrom(network, last).some(canLeave))
        return `Robot ${robot.id} cannot reverse, and ends at ${describePlace(last.end)}, which it could not leave.`;
      shares.push(share);
    }
    return shares;
  }
}

/** Strategies begin on lanes only at a node, and nowhere inside an obstruction. */
function canStart({ schedule, terrain: { network } }: Agent): boolean {
  const { leg } = schedule.last;
  return (
    !network.isObstructed(leg.footprint) &&
    (!network.layout.laneOf || nodeAtEndOf(network, leg) !== undefined)
  );
}

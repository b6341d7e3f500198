import type { Progress, Random } from '@fleetweave/core';
import type { Reservation, Schedule } from './adg/schedule.js';
import type { Stop } from './adg/leg.js';
import type { FleetSchedule } from './adg/fleet-schedule.js';
import { asLongAs } from './routing/as-long-as.js';
import { nodeAtEndOf } from './routing/entries.js';
import { Navigator } from './routing/navigator.js';
import { untangle } from './routing/untangle.js';
import type { Parking } from './parking.js';
import type { Consultant } from './consultant.js';
import type { Dispatcher } from './dispatcher.js';
import { nameOf } from './job.js';
import type { Agent } from './agent.js';
import type { FleetEvent, PlannedBy } from './messages.js';
import { Reviewer } from './reviewer.js';

/** After so many searches in vain a task is reported, and handed back if it can be. The pause between them doubles. */
const RETRIES = {
  beforeGivingUp: 3,
  longestPause: 32,
  lastJointRound: 3,
  behindCharging: 3,
};
/** An idle robot stays where moving would gain less than this, in seconds of nuisance. */
const WORTH_MOVING = 0.5;

/** It yields after each short step of work, and a promise when it cannot go on before that has settled. */
export type Pass<Result = void> = Generator<Progress | Promise<unknown>, Result, void>;

export interface PlannerParts {
  readonly agents: readonly Agent[];
  readonly order: FleetSchedule;
  readonly dispatcher: Dispatcher;
  readonly parking: Parking;
  readonly consultant: Consultant | undefined;
  readonly random: Random;
  /** The seconds of real time after which a joint search, other than a robot's first and short one, is given up. */
  readonly timeLimit: number;
  readonly emit: (event: FleetEvent) => void;
  /** Told of each robot that may now have more to be granted. */
  readonly release: (agent: Agent) => void;
}

/** Rolling planning. It changes only what lies beyond the grants, so the fleet drives on while it works. */
export class Planner {
  private readonly navigator: Navigator;
  /** The ends of schedules from which stepping aside has been tried, and when. */
  private readonly triedAside = new WeakMap<Reservation, number>();
  private readonly reviewer: Reviewer;

  constructor(private readonly parts: PlannerParts) {
    const { order, agents } = parts;
    this.navigator = new Navigator(
      order,
      agents.map(({ terrain }) => terrain),
    );
    this.reviewer = new Reviewer(agents, order, this.navigator);
  }

  /** Looks at every robot once. */
  *pass(): Pass {
    const { navigator, reviewer } = this;
    const { agents, order, dispatcher, parking, consultant, emit } = this.parts;
    const held = agents.filter(({ isHeld }) => isHeld);
    yield* dispatcher.assign();
    yield* parking.assign(order.now());
    const isDue = (agent: Agent): boolean =>
      agent.isReady && agent.nextStop !== undefined && !agent.isRouted && agent.retryAt <= order.now();
    // Those that stand at a station are in the way of the next to come.
    const due = agents.filter(isDue).sort((a, b) => Number(b.isHeld) - Number(a.isHeld));
    const fresh = due.filter(({ job, failures }) => job && failures === 0);
    for (const agent of consultant ? yield* consultant.consult(fresh) : []) {
      if (agent.isReady) yield* this.attend(agent, navigator.stepAsideAfterSchedule(agent.schedule));
    }
    for (const agent of due) {
      if (isDue(agent) && agent.nextStop) yield* this.route(agent, agent.nextStop);
      else this.letGo(agent);
      yield { stage: 'routing' };
    }
    for (const agent of agents) {
      if (!this.isInTheWay(agent)) continue;
      if ((yield* this.attend(agent, navigator.stepAside(agent.schedule))) === undefined) continue;
      agent.isAdrift = false;
      this.triedAside.set(agent.schedule.last, order.now());
      yield { stage: 'parking' };
    }
    for (const agent of held) if (!isDue(agent)) this.letGo(agent);
    for (const agent of reviewer.due()) {
      if (yield* this.attend(agent, reviewer.review(agent))) emit({ type: 'switch', robot: agent.robot.id });
      yield { stage: 'reviewing' };
    }
  }

  /**
   * Works for one robot, whose grant is held meanwhile so that its new way can begin there. Undefined if the robot,
   * its nextStop or the site changed between two steps, which makes all that was found worthless.
   */
  private *attend<Result>(agent: Agent, work: Pass<Result>): Pass<Result | undefined> {
    const {
      nextStop,
      terrain: { network },
    } = agent;
    const { obstructions } = network;
    const isAsAsked = (): boolean =>
      agent.isReady && agent.nextStop === nextStop && network.obstructions === obstructions;
    agent.isHeld = true;
    const result = yield* asLongAs(isAsAsked, work);
    this.letGo(agent);
    return result;
  }

  private letGo(agent: Agent): void {
    agent.isHeld = false;
    this.parts.release(agent);
  }

  private *route(agent: Agent, stop: Stop): Pass {
    const { order, parking, dispatcher, emit } = this.parts;
    const began = performance.now();
    if (agent.retryAt === 0) agent.askedAt = order.now();
    const by = yield* this.attend(agent, this.search(agent, stop));
    if (!by) return;
    emit({ type: 'planned', by: by === 'later' ? 'nothing' : by, milliseconds: performance.now() - began });
    if (by === 'later') {
      agent.retryAt = order.now() + RETRIES.behindCharging;
    } else if (by !== 'nothing') {
      agent.isRouted = true;
      agent.isAdrift = false;
      agent.failures = 0;
    } else if (
      stop.task === undefined &&
      (stop.action === 'park' || agent.failures >= RETRIES.beforeGivingUp)
    ) {
      parking.giveUp(agent, order.now());
    } else {
      agent.retryAt = order.now() + Math.min(RETRIES.longestPause, 2 ** agent.failures++);
      const isCutOff = agent.secondsTo(stop.place) === Infinity;
      if (isCutOff) dispatcher.review();
      else if (agent.failures > RETRIES.beforeGivingUp) {
        dispatcher.stuck(
          agent,
          `Robot ${agent.robot.id} finds no way past the other robots to ${nameOf(stop.place)}.`,
        );
      }
    }
  }

  /** From the cheapest method to the dearest. */
  private *search(agent: Agent, stop: Stop): Pass<PlannedBy | 'later'> {
    const { agents, order, parking, random, timeLimit } = this.parts;
    const { navigator } = this;
    const { schedule, failures } = agent;
    if (yield* navigator.send(schedule, stop)) return 'alone';
    const isMovable = ({ robot }: Schedule): boolean =>
      stop.action !== 'park' &&
      agents[robot].isReady &&
      !parking.isSpared(agents[robot], stop, order.now() - agent.askedAt);
    const outcome = yield* navigator.sendThrough(schedule, stop, isMovable);
    if (typeof outcome === 'boolean') return outcome ? 'making way' : 'nothing';
    if (stop.action === 'park') return 'nothing';
    if (!outcome.blockers.every(isMovable)) return 'later';

    const round = Math.min(failures, RETRIES.lastJointRound);
    const tangle = { schedule, stop, footprints: outcome.footprints, isMovable, round, random };
    const deadline = round === 0 ? Infinity : performance.now() + 1000 * timeLimit;
    const isClear = yield* asLongAs(
      () => performance.now() < deadline,
      untangle(order, navigator.terrains, tangle),
    );
    return isClear && (yield* navigator.sendAfterSchedule(schedule, stop)) ? 'jointly' : 'nothing';
  }

  /** Whether a robot has nowhere to go for now, and is bound for a place where it would be a nuisance. */
  private isInTheWay(agent: Agent): boolean {
    const { schedule, terrain, parkedAt, isRouted, nextStop } = agent;
    if (!agent.isReady || isRouted || parkedAt || (nextStop && agent.retryAt === 0)) return false;
    if (agent.isAdrift) return true;
    const { last } = schedule;
    if ((this.triedAside.get(last) ?? -Infinity) > this.parts.order.now() - RETRIES.longestPause)
      return false;
    const { network, restCosts } = terrain;
    const node = nodeAtEndOf(network, last.leg);
    if (node === undefined || network.isObstructed(last.leg.footprint)) return true;
    return restCosts.at[node] > restCosts.toBest.from(node) + WORTH_MOVING;
  }
}

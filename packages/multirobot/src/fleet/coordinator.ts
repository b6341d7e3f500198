import { InputError, seededRandom, type Goal, type Scenario } from '@fleetweave/core';
import type { Reservation } from './adg/schedule.js';
import { roamingFootprint, standingFootprint } from '../model/footprint.js';
import { extendGrant, horizonOf } from './adg/grants.js';
import { standAt } from './adg/leg.js';
import { FleetSchedule } from './adg/fleet-schedule.js';
import { snapPose } from './routing/snap-pose.js';
import { terrainsOf } from './routing/terrain.js';
import { instanceOf } from '../model/instance.js';
import { Parking } from './parking.js';
import { Consultant } from './consultant.js';
import { Dispatcher } from './dispatcher.js';
import { Agent } from './agent.js';
import type { Command, FleetEvent, FleetRequest, FleetTask, RobotReport, Step } from './messages.js';
import type { CoordinatorOptions } from './options.js';
import { Planner, type Pass } from './planner.js';
import { Obstructions } from './obstructions.js';
import { LegCheck } from './routing/leg-check.js';

/** The fleet's state, and what each message does to it. It has no clock or thread of its own. */
export class Coordinator {
  /** Whether something has happened that planning should see soon. */
  needsPlanning = false;
  private readonly agents: readonly Agent[];
  private readonly byId: ReadonlyMap<string, Agent>;
  private readonly fleet: FleetSchedule;
  private readonly obstructions: Obstructions;
  private readonly parking: Parking;
  private readonly dispatcher: Dispatcher;
  private readonly planner: Planner;
  private readonly reaction: number;
  private readonly horizon: number;
  private readonly isReportingSparse: boolean;
  /** The last report of each robot, if it has dropped its grant and stands still. */
  private readonly standing = new Map<Agent, RobotReport>();
  /** The site or the fleet has changed, and the tasks have not been gone through since. */
  private isReviewDue = false;

  constructor(
    scenario: Scenario,
    options: CoordinatorOptions,
    now: () => number,
    private readonly emit: (message: Command | FleetEvent) => void,
  ) {
    const { strategy, seed = 1, timeLimit = 10, reaction = 0.5 } = options;
    const { robots, stations = [] } = scenario;
    if (!((options.lanePart ?? 1) > 0))
      throw new InputError(`lanePart is ${options.lanePart}. Give metres, above 0.`, ['lanePart']);
    const instance = instanceOf(scenario, { seed, effort: 'first' });
    const braking = robots.reduce((sum, { maxSpeed, maxAccel }) => sum + maxSpeed / maxAccel / 2, 0);
    const check = new LegCheck(scenario);
    const fleet: FleetSchedule = new FleetSchedule(
      instance.bodies,
      instance.floor.bounds,
      reaction + braking / (robots.length || 1),
      now,
      ({ schedule, leg }, legs) => {
        const { robot, terrain } = agents[schedule.robot];
        const reason = check.faultOf(robot, terrain.network, leg, legs);
        if (reason) emit({ type: 'rejected', subject: 'plan', robot: robot.id, reason });
        return !reason;
      },
    );
    const agents = terrainsOf(scenario, instance, fleet.headway, options.lanePart).map(
      (terrain, at) => new Agent(robots[at], fleet.graph.schedules[at], terrain),
    );
    const dispatcher = new Dispatcher(agents, stations, fleet, emit, options);
    [this.reaction, this.fleet, this.agents, this.dispatcher] = [reaction, fleet, agents, dispatcher];
    this.horizon = options.horizon ?? 0;
    this.isReportingSparse = options.isReportingSparse ?? false;
    this.byId = new Map(agents.map((agent) => [agent.robot.id, agent]));
    this.obstructions = new Obstructions(agents, fleet);
    this.parking = new Parking(agents, scenario, fleet, dispatcher.energy);
    this.planner = new Planner({
      agents,
      fleet,
      dispatcher,
      emit,
      parking: this.parking,
      consultant:
        strategy && new Consultant({ strategy, timeLimit, scenario, instance, agents, fleet, emit }),
      random: seededRandom(seed, 'shift'),
      timeLimit,
      release: (agent) => {
        this.grant(agent);
      },
    });
  }

  /** One round of planning. */
  *plan(): Pass {
    this.needsPlanning = false;
    const pass = this.planner.pass();
    for (;;) {
      this.catchUp();
      const { done, value } = pass.next();
      if (done) break;
      yield value;
    }
    for (const agent of this.agents) this.grant(agent);
  }

  onTask(task: FleetTask): void {
    const carrier = task.carrier === undefined ? undefined : this.agentNamed(task.carrier, 'task');
    if (task.carrier !== undefined && !carrier) return;
    this.obstructions.settle();
    this.dispatcher.add(task, carrier);
    this.needsPlanning = true;
  }

  onRequest(request: FleetRequest): void {
    const { dispatcher, obstructions } = this;
    this.needsPlanning = true;
    if (request.type === 'send') this.send(request.id, request.robot, request.place);
    else if (request.type === 'cancel') dispatcher.cancel(request.id);
    else if (request.type === 'withdraw') dispatcher.withdraw(request.id);
    else {
      if (request.type === 'close') obstructions.close(request.id, request.area);
      else obstructions.open(request.id);
      this.afterUpheaval();
    }
  }

  onReport(report: RobotReport): void {
    const agent = this.agentNamed(report.robot, 'report');
    if (!agent) return;
    const { schedule, condition: before } = agent;
    const { condition, pose, battery = agent.battery } = report;
    agent.pose = pose;
    agent.battery = battery;
    if (before !== 'gone') this.advance(agent, report.finished);

    const isPlaced = this.isMoved(agent, report) || (before === 'gone' && condition !== 'gone');
    if (isPlaced || condition !== before) {
      agent.condition = condition;
      if (condition === 'gone') this.fleet.graph.clear(schedule);
      if (isPlaced) this.place(agent, report);
      this.obstructions.update(agent);
      this.afterUpheaval();
    }
    this.grant(agent);
  }

  private agentNamed(robot: string, subject: 'report' | 'task'): Agent | undefined {
    const agent = this.byId.get(robot);
    if (!agent) this.emit({ type: 'rejected', subject, robot, reason: `There is no robot ${robot}.` });
    return agent;
  }

  private send(id: string, robot: string, place: Goal): void {
    const agent = this.byId.get(robot);
    this.obstructions.settle();
    if (agent) this.dispatcher.send(id, agent, place);
    else this.emit({ type: 'task', id, state: 'failed', reason: `There is no robot ${robot}.` });
  }

  private advance(agent: Agent, finished: number): void {
    const { schedule } = agent;
    if (finished <= schedule.finished) return;
    const done = schedule.reservations.filter(
      ({ number, isGranted }) => isGranted && number > schedule.finished && number <= finished,
    );
    this.fleet.graph.advance(schedule, finished, this.fleet.now());
    for (const { leg } of done) {
      if (!leg.stop) continue;
      this.needsPlanning = true;
      this.planner.noteStop(agent);
      this.dispatcher.stopMade(agent, leg.stop);
    }
  }

  /** Whether a robot that has dropped its grant is not yet known to stand where it does. */
  private isMoved(agent: Agent, report: RobotReport): boolean {
    const { hasDropped = false, mayCross, pose, condition } = report;
    const stood = this.standing.get(agent)?.pose;
    if (hasDropped && !mayCross) this.standing.set(agent, report);
    else this.standing.delete(agent);
    const isThere = !mayCross && stood?.x === pose.x && stood.y === pose.y && stood.theta === pose.theta;
    return hasDropped && condition !== 'gone' && !(isThere && agent.schedule.reservations.length === 1);
  }

  private place(agent: Agent, { mayCross, slack }: RobotReport): void {
    const { schedule, robot } = agent;
    const { network } = agent.terrain;
    const pose = slack ? snapPose(network, agent.pose, slack) : agent.pose;
    const footprint = mayCross
      ? roamingFootprint(network.body, pose, mayCross)
      : standingFootprint(network.body, pose);
    const others = this.fleet.place(schedule, standAt(pose, footprint));
    this.parking.notePlaced(agent);
    if (others.length === 0) return;
    this.emit({
      type: 'intrusion',
      robot: robot.id,
      others: others.map((other) => this.agents[other.robot].robot.id),
    });
  }

  /** Schedules may have been cut short, and tasks may have become possible or impossible. */
  private afterUpheaval(): void {
    this.planner.noteUpheaval();
    this.needsPlanning = this.isReviewDue = true;
  }

  /** Upheavals come in bursts, as when a fleet is switched on, so their dear part is done once before planning goes on. */
  private catchUp(): void {
    if (!this.isReviewDue) return;
    this.isReviewDue = false;
    this.obstructions.settle();
    this.dispatcher.review();
  }

  /** Extends a robot's grant, and then those of the robots that waited for it. */
  private grant(first: Agent): void {
    const pending = first.followers.size > 0 ? [first, ...first.followers] : [first];
    for (let agent = pending.pop(); agent; agent = pending.pop()) {
      const { schedule, robot, pose } = agent;
      if (!agent.isReady || this.planner.isHeld(agent)) {
        this.setLeader(agent, undefined);
        continue;
      }
      const lookahead = robot.maxSpeed * (robot.maxSpeed / robot.maxAccel / 2 + this.reaction);
      const place = this.isReportingSparse ? undefined : pose;
      const { reservations, leader } = extendGrant(schedule, place, lookahead, this.fleet.now());
      this.setLeader(agent, leader && this.agents[leader.robot]);
      if (reservations.length === 0) continue;
      this.fleet.graph.advance(schedule, schedule.finished, this.fleet.now());
      const [steps, horizon] = [reservations, horizonOf(schedule, this.horizon)].map((each) =>
        each.map(stepOf),
      );
      this.emit({ type: 'grant', robot: robot.id, steps, horizon });
      pending.push(...agent.followers);
    }
  }

  private setLeader(agent: Agent, leader: Agent | undefined): void {
    if (agent.leader === leader) return;
    agent.leader?.followers.delete(agent);
    leader?.followers.add(agent);
    agent.leader = leader;
    this.emit({ type: 'wait', robot: agent.robot.id, leader: leader?.robot.id });
  }
}

function stepOf({ number, leg: { motions, end, stop, lane } }: Reservation): Step {
  return { number, motions, end, stop, lane };
}

import { seededRandom, type Goal, type Scenario } from '@fleetweave/core';
import type { Booking } from '../execution/course.js';
import { roamingFootprint, standingFootprint } from '../execution/footprint.js';
import { extendGrant, horizonOf } from '../execution/grants.js';
import { standAt } from '../execution/leg.js';
import { LiveOrder } from '../execution/live-order.js';
import { snapPose } from '../navigation/snap-pose.js';
import { terrainsOf } from '../navigation/terrain.js';
import { briefOf } from '../planning/brief.js';
import { Berths } from './berths.js';
import { Consultant } from './consultant.js';
import { Dispatcher } from './dispatcher.js';
import { Member } from './member.js';
import type { Command, FleetEvent, FleetRequest, FleetTask, RobotReport, Step } from './messages.js';
import type { CoordinatorOptions } from './options.js';
import { Planner, type Pass } from './planner.js';
import { Site } from './site.js';

/** The fleet's state, and what each message does to it. It has no clock or thread of its own. */
export class Coordinator {
  /** Whether something has happened that planning should see soon. */
  needsPlanning = false;
  private readonly members: readonly Member[];
  private readonly byId: ReadonlyMap<string, Member>;
  private readonly order: LiveOrder;
  private readonly site: Site;
  private readonly berths: Berths;
  private readonly dispatcher: Dispatcher;
  private readonly planner: Planner;
  private readonly reaction: number;
  private readonly horizon: number;
  private readonly isReportingSparse: boolean;
  /** The last report of each robot, if it has dropped its grant and stands still. */
  private readonly standing = new Map<Member, RobotReport>();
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
    const brief = briefOf(scenario, { seed, effort: 'first' });
    const braking = robots.reduce((sum, { maxSpeed, maxAccel }) => sum + maxSpeed / maxAccel / 2, 0);
    const order = new LiveOrder(
      brief.bodies,
      brief.floor.bounds,
      reaction + braking / (robots.length || 1),
      now,
    );
    const members = terrainsOf(scenario, brief).map(
      (terrain, at) => new Member(robots[at], order.ledger.courses[at], terrain),
    );
    const dispatcher = new Dispatcher(members, stations, order, emit, options.returnLoadAfter);
    [this.reaction, this.order, this.members, this.dispatcher] = [reaction, order, members, dispatcher];
    this.horizon = options.horizon ?? 0;
    this.isReportingSparse = options.isReportingSparse ?? false;
    this.byId = new Map(members.map((member) => [member.robot.id, member]));
    this.site = new Site(members, order);
    this.berths = new Berths(members, scenario);
    this.planner = new Planner({
      members,
      order,
      dispatcher,
      emit,
      berths: this.berths,
      consultant: strategy && new Consultant({ strategy, timeLimit, scenario, brief, members, order, emit }),
      random: seededRandom(seed, 'shift'),
      timeLimit,
      release: (member) => {
        this.grant(member);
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
    for (const member of this.members) this.grant(member);
  }

  onTask(task: FleetTask): void {
    this.site.settle();
    this.dispatcher.add(task, task.carrier === undefined ? undefined : this.byId.get(task.carrier));
    this.needsPlanning = true;
  }

  onRequest(request: FleetRequest): void {
    const { dispatcher, site } = this;
    this.needsPlanning = true;
    if (request.type === 'send') this.send(request.id, request.robot, request.place);
    else if (request.type === 'cancel') dispatcher.cancel(request.id);
    else if (request.type === 'withdraw') dispatcher.withdraw(request.id);
    else {
      if (request.type === 'close') site.close(request.id, request.area);
      else site.open(request.id);
      this.afterUpheaval();
    }
  }

  /** A report of a robot that the scenario does not have is ignored. */
  onReport(report: RobotReport): void {
    const member = this.byId.get(report.robot);
    if (!member) return;
    const { course, condition: before } = member;
    const { condition, pose, battery = member.battery } = report;
    member.pose = pose;
    member.battery = battery;
    if (before !== 'gone') this.advance(member, report.finished);

    const isPlaced = this.isMoved(member, report) || (before === 'gone' && condition !== 'gone');
    if (isPlaced || condition !== before) {
      member.condition = condition;
      if (condition === 'gone') this.order.ledger.clear(course);
      if (isPlaced) this.place(member, report);
      this.site.update(member);
      this.afterUpheaval();
    }
    this.grant(member);
  }

  private send(id: string, robot: string, place: Goal): void {
    const member = this.byId.get(robot);
    this.site.settle();
    if (member) this.dispatcher.send(id, member, place);
    else this.emit({ type: 'task', id, state: 'failed', reason: `There is no robot ${robot}.` });
  }

  private advance(member: Member, finished: number): void {
    const { course } = member;
    if (finished <= course.finished) return;
    const done = course.bookings.filter(
      ({ number, isGranted }) => isGranted && number > course.finished && number <= finished,
    );
    this.order.ledger.advance(course, finished, this.order.now());
    for (const { leg } of done) {
      if (!leg.stop) continue;
      member.isHeld = this.needsPlanning = true;
      this.dispatcher.stopMade(member, leg.stop);
    }
  }

  /** Whether a robot that has dropped its grant is not yet known to stand where it does. */
  private isMoved(member: Member, report: RobotReport): boolean {
    const { hasDropped = false, mayCross, pose, condition } = report;
    const stood = this.standing.get(member)?.pose;
    if (hasDropped && !mayCross) this.standing.set(member, report);
    else this.standing.delete(member);
    const isThere = !mayCross && stood?.x === pose.x && stood.y === pose.y && stood.theta === pose.theta;
    return hasDropped && condition !== 'gone' && !(isThere && member.course.bookings.length === 1);
  }

  private place(member: Member, { mayCross, slack }: RobotReport): void {
    const { course, robot } = member;
    const { network } = member.terrain;
    const pose = slack ? snapPose(network, member.pose, slack) : member.pose;
    const footprint = mayCross
      ? roamingFootprint(network.body, pose, mayCross)
      : standingFootprint(network.body, pose);
    const others = this.order.place(course, standAt(pose, footprint));
    this.berths.notePlaced(member);
    if (others.length === 0) return;
    this.emit({
      type: 'intrusion',
      robot: robot.id,
      others: others.map((other) => this.members[other.robot].robot.id),
    });
  }

  /** Robots whose courses were cut short need new ways, and tasks may have become possible or impossible. */
  private afterUpheaval(): void {
    const { members, order } = this;
    for (const { robot, bookings } of order.halted) {
      const member = members[robot];
      member.isBooked &&= bookings.some(({ leg }) => leg.stop !== undefined && leg.stop === member.errand);
    }
    order.halted.clear();
    this.needsPlanning = this.isReviewDue = true;
  }

  /** Upheavals come in bursts, as when a fleet is switched on, so their dear part is done once before planning goes on. */
  private catchUp(): void {
    if (!this.isReviewDue) return;
    this.isReviewDue = false;
    this.site.settle();
    this.dispatcher.review();
  }

  /** Extends a robot's grant, and then those of the robots that waited for it. */
  private grant(first: Member): void {
    const pending = [first, ...first.followers];
    for (let member = pending.pop(); member; member = pending.pop()) {
      const { course, robot, pose } = member;
      if (!member.isReady || member.isHeld) {
        this.setLeader(member, undefined);
        continue;
      }
      const lookahead = robot.maxSpeed * (robot.maxSpeed / robot.maxAccel / 2 + this.reaction);
      const place = this.isReportingSparse ? undefined : pose;
      const { bookings, leader } = extendGrant(course, place, lookahead, this.order.now());
      this.setLeader(member, leader && this.members[leader.robot]);
      if (bookings.length === 0) continue;
      this.order.ledger.advance(course, course.finished, this.order.now());
      const [steps, horizon] = [bookings, horizonOf(course, this.horizon)].map((each) => each.map(stepOf));
      this.emit({ type: 'grant', robot: robot.id, steps, horizon });
      pending.push(...member.followers);
    }
  }

  private setLeader(member: Member, leader: Member | undefined): void {
    if (member.leader === leader) return;
    member.leader?.followers.delete(member);
    leader?.followers.add(member);
    member.leader = leader;
    this.emit({ type: 'wait', robot: member.robot.id, leader: leader?.robot.id });
  }
}

function stepOf({ number, leg: { motions, end, stop, lane } }: Booking): Step {
  return { number, motions, end, stop, lane };
}

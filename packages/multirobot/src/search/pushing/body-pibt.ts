import type { Random } from '@fleetweave/core';
import { edgeBetween, NONE } from '../../graph/roadmap.js';
import type { Configuration, Stepper } from '../stepper.js';
import type { BodyAgent } from '../../graph/body-roadmap.js';
import { Intent } from './intent.js';
import type { Crowd } from './crowd.js';
import { MoveRanker } from './move-ranker.js';
import { RefugeFinder, type Others } from './refuge.js';

/** What a robot has done so far in a step. */
const FREE = 0;
const PUSHING = 1;
const DONE = 2;
const FORCED = 3;

/** The most pushes in one robot's turn. It bounds both the work and the call stack. */
const MOST_PUSHES = { inATurn: 200, ofOneRobot: 3 };
const RETRIES_IN_A_STEP = 6;
const FLIGHTS_TRIED = 3;

/**
 * PIBT (Okumura et al., 2022) for bodies of any size and shape. Robots move one at a time while the rest stand,
 * so the moves of a step are safe under any timing that keeps their order. A robot that is pushed heads for a
 * refuge off its pusher's intent, over several edges if one is not enough. If the only refuge lies behind the
 * pusher, it pushes back: that is the swap of Luna and Bekris (2011).
 */
export class BodyPibt implements Stepper, Others {
  /** The moves of the last step in order, as robot, edge, robot, edge, ... */
  readonly moves: number[] = [];
  /** Only this many of the most urgent robots move of their own accord. */
  mostTurns = Infinity;

  private readonly refuges: RefugeFinder;
  private readonly state: Uint8Array;
  private readonly ranker: MoveRanker;
  /** The robots that wait for the one now moving, and the edges that they wait to take. */
  private readonly chain: { robot: number; edge: number }[] = [];
  /** The robots pushed during the present robot's turn. */
  private readonly pushed: number[] = [];
  private readonly turnOf: Int32Array;
  private forcedNodes: Configuration = new Int32Array();
  private compatible = 0;
  private retries = 0;

  constructor(
    private readonly agents: readonly BodyAgent[],
    private readonly crowd: Crowd,
    random: Random,
  ) {
    this.refuges = new RefugeFinder(this.crowd, random);
    this.state = new Uint8Array(agents.length);
    this.ranker = new MoveRanker(agents, crowd, random);
    this.turnOf = new Int32Array(agents.length);
  }

  step(present: Configuration, order: Int32Array, forced: number, next: Configuration): boolean {
    const { crowd, state, turnOf } = this;
    for (let robot = 0; robot < present.length; robot++) crowd.place(robot, present[robot]);
    this.moves.length = 0;
    this.forcedNodes = next;
    this.compatible = 0;
    this.retries = RETRIES_IN_A_STEP;
    state.fill(FREE);
    turnOf.fill(0);
    for (let turn = 0; turn < forced; turn++) {
      const robot = order[turn];
      state[robot] = next[robot] === present[robot] ? DONE : FORCED;
      turnOf[robot] = turn;
    }
    for (let turn = 0; turn < order.length; turn++) {
      const robot = order[turn];
      this.pushed.length = 0;
      if (turn < this.mostTurns && state[robot] === FREE && !this.ranker.isHome(robot)) this.takeTurn(robot);
      else if (state[robot] === FORCED && !this.obey(robot)) return false;
      for (const other of this.pushed) state[other] = DONE;
    }
    next.set(crowd.at);
    return true;
  }

  compatibleMoves(): number {
    return this.compatible;
  }

  isFixed(robot: number): boolean {
    return this.state[robot] !== FREE;
  }

  isWaiting(robot: number): boolean {
    return this.state[robot] === PUSHING;
  }

  private readonly hasHadItsTurn = (robot: number): boolean =>
    this.state[robot] === PUSHING || this.state[robot] === DONE;

  private obey(robot: number): boolean {
    const edge = edgeBetween(this.agents[robot].roadmap, this.crowd.at[robot], this.forcedNodes[robot]);
    this.compatible = Math.max(this.compatible, this.turnOf[robot]);
    return this.take(new Intent(this.crowd, robot, [edge]), edge);
  }

  /** A push that fails has often brought a gap nearer. The most urgent robots try again before others fill it. */
  private takeTurn(robot: number): void {
    const { state, pushed, moves } = this;
    let made = moves.length;
    while (!this.advance(robot) && moves.length > made && this.retries-- > 0) {
      for (const other of pushed.splice(0)) state[other] = FREE;
      state[robot] = FREE;
      made = moves.length;
    }
    state[robot] = DONE;
  }

  private advance(robot: number): boolean {
    const { roadmap, distances } = this.agents[robot];
    return this.ranker.waysOn(robot).some((edge, choice) => {
      const intent = new Intent(this.crowd, robot, [edge], distances);
      if (roadmap.foresight > 0) return this.stride(intent);
      return (choice === 0 && this.letOutCornered(intent)) || this.take(intent, edge);
    });
  }

  /**
   * A robot that cannot back up must never meet another where it cannot turn. It clears its intent well
   * ahead, and drives through a confined stretch in one step.
   */
  private stride(intent: Intent): boolean {
    const { crowd, chain } = this;
    const { robot, edges } = intent;
    const { driven, cleared } = intent.stride();
    const ahead = edges.slice(0, cleared);
    if (ahead.some((edge) => crowd.findBlocker(robot, edge, this.hasHadItsTurn) !== NONE)) return false;
    const waiting = chain.length;
    chain.push(...ahead.map((edge) => ({ robot, edge })));
    const isClear = ahead.every((edge) => this.clear(intent, edge));
    chain.length = waiting;
    const way = edges.slice(0, driven);
    if (!isClear || way.some((edge) => crowd.findBlocker(robot, edge) !== NONE)) return false;
    for (const edge of way) this.move(robot, edge);
    return true;
  }

  /** If a blocking robot has no refuge on its own side, this robot backs off to let it out. Returns whether either moved. */
  private letOutCornered(intent: Intent): boolean {
    const { crowd, moves } = this;
    const { robot, edges } = intent;
    const isCornered = (other: number): boolean =>
      !this.isFixed(other) && !this.refuge(other, crowd.at[other], intent, crowd.at[robot]);
    const cornered = crowd.findBlocker(robot, edges[0], isCornered);
    if (cornered === NONE || crowd.findBlocker(robot, edges[0], this.hasHadItsTurn) !== NONE) return false;
    const flight = this.refuge(cornered, crowd.at[cornered], intent, NONE, this);
    if (!flight?.length) return false;
    const made = moves.length;
    if (!this.take(new Intent(crowd, cornered, flight), flight[0])) this.state[cornered] = FREE;
    return moves.length > made;
  }

  private take(intent: Intent, edge: number): boolean {
    const isClear = this.clear(intent, edge);
    if (isClear) this.move(intent.robot, edge);
    return isClear;
  }

  /** Pushes every robot off an edge of an intent. The intent's own robot is left `PUSHING`. */
  private clear(intent: Intent, edge: number): boolean {
    const { crowd, chain } = this;
    const { robot } = intent;
    this.state[robot] = PUSHING;
    let blocker = crowd.findBlocker(robot, edge);
    if (blocker === NONE) return true;
    const immovable = crowd.findBlocker(robot, edge, this.hasHadItsTurn);
    if (immovable !== NONE) blocker = immovable;
    else {
      chain.push({ robot, edge });
      while (blocker !== NONE && this.dislodge(blocker, intent, edge))
        blocker = crowd.findBlocker(robot, edge);
      chain.pop();
    }
    if (blocker !== NONE) this.compatible = Math.max(this.compatible, this.turnOf[blocker]);
    return blocker === NONE;
  }

  private dislodge(robot: number, intent: Intent, edge: number): boolean {
    const { state, pushed } = this;
    if (state[robot] === FORCED) return this.obey(robot);
    if (state[robot] !== FREE || pushed.length >= MOST_PUSHES.inATurn) return false;
    if (pushed.filter((other) => other === robot).length >= MOST_PUSHES.ofOneRobot) return false;
    pushed.push(robot);
    const isOneWay = this.agents[robot].roadmap.foresight > 0;
    const hasMadeWay = (!isOneWay && this.goOnAhead(robot, intent, edge)) || this.flee(robot, intent, edge);
    // The robot may have to move again before this turn is over, as when it has stopped in the way of an earlier pusher.
    state[robot] = hasMadeWay ? FREE : DONE;
    return hasMadeWay;
  }

  /** Makes way by a move that the robot wants anyway, unless that would corner it. */
  private goOnAhead(robot: number, intent: Intent, edge: number): boolean {
    const { crowd } = this;
    const { roadmap, distances } = this.agents[robot];
    const barrier = crowd.roadmaps[intent.robot].targets[edge];
    return this.ranker.waysOn(robot).some((own) => {
      const to = roadmap.targets[own];
      return (
        !this.chain.some((waiting) => crowd.blocks(waiting.robot, waiting.edge, robot, to)) &&
        crowd.findBlocker(robot, own, this.hasHadItsTurn) === NONE &&
        this.refuge(robot, to, intent, barrier) &&
        this.take(new Intent(crowd, robot, [own], distances), own)
      );
    });
  }

  private flee(robot: number, intent: Intent, edge: number): boolean {
    const { crowd } = this;
    const isInTheWay = (): boolean => crowd.blocks(intent.robot, edge, robot);
    const barrier = crowd.at[intent.robot];
    // A nimble robot can be pushed again at short notice. Any other goes all the way, or it would be herded along.
    const isNimble =
      Number.isNaN(crowd.roadmaps[robot].theta[crowd.at[robot]]) &&
      crowd.roadmaps[intent.robot].foresight === 0;
    for (let tries = 0; tries < FLIGHTS_TRIED && isInTheWay(); tries++) {
      const flight =
        this.refuge(robot, crowd.at[robot], intent, barrier, this) ??
        this.refuge(robot, crowd.at[robot], new Intent(crowd, intent.robot, [edge]), barrier, this);
      if (!flight) break;
      for (let at = 0; at < flight.length && (!isNimble || isInTheWay()); at++) {
        if (!this.take(new Intent(crowd, robot, flight.slice(at)), flight[at])) break;
      }
    }
    return !isInTheWay();
  }

  private refuge(
    robot: number,
    from: number,
    intent: Intent,
    barrier: number,
    others?: Others,
  ): number[] | undefined {
    return this.refuges.find({
      robot,
      from,
      distances: this.agents[robot].distances,
      intent,
      barrier,
      others,
    });
  }

  private move(robot: number, edge: number): void {
    this.crowd.place(robot, this.agents[robot].roadmap.targets[edge]);
    this.moves.push(robot, edge);
    this.ranker.lastEdge[robot] = edge;
    this.state[robot] = DONE;
  }
}

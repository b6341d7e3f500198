import { randomUUID } from 'node:crypto';
import {
  bodyOf,
  isMotionFree,
  motionLength,
  poseAlong,
  type Body,
  type Lane,
  type Motion,
  type Pose,
  type Robot,
} from '@fleetweave/core';
import { courseAlong, motionBend, motionTurn, norm, sliceMotion, wrapAngle } from '@fleetweave/core/internal';
import type { Step, Stop } from '@fleetweave/multirobot';
import type { OrderEdge } from '../protocol/messages.js';
import type { Landmarks } from './landmarks.js';

/** Vehicles drive straight from node to node, so a curve gets enough nodes to keep them this near it, in metres. */
export const CHORD_ERROR = 0.01;
/** A body that is not round turns by no more than this, in radians, between two nodes of a curve. */
export const CHORD_TURN = 0.2;
/** Where no margin covers that error and a wall is close, the nodes are doubled up to so many times. */
const REFINEMENTS = 3;
/** Shorter motions are turns on the spot, in metres, and smaller turns are none, in radians. */
const NEGLIGIBLE = 1e-3;
/** A vehicle turns the shorter way, which beyond this angle might not be the way that was planned. */
const SURE_TURN = 3;

/** What a vehicle is to do at the end of its order. */
export interface Errand extends Pick<Stop, 'action' | 'dwell' | 'task'> {
  readonly station: string | undefined;
  readonly actionId: string;
  /** The step that is finished with it. */
  readonly step: number;
  /** Whether the vehicle reported a load when it was sent. */
  wasLoaded?: boolean;
}

/** A node of an order, with the edge that leads to it. It is plain data, and is stored as it is. */
export interface OrderWaypoint extends Pose {
  readonly nodeId: string;
  /** Whether the vehicle is told the heading. */
  readonly mustFace: boolean;
  readonly edge?: Omit<OrderEdge, 'sequenceId' | 'released' | 'startNodeId' | 'endNodeId' | 'actions'>;
  /** The lane on which that edge lies. */
  readonly lane?: string;
  /** The last step that is finished by passing it. */
  step: number;
  errand?: Errand;
}

/** Turns the coordinator's steps into the nodes and edges of one vehicle. */
export class WaypointLayer {
  private readonly isRound: boolean;
  private readonly bareBody: Body;
  /** The waypoints at which the vehicle turns on arrival. A second turn there could be taken the wrong way round. */
  private readonly turned = new WeakSet<OrderWaypoint>();

  constructor(
    private readonly robot: Robot,
    private readonly landmarks: Landmarks,
  ) {
    this.isRound = robot.shape.kind === 'disc';
    this.bareBody = bodyOf({ ...robot, margin: 0 });
  }

  first({ x, y, theta }: Pose, step: number): OrderWaypoint {
    return { nodeId: this.landmarks.nameOf({ x, y }), x, y, theta, mustFace: false, step };
  }

  /** Adds to some waypoints. The first `fixed` are the vehicle's already, or where it stands, and stay as they are. */
  lay(waypoints: OrderWaypoint[], fixed: number, steps: readonly Step[]): void {
    for (const { number, motions, end, stop, lane } of steps) {
      for (const motion of motions) {
        if (motionLength(motion) >= NEGLIGIBLE) this.drive(waypoints, fixed, motion, lane);
        else if (!this.isRound) this.turn(waypoints, fixed, motion.to.theta);
      }
      if (stop?.place.theta !== undefined) this.face(waypoints, fixed, end.theta);
      if (stop) this.stop(waypoints, fixed, stop, number);
      else waypoints[waypoints.length - 1].step = number;
    }
  }

  private drive(waypoints: OrderWaypoint[], fixed: number, motion: Motion, lane: Lane | undefined): void {
    const last = waypoints[waypoints.length - 1];
    // An edge's orientation makes the vehicle turn before it enters, so that needs no node.
    const isTurnImplied =
      waypoints.length > fixed &&
      last.edge?.length === 0 &&
      Math.abs(wrapAngle(last.theta - waypoints[waypoints.length - 2].theta)) < SURE_TURN;
    if (isTurnImplied) waypoints.pop();

    const pieces = this.piecesOf(motion);
    for (let piece = 1; piece <= pieces; piece++) {
      const from = waypoints[waypoints.length - 1];
      const { x, y, theta } = poseAlong(motion, piece / pieces);
      const nodeId = this.landmarks.nameOf({ x, y }, lane);
      const edge = {
        edgeId:
          lane && this.landmarks.spans(lane, from.nodeId, nodeId) ? lane.id : `${from.nodeId}-${nodeId}`,
        length: norm(x - from.x, y - from.y),
        maxSpeed: this.speedAlong(motion),
        ...this.orientationAlong(motion, (piece - 0.5) / pieces),
        ...(isTurnImplied && piece === 1 && { rotationAllowed: false }),
      };
      waypoints.push({ nodeId, x, y, theta, mustFace: !this.isRound, edge, lane: lane?.id, step: from.step });
    }
  }

  /** Turns on arrival if the last node can still be changed, and otherwise along an edge of no length. */
  private turn(waypoints: OrderWaypoint[], fixed: number, theta: number): void {
    const last = waypoints[waypoints.length - 1];
    if (Math.abs(wrapAngle(theta - last.theta)) < NEGLIGIBLE) return;
    const hasTurned = last.edge?.length === 0 || this.turned.has(last);
    if (waypoints.length > fixed && !hasTurned) this.turnOnArrival(waypoints, theta);
    else waypoints.push(inPlace(last, theta));
  }

  private turnOnArrival(waypoints: OrderWaypoint[], theta: number): void {
    const last = waypoints.length - 1;
    waypoints[last] = { ...waypoints[last], theta, mustFace: true };
    this.turned.add(waypoints[last]);
  }

  /** A disc's heading matters only at a station that asks for one. */
  private face(waypoints: OrderWaypoint[], fixed: number, theta: number): void {
    const last = waypoints[waypoints.length - 1];
    if (last.mustFace && Math.abs(wrapAngle(theta - last.theta)) < NEGLIGIBLE) return;
    if (!this.isRound) this.turn(waypoints, fixed, theta);
    else if (waypoints.length > fixed) this.turnOnArrival(waypoints, theta);
    else waypoints.push(inPlace(last, theta));
  }

  private stop(
    waypoints: OrderWaypoint[],
    fixed: number,
    { action, dwell, task, place }: Stop,
    step: number,
  ): void {
    const last = waypoints[waypoints.length - 1];
    if (waypoints.length <= fixed && last.edge)
      waypoints.push({ ...inPlace(last, last.theta), mustFace: last.mustFace });
    const errand = { action, dwell, task, station: place.name, actionId: randomUUID(), step };
    waypoints[waypoints.length - 1].errand = errand;
  }

  private piecesOf(motion: Motion): number {
    const bend = Math.abs(motionBend(motion));
    const forChords = Math.sqrt((bend * motionLength(motion)) / (8 * CHORD_ERROR));
    const forTurns = this.isRound ? 0 : Math.abs(motionTurn(motion)) / CHORD_TURN;
    let pieces = Math.ceil(Math.max(1, forChords, forTurns));
    const isTight = bend > 0 && this.robot.margin < CHORD_ERROR;
    for (let left = REFINEMENTS; isTight && left > 0 && this.cutsWall(motion, pieces); left--) pieces *= 2;
    return pieces;
  }

  private cutsWall(motion: Motion, pieces: number): boolean {
    const chords = Array.from({ length: pieces }, (_, piece) => ({
      ...sliceMotion(motion, piece / pieces, (piece + 1) / pieces),
      curvature: 0,
    }));
    return chords.some((chord) => !isMotionFree(this.landmarks.floor, this.bareBody, chord));
  }

  private speedAlong({ maxSpeed = Infinity, curvature }: Motion): number {
    return Math.min(
      maxSpeed,
      this.robot.maxSpeed,
      Math.sqrt(this.robot.maxAccel / Math.abs(curvature)) || Infinity,
    );
  }

  /** With none, a vehicle drives forwards or, if it is holonomic, as it likes. */
  private orientationAlong(
    motion: Motion,
    fraction: number,
  ): Pick<OrderEdge, 'orientation' | 'orientationType'> {
    const theta = wrapAngle(poseAlong(motion, fraction).theta);
    if (this.robot.drive === 'holonomic')
      return this.isRound ? {} : { orientation: theta, orientationType: 'GLOBAL' };
    const isBackwards = Math.cos(theta - courseAlong(motion, fraction)) < 0;
    return isBackwards ? { orientation: Math.PI, orientationType: 'TANGENTIAL' } : {};
  }
}

function inPlace({ nodeId, x, y, step }: OrderWaypoint, theta: number): OrderWaypoint {
  return { nodeId, x, y, theta, mustFace: true, edge: { edgeId: `${nodeId}-${nodeId}`, length: 0 }, step };
}

import type { Robot, Scenario } from '@fleetweave/core';
import { ON_NODE } from '@fleetweave/core/internal';
import { regionsOf } from '../../model/footprint.js';
import { RouteVerifier } from '../../verify/verify-route.js';
import type { Leg } from '../adg/leg.js';
import type { Network } from './network.js';

/** Puts legs to the verifier before they are reserved, whoever planned them. */
export class LegCheck {
  private readonly verifier: RouteVerifier;

  constructor(scenario: Scenario) {
    this.verifier = new RouteVerifier(scenario);
  }

  /** Why a robot may not drive some legs after `anchor`, as a sentence. Undefined if it may. */
  faultOf(robot: Robot, network: Network, anchor: Leg, legs: readonly Leg[]): string | undefined {
    const escape = escapeOf(robot, network, anchor, legs);
    let start = anchor.end;
    for (let from = 0, to = 1; from < legs.length; to++) {
      const { stop, end } = legs[to - 1];
      if (to < legs.length && to !== escape.legs && !stop) continue;
      const part = legs.slice(from, to);
      const isEscaping = from < escape.legs;
      const lane = part.find((leg) => entersClosedLane(network, leg))?.lane;
      const areas = isEscaping && !stop ? [] : part.flatMap(({ footprint }) => network.areasOn(footprint));
      const fault = lane
        ? `enters the closed lane ${lane.id}`
        : this.verifier.faultOf(
            isEscaping ? escape.robot : robot,
            part.flatMap(({ motions }) => motions),
            {
              start,
              destination: stop?.place,
              closed: [...new Set(areas)].flatMap(regionsOf),
              isRejoining: isEscaping && escape.isOffLanes,
            },
          );
      if (fault) return `Robot ${robot.id} ${fault}.`;
      [from, start] = [to, end];
    }
    return undefined;
  }
}

/** A leg that begins between two nodes only leaves the lane. */
function entersClosedLane(network: Network, { lane, motions }: Leg): boolean {
  const from = network.isLaneClosed(lane) ? motions.at(0)?.from : undefined;
  return (
    from !== undefined && network.nodesWithin(from, ON_NODE).some((node) => !network.layout.isMidLane?.(node))
  );
}

/** The first few legs of a robot that stands where it should not, and the terms on which it may drive them. */
interface Escape {
  readonly legs: number;
  /** A disc that is too near a wall counts as small enough to fit, so it can come no nearer. */
  readonly robot: Robot;
  readonly isOffLanes: boolean;
}

function escapeOf(robot: Robot, network: Network, anchor: Leg, legs: readonly Leg[]): Escape {
  const { body, bareFloor, layout } = network;
  const countUntil = (isOver: (leg: Leg) => boolean): number => legs.findIndex(isOver) + 1 || legs.length;
  const roomAt = ({ end }: Leg): number => bareFloor.clearance(end.x, end.y, body.outerRadius);

  const isAgainstWall = body.isDisc && roomAt(anchor) < body.outerRadius;
  const isOffLanes = layout.laneOf !== undefined && legs.find(({ length }) => length > 0)?.lane === undefined;
  const clear = legs.findIndex(
    ({ footprint, stop }) => stop !== undefined || !network.isObstructed(footprint),
  );
  return {
    legs: Math.max(
      isAgainstWall ? countUntil((leg) => roomAt(leg) >= body.outerRadius) : 0,
      isOffLanes ? countUntil(({ length }) => length > 0) : 0,
      !network.isObstructed(anchor.footprint) ? 0 : clear < 0 ? legs.length : clear,
    ),
    robot: isAgainstWall
      ? { ...robot, shape: { kind: 'disc', radius: Math.max(0, roomAt(anchor)) }, margin: 0 }
      : robot,
    isOffLanes,
  };
}

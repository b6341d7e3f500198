import { wrapAngle } from '@fleetweave/core/internal';
import type { Action, Order, OrderEdge, OrderNode } from '../protocol/messages.js';
import { CHORD_ERROR, CHORD_TURN, type Errand, type OrderWaypoint } from './waypoints.js';

/** All that an order needs to know of its vehicle and the site. */
export interface OrderStyle {
  readonly mapId: string;
  /** How far from its route the vehicle may be, in metres. */
  readonly tolerance: number;
  readonly stationType: string;
  readonly loadType: string;
  readonly canBeToldToCharge: boolean;
}

/** A stretch of an order. Its first waypoint is the last that was released before, or where the vehicle stands. */
export interface OrderStretch extends Pick<Order, 'orderId' | 'orderUpdateId'> {
  readonly firstSequenceId: number;
  readonly base: readonly OrderWaypoint[];
  readonly horizon: readonly OrderWaypoint[];
}

export function orderOf(stretch: OrderStretch, style: OrderStyle): Order {
  const { orderId, orderUpdateId, firstSequenceId, base, horizon } = stretch;
  const waypoints = [...base, ...horizon];
  const nodes = waypoints.map((waypoint, at): OrderNode => {
    const sequenceId = firstSequenceId + 2 * at;
    const released = at < base.length;
    const action = released && waypoint.errand ? actionOf(waypoint.errand, style) : undefined;
    const nodePosition = positionOf(waypoint, sequenceId === 0, style);
    return { nodeId: waypoint.nodeId, sequenceId, released, nodePosition, actions: action ? [action] : [] };
  });
  const edges = waypoints.slice(1).flatMap(({ edge, nodeId: endNodeId }, at): OrderEdge | [] => {
    const { sequenceId, released } = nodes[at + 1];
    const startNodeId = nodes[at].nodeId;
    return edge ? { ...edge, sequenceId: sequenceId - 1, released, startNodeId, endNodeId, actions: [] } : [];
  });
  return { orderId, orderUpdateId, nodes, edges };
}

/** Whether the vehicle is given an action for an errand. Otherwise being there is enough. */
export function hasAction({ action }: Errand, canBeToldToCharge: boolean): boolean {
  return action === 'pick' || action === 'drop' || (action === 'charge' && canBeToldToCharge);
}

function actionOf(
  errand: Errand,
  { stationType, loadType, canBeToldToCharge }: OrderStyle,
): Action | undefined {
  if (!hasAction(errand, canBeToldToCharge)) return undefined;
  const { action, actionId, station = '', dwell } = errand;
  if (action === 'charge') return { actionId, actionType: 'startCharging', blockingType: 'HARD' };
  const parameters = { stationType, stationName: station, loadType, duration: dwell };
  const actionParameters = Object.entries(parameters).map(([key, value]) => ({ key, value }));
  return { actionId, actionType: action, blockingType: 'HARD', actionParameters };
}

/** An order is refused unless the vehicle is at its first node already, so that one asks for little. */
function positionOf(
  { x, y, theta, mustFace }: OrderWaypoint,
  isFirst: boolean,
  { mapId, tolerance }: OrderStyle,
): OrderNode['nodePosition'] {
  if (isFirst) return { x, y, mapId, allowedDeviationXY: tolerance + CHORD_ERROR };
  const heading = mustFace && { theta: wrapAngle(theta), allowedDeviationTheta: CHORD_TURN / 2 };
  return { x, y, mapId, allowedDeviationXY: tolerance - CHORD_ERROR, ...heading };
}

/** The acceptance of an order or an update, as in section 6.6.2 of VDA 5050 2.1. */
import { norm } from '@fleetweave/core/internal';
import type { Chassis } from './chassis.js';
import { NODE_ACTIONS } from './duties.js';
import { hasOrder, isCancelling, type Memory } from './memory.js';
import type { DemoOrder, DemoNode } from './read-commands.js';

export const MAP_ID = 'site';

export type Objection = readonly [errorType: 'orderError' | 'orderUpdateError', description: string];

/** Why a well-formed order that is no duplicate must be rejected, if it must. */
export function objectTo(route: DemoOrder, memory: Memory, chassis: Chassis): Objection | undefined {
  const isUpdate = route.orderId === memory.orderId;
  const mismatch = isUpdate ? objectToUpdate(route, memory) : objectToNewOrder(route, memory);
  const problem = route.steps.map((step) => objectToStep(step, chassis)).find((found) => found !== undefined);
  if (memory.isManual) return ['orderError', 'The vehicle is in manual mode.'];
  if (isCancelling(memory)) return ['orderError', 'An order is being cancelled.'];
  if (mismatch) return [isUpdate ? 'orderUpdateError' : 'orderError', mismatch];
  return problem ? ['orderError', problem] : undefined;
}

export function accept({ orderId, orderUpdateId, steps }: DemoOrder, memory: Memory): void {
  const isUpdate = orderId === memory.orderId;
  const added = isUpdate ? steps.slice(1) : steps;
  const stitch = steps[0].sequenceId;
  memory.orderId = orderId;
  memory.orderUpdateId = orderUpdateId;
  memory.errors = [];
  memory.steps = [...memory.steps.filter(({ released }) => released), ...added];
  memory.duties = isUpdate ? memory.duties.filter(({ sequenceId = 0 }) => sequenceId <= stitch) : [];
  if (!isUpdate) memory.lastNode = undefined;
  for (const { jobs, sequenceId } of added) {
    for (const job of jobs) {
      memory.duties.push({ ...job, sequenceId, status: 'WAITING', isDue: false, secondsLeft: job.duration });
    }
  }
}

function objectToNewOrder({ steps: [first] }: DemoOrder, memory: Memory): string | undefined {
  if (hasOrder(memory)) return `Order ${memory.orderId} is not finished.`;
  const distance = norm(first.x - memory.body.x, first.y - memory.body.y);
  return distance > first.deviation ? `The first node is ${distance.toFixed(3)} m away.` : undefined;
}

function objectToUpdate({ orderUpdateId, steps: [first] }: DemoOrder, memory: Memory): string | undefined {
  if (orderUpdateId < memory.orderUpdateId) return `Update ${memory.orderUpdateId} is newer.`;
  const end = memory.steps.filter(({ released }) => released).at(-1) ?? memory.lastNode;
  if (end?.nodeId !== first.nodeId || end.sequenceId !== first.sequenceId) {
    return 'The update does not begin where the base ends.';
  }
  // Masters leave out the actions of this node, since some vehicles would run them again.
  const isSame =
    end.x === first.x &&
    end.y === first.y &&
    end.theta === first.theta &&
    first.jobs.every((job) => end.jobs.some(({ actionId }) => actionId === job.actionId));
  return isSame ? undefined : 'The update changes a node that was released.';
}

function objectToStep({ nodeId, mapId, jobs, edge }: DemoNode, chassis: Chassis): string | undefined {
  if (mapId !== MAP_ID) return `Node ${nodeId} is on map "${mapId}", and the vehicle on "${MAP_ID}".`;
  if (edge?.hasActions) return `Edge ${edge.edgeId} has actions, and the vehicle acts only on nodes.`;
  if (edge && !chassis.canFollow(edge))
    return `The vehicle cannot keep the orientation of edge ${edge.edgeId}.`;
  const unknown = jobs.find(({ actionType }) => !NODE_ACTIONS.includes(actionType));
  return unknown && `The vehicle cannot ${unknown.actionType} on a node.`;
}

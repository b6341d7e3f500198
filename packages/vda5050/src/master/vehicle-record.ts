import type { Pose } from '@fleetweave/core';
import type { Addressee } from '../protocol/write.js';
import type { OpenOrder } from './route.js';

/** All that is stored of a vehicle. */
export interface VehicleRecord {
  readonly id: string;
  readonly addressee?: Addressee;
  readonly mapId?: string;
  readonly pose: Pose;
  readonly order?: OpenOrder;
  readonly ownsPause: boolean;
  readonly isPaused: boolean;
  readonly isRemoved: boolean;
  readonly fault?: string;
  readonly heldBy?: string;
}

/**
 * Changes only when a record is worth storing again, which it is not for each step along an edge of its base.
 * `placed` is where the coordinator has last put the vehicle, and so covers every move off its route.
 */
export function gistOf(record: VehicleRecord, placed: Pose): string {
  const { orderId, orderUpdateId, firstSequenceId, unacknowledged } = record.order ?? {};
  const order = [orderId, orderUpdateId, firstSequenceId, unacknowledged !== undefined];
  return JSON.stringify({ ...record, pose: placed, order });
}

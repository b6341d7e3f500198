import type { Robot } from '@fleetweave/core';
import { wrapAngle } from '@fleetweave/core/internal';
import type { Movement } from './chassis.js';
import type { DemoAction, DemoNode } from './read-commands.js';

/** An action that a vehicle has taken on. */
export interface Duty extends DemoAction {
  /** That of its node. An instant action has none. */
  readonly sequenceId?: number;
  status: 'WAITING' | 'RUNNING' | 'FINISHED' | 'FAILED';
  /** Whether its node has been reached. */
  isDue: boolean;
  secondsLeft: number;
}

export interface VehicleError {
  readonly errorType: string;
  readonly errorLevel: 'WARNING' | 'FATAL';
  readonly errorDescription: string;
  readonly errorReferences: readonly { readonly referenceKey: string; readonly referenceValue: string }[];
}

/** All that a simulated vehicle knows, as plain data that survives JSON. */
export interface Memory {
  body: Movement;
  isDriving: boolean;
  isPaused: boolean;
  isManual: boolean;
  isCharging: boolean;
  /** The share of a full charge. */
  charge: number;
  load?: Pick<DemoAction, 'loadId' | 'loadType'>;
  orderId: string;
  orderUpdateId: number;
  lastNode?: DemoNode;
  /** The nodes yet to be reached: the base, and then the horizon. */
  steps: DemoNode[];
  duties: Duty[];
  errors: VehicleError[];
}

/** A vehicle that has just been switched on. */
export function freshMemory({ start, battery }: Pick<Robot, 'start' | 'battery'>): Memory {
  return {
    body: { x: start.x, y: start.y, theta: wrapAngle(start.theta), speed: 0, course: 0, turnRate: 0 },
    isDriving: false,
    isPaused: false,
    isManual: false,
    isCharging: false,
    charge: battery?.level ?? 1,
    orderId: '',
    orderUpdateId: 0,
    steps: [],
    duties: [],
    errors: [],
  };
}

export function isOpen({ status }: Duty): boolean {
  return status === 'WAITING' || status === 'RUNNING';
}

export function hasOrder({ steps, duties }: Memory): boolean {
  return steps.length > 0 || duties.some(isOpen);
}

export function isCancelling({ duties }: Memory): boolean {
  return duties.some((duty) => duty.actionType === 'cancelOrder' && isOpen(duty));
}

const MOST_ERRORS = 8;

/** Adds a warning, which stands until an order is next accepted. */
export function warn(
  memory: Memory,
  errorType: string,
  errorDescription: string,
  references: Readonly<Record<string, unknown>>,
): void {
  const errorReferences = Object.entries(references).flatMap(([referenceKey, value]) =>
    typeof value === 'string' || typeof value === 'number'
      ? [{ referenceKey, referenceValue: String(value) }]
      : [],
  );
  const error = { errorType, errorLevel: 'WARNING', errorDescription, errorReferences } as const;
  memory.errors = [...memory.errors, error].slice(-MOST_ERRORS);
}

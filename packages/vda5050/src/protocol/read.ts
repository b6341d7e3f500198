import { InputError, type Point, type Pose } from '@fleetweave/core';
import { Field, wrapAngle } from '@fleetweave/core/internal';
import { MOST_MESSAGE_BYTES } from './messages.js';

const ENDED = ['FINISHED', 'FAILED'];

/** An entry of a vehicle's `errors`. */
export interface VehicleError {
  readonly type: string;
  readonly isFatal: boolean;
  readonly description: string;
  readonly references: ReadonlyMap<string, string>;
}

/** What we heed of a `state` message. */
export interface VehicleState {
  readonly headerId: number;
  /** Milliseconds by the vehicle's clock, or NaN. */
  readonly sentAt: number;
  readonly orderId: string;
  readonly orderUpdateId: number;
  /** The sequence number up to which it claims to have passed every node of its order. */
  readonly passed: number;
  readonly hasNodes: boolean;
  /** It has nothing left to drive or to do, and stands. */
  readonly isDone: boolean;
  readonly isDriving: boolean;
  readonly isPaused: boolean | undefined;
  readonly mode: string;
  readonly isAutomatic: boolean;
  /** False only if it says that it does not know where it is. It may also just leave out its pose. */
  readonly isLocalised: boolean;
  readonly pose: Pose | undefined;
  readonly mapId: string | undefined;
  /** Each action's status, by its id. */
  readonly actions: ReadonlyMap<string, string>;
  readonly isLoaded: boolean | undefined;
  /** The share of a full charge. */
  readonly battery: number | undefined;
  readonly isCharging: boolean;
  readonly isEmergencyStopped: boolean;
  readonly isFieldViolated: boolean;
  readonly errors: readonly VehicleError[];
}

/** What we heed of a `factsheet`. Any part may be missing. */
export interface Factsheet {
  /** The points that its outline reaches, at least. */
  readonly outline: readonly Point[];
  /** The greater of its length and width. */
  readonly size: number;
  readonly mostNodes: number;
  /** Seconds between two orders. */
  readonly orderInterval: number;
  /** Undefined if it does not list them. */
  readonly actions: ReadonlySet<string> | undefined;
}

export function parseMessage(payload: string): Field {
  if (Buffer.byteLength(payload) > MOST_MESSAGE_BYTES)
    throw new InputError(`It is over ${MOST_MESSAGE_BYTES} bytes long.`);
  try {
    return new Field(JSON.parse(payload.trim()));
  } catch {
    throw new InputError('It is not JSON.');
  }
}

export function readVersion(message: Field): string | undefined {
  return textOf(message.get('version')) || undefined;
}

/** Whether a `connection` message says that the vehicle is there. */
export function readConnection(message: Field): boolean {
  const field = message.get('connectionState');
  const word = wordOf(field).replace('_', '');
  if (!['ONLINE', 'OFFLINE', 'CONNECTIONBROKEN'].includes(word))
    field.mustBe('ONLINE, OFFLINE or CONNECTIONBROKEN');
  return word === 'ONLINE';
}

/** Much may be left out, but not what says how far the vehicle has come: to guess that could free floor that it holds. */
export function readState(message: Field): VehicleState {
  const ahead = message.get('nodeStates').items();
  const lastPassed = message.get('lastNodeSequenceId').optional?.nonNegative() ?? 0;
  const isDriving = message.get('driving').boolean();
  const states = listOf(message.get('actionStates'));
  const actions = new Map(
    states.map((action) => [textOf(action.get('actionId')), wordOf(action.get('actionStatus'))]),
  );
  const mode = wordOf(message.get('operatingMode')) || 'AUTOMATIC';
  const position = message.get('agvPosition').optional;
  const isLocalised = position?.get('positionInitialized').optional?.boolean() ?? true;
  const battery = message.get('batteryState').optional;
  const charge = battery?.get('batteryCharge').optional?.number();
  const safety = message.get('safetyState').optional;
  const loads = message.get('loads').optional?.items();
  return {
    headerId: message.get('headerId').optional?.number() ?? 0,
    sentAt: Date.parse(textOf(message.get('timestamp'))),
    orderId: textOf(message.get('orderId')),
    orderUpdateId: message.get('orderUpdateId').optional?.number() ?? 0,
    // Just after a new order, some still give the last node of the old one.
    passed: ahead.reduce((least, node) => Math.min(least, node.get('sequenceId').number() - 2), lastPassed),
    hasNodes: ahead.length > 0,
    isDone: ahead.length === 0 && !isDriving && [...actions.values()].every((each) => ENDED.includes(each)),
    isDriving,
    isPaused: message.get('paused').optional?.boolean(),
    mode,
    isAutomatic: mode === 'AUTOMATIC' || mode === 'SEMIAUTOMATIC',
    isLocalised,
    pose: position && isLocalised ? readPose(position) : undefined,
    mapId: position && textOf(position.get('mapId')),
    actions,
    isLoaded: loads && loads.length > 0,
    battery: charge === undefined ? undefined : Math.min(1, Math.max(0, charge / 100)),
    isCharging: battery?.get('charging').optional?.boolean() ?? false,
    isEmergencyStopped: !['', 'NONE'].includes(safety ? wordOf(safety.get('eStop')) : ''),
    isFieldViolated: safety?.get('fieldViolation').optional?.boolean() ?? false,
    errors: listOf(message.get('errors')).map(readError),
  };
}

export function readFactsheet(message: Field): Factsheet {
  const at = (...keys: string[]): Field | undefined =>
    keys.reduce<Field | undefined>((field, key) => field?.get(key).optional, message);
  const figure = (...keys: string[]): number => at(...keys)?.nonNegative() ?? 0;
  const envelopes = listOf(at('agvGeometry', 'envelopes2d')).map((envelope) =>
    listOf(envelope.get('polygonPoints')).map((point): Point => [
      point.get('x').number(),
      point.get('y').number(),
    ]),
  );
  const actions = listOf(at('protocolFeatures', 'agvActions')).map((each) => textOf(each.get('actionType')));
  const mostOf = (key: string): number => figure('protocolLimits', 'maxArrayLens', key) || Infinity;
  return {
    // Further envelopes are for loads that it may never carry here.
    outline: envelopes.at(0) ?? [],
    size: Math.max(figure('physicalParameters', 'length'), figure('physicalParameters', 'width')),
    mostNodes: Math.max(2, Math.min(mostOf('order.nodes'), mostOf('order.edges') + 1)),
    orderInterval: figure('protocolLimits', 'timing', 'minOrderInterval'),
    actions: actions.length > 0 ? new Set(actions) : undefined,
  };
}

export function hasEnded(status: string | undefined): boolean {
  return status !== undefined && ENDED.includes(status);
}

function readPose(position: Field): Pose {
  const coordinate = (key: string): number =>
    position.get(key).number('metres, within 10,000 km', (value) => Math.abs(value) < 1e7);
  return {
    x: coordinate('x'),
    y: coordinate('y'),
    theta: wrapAngle(position.get('theta').optional?.number() ?? 0),
  };
}

function readError(error: Field): VehicleError {
  return {
    type: textOf(error.get('errorType')),
    isFatal: wordOf(error.get('errorLevel')) === 'FATAL',
    description: textOf(error.get('errorDescription')),
    references: new Map(
      listOf(error.get('errorReferences')).map((reference) => [
        textOf(reference.get('referenceKey')),
        textOf(reference.get('referenceValue')),
      ]),
    ),
  };
}

function listOf(field: Field | undefined): Field[] {
  return field?.optional?.items() ?? [];
}

function textOf({ value }: Field): string {
  return typeof value === 'string' || typeof value === 'number' ? String(value) : '';
}

function wordOf(field: Field): string {
  return textOf(field).toUpperCase();
}

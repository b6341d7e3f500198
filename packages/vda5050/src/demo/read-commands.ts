import { Field, norm } from '@fleetweave/core/internal';
import type { Action } from '../protocol/messages.js';

/** An edge shorter than this, in metres, is a turn on the spot. */
const NO_LENGTH = 1e-6;
/** How far from a first node a vehicle may stand, if the order leaves that to the vehicle. */
const USUAL_DEVIATION = 0.05;

export interface DemoAction extends Pick<Action, 'actionId' | 'actionType' | 'blockingType'> {
  /** In seconds. */
  readonly duration: number;
  readonly loadId?: string;
  readonly loadType?: string;
}

export interface DemoEdge {
  readonly edgeId: string;
  readonly length: number;
  readonly course: number;
  readonly maxSpeed?: number;
  readonly orientation?: number;
  /** Whether `orientation` counts from the map's x axis, and not from the course. */
  readonly isGlobal: boolean;
  readonly mayRotate: boolean;
  readonly hasActions: boolean;
}

/** A node of an order, with the edge that leads to it. */
export interface DemoNode {
  readonly nodeId: string;
  readonly sequenceId: number;
  readonly released: boolean;
  readonly x: number;
  readonly y: number;
  readonly theta?: number;
  readonly mapId: string;
  readonly deviation: number;
  readonly thetaDeviation: number;
  readonly jobs: readonly DemoAction[];
  readonly edge?: DemoEdge;
}

export interface DemoOrder {
  readonly orderId: string;
  readonly orderUpdateId: number;
  /** At least one. */
  readonly steps: readonly DemoNode[];
}

/** Throws an `InputError` at anything that VDA 5050 2.1 forbids in an order. */
export function readOrder(message: unknown): DemoOrder {
  const order = readHeader(message);
  const nodes = order.get('nodes').items();
  const edges = order.get('edges').items();
  if (edges.length !== nodes.length - 1) order.get('edges').refuse('must be one fewer than the nodes.');

  const steps = nodes.map(readNode);
  if (!steps[0].released) nodes[0].refuse('must be released.');
  if (steps[0].sequenceId % 2 !== 0) nodes[0].get('sequenceId').mustBe('even');
  edges.forEach((edge, at) => {
    const [from, to] = [steps[at], steps[at + 1]];
    insist(nodes[at + 1].get('sequenceId'), from.sequenceId + 2);
    if (!from.released) insist(nodes[at + 1].get('released'), false);
    steps[at + 1] = { ...to, edge: readEdge(edge, from, to) };
  });
  const actionIds = steps.flatMap(({ jobs }) => jobs.map(({ actionId }) => actionId));
  if (new Set(actionIds).size < actionIds.length) order.get('nodes').refuse('must not repeat an actionId.');
  return { orderId: order.get('orderId').text(), orderUpdateId: count(order.get('orderUpdateId')), steps };
}

export function readInstantActions(message: unknown): DemoAction[] {
  return readHeader(message).get('actions').items().map(readJob);
}

function readHeader(message: unknown): Field {
  const header = new Field(message);
  count(header.get('headerId'));
  for (const key of ['timestamp', 'manufacturer', 'serialNumber']) header.get(key).text();
  if (!header.get('version').text().startsWith('2.')) header.get('version').mustBe('2.x');
  return header;
}

function readNode(node: Field): DemoNode {
  const position = node.get('nodePosition');
  return {
    nodeId: node.get('nodeId').text(),
    sequenceId: count(node.get('sequenceId')),
    released: node.get('released').boolean(),
    x: position.get('x').number(),
    y: position.get('y').number(),
    theta: angle(position.get('theta')),
    mapId: position.get('mapId').text(),
    deviation: position.get('allowedDeviationXY').optional?.nonNegative() || USUAL_DEVIATION,
    thetaDeviation: angle(position.get('allowedDeviationTheta')) ?? 0,
    jobs: node.get('actions').items().map(readJob),
  };
}

function readEdge(edge: Field, from: DemoNode, to: DemoNode): DemoEdge {
  insist(edge.get('sequenceId'), from.sequenceId + 1);
  insist(edge.get('startNodeId'), from.nodeId);
  insist(edge.get('endNodeId'), to.nodeId);
  insist(edge.get('released'), to.released);
  const length = norm(to.x - from.x, to.y - from.y);
  return {
    edgeId: edge.get('edgeId').text(),
    length: length < NO_LENGTH ? 0 : length,
    course: Math.atan2(to.y - from.y, to.x - from.x),
    maxSpeed: edge.get('maxSpeed').optional?.positive(),
    orientation: angle(edge.get('orientation')),
    isGlobal: edge.get('orientationType').optional?.oneOf(['GLOBAL', 'TANGENTIAL']) === 'GLOBAL',
    mayRotate: edge.get('rotationAllowed').optional?.boolean() ?? true,
    hasActions: edge.get('actions').items().length > 0,
  };
}

function readJob(action: Field): DemoAction {
  const parameters = action.get('actionParameters').optional?.items() ?? [];
  const parameter = (key: string): Field | undefined =>
    parameters.find((item) => item.get('key').text() === key)?.get('value');
  return {
    actionId: action.get('actionId').text(),
    actionType: action.get('actionType').text(),
    blockingType: action.get('blockingType').oneOf(['NONE', 'SOFT', 'HARD']),
    duration: parameter('duration')?.nonNegative() ?? 0,
    loadId: parameter('loadId')?.text(),
    loadType: parameter('loadType')?.text(),
  };
}

function insist(field: Field, value: string | number | boolean): void {
  if (field.value !== value) field.mustBe(JSON.stringify(value));
}

function count(field: Field): number {
  return field.number('a whole number, 0 or more', (value) => Number.isInteger(value) && value >= 0);
}

function angle(field: Field): number | undefined {
  return field.optional?.number('an angle within pi of 0', (value) => Math.abs(value) <= Math.PI + 1e-9);
}

/** What a simulated vehicle says of itself, without the headers. */
import type { Point, Robot } from '@fleetweave/core';
import { MAP_ID } from './accept-order.js';
import { INSTANT_ACTIONS, NODE_ACTIONS } from './duties.js';
import type { Memory, VehicleError } from './memory.js';

/** The schema wants a number even of a robot with no limit. */
const ANY_ACCELERATION = 100;
const KINEMATICS = { holonomic: 'OMNI', differential: 'DIFF', car: 'THREEWHEEL' };
const OPTIONAL_PARAMETERS = [
  'nodes.nodePosition.theta',
  'nodes.nodePosition.allowedDeviationXY',
  'nodes.nodePosition.allowedDeviationTheta',
  'edges.maxSpeed',
  'edges.orientation',
  'edges.orientationType',
  'edges.rotationAllowed',
];
const FLAT_BATTERY: VehicleError = {
  errorType: 'batteryEmpty',
  errorLevel: 'FATAL',
  errorDescription: 'The battery is empty.',
  errorReferences: [],
};

export function stateOf(memory: Memory): object {
  const { body, steps, lastNode } = memory;
  const slip = body.course - body.theta;
  return {
    orderId: memory.orderId,
    orderUpdateId: memory.orderUpdateId,
    lastNodeId: lastNode?.nodeId ?? '',
    lastNodeSequenceId: lastNode?.sequenceId ?? 0,
    driving: memory.isDriving,
    paused: memory.isPaused && !memory.isDriving,
    operatingMode: memory.isManual ? 'MANUAL' : 'AUTOMATIC',
    nodeStates: steps.map(({ nodeId, sequenceId, released }) => ({ nodeId, sequenceId, released })),
    edgeStates: steps.flatMap(({ edge, sequenceId, released }) =>
      edge ? [{ edgeId: edge.edgeId, sequenceId: sequenceId - 1, released }] : [],
    ),
    agvPosition: { x: body.x, y: body.y, theta: body.theta, mapId: MAP_ID, positionInitialized: true },
    velocity: { vx: body.speed * Math.cos(slip), vy: body.speed * Math.sin(slip), omega: body.turnRate },
    loads: memory.load ? [memory.load] : [],
    actionStates: memory.duties.map(({ actionId, actionType, status }) => ({
      actionId,
      actionType,
      actionStatus: status,
    })),
    batteryState: { batteryCharge: 100 * memory.charge, charging: memory.isCharging },
    errors: memory.charge > 0 ? memory.errors : [...memory.errors, FLAT_BATTERY],
    safetyState: { eStop: 'NONE', fieldViolation: false },
  };
}

export function factsheetOf({ shape, drive, maxSpeed, maxAccel }: Robot): object {
  const acceleration = Number.isFinite(maxAccel) ? maxAccel : ANY_ACCELERATION;
  const extent = (points: readonly Point[], axis: number): number =>
    Math.max(...points.map((point) => point[axis])) - Math.min(...points.map((point) => point[axis]));
  const [length, width] = [0, 1].map((axis) =>
    shape.kind === 'disc' ? 2 * shape.radius : extent(shape.points, axis),
  );
  return {
    typeSpecification: {
      seriesName: 'Fleetweave demo',
      agvKinematic: KINEMATICS[drive],
      agvClass: 'CARRIER',
      maxLoadMass: 1000,
      localizationTypes: ['NATURAL'],
      navigationTypes: ['VIRTUAL_LINE_GUIDED'],
    },
    physicalParameters: {
      speedMin: 0,
      speedMax: maxSpeed,
      accelerationMax: acceleration,
      decelerationMax: acceleration,
      heightMax: 0.5,
      width,
      length,
    },
    protocolLimits: {
      maxStringLens: {},
      maxArrayLens: {},
      timing: { minOrderInterval: 0, minStateInterval: 0 },
    },
    protocolFeatures: {
      optionalParameters: [
        { parameter: 'order.nodes.nodePosition', support: 'REQUIRED' },
        ...OPTIONAL_PARAMETERS.map((name) => ({ parameter: `order.${name}`, support: 'SUPPORTED' })),
      ],
      agvActions: [...new Set([...NODE_ACTIONS, ...INSTANT_ACTIONS])].map((actionType) => ({
        actionType,
        actionScopes: [
          ...(INSTANT_ACTIONS.includes(actionType) ? ['INSTANT'] : []),
          ...(NODE_ACTIONS.includes(actionType) ? ['NODE'] : []),
        ],
      })),
    },
    agvGeometry:
      shape.kind === 'disc'
        ? {}
        : { envelopes2d: [{ set: 'body', polygonPoints: shape.points.map(([x, y]) => ({ x, y })) }] },
    loadSpecification: {},
  };
}

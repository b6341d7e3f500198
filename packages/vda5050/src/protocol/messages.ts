/** The messages of VDA 5050 2.0 and 2.1, as far as we write or heed them. */

export const DEFAULT_PREFIX = 'uagv/v2';
/** A longer message is dropped unread. */
export const MOST_MESSAGE_BYTES = 1 << 20;

export type Subject = 'order' | 'instantActions' | 'state' | 'connection' | 'factsheet';

export interface Address {
  readonly manufacturer: string;
  readonly serialNumber: string;
}

export interface Header extends Address {
  readonly headerId: number;
  readonly timestamp: string;
  readonly version: string;
}

export interface Action {
  readonly actionId: string;
  readonly actionType: string;
  readonly blockingType: 'NONE' | 'SOFT' | 'HARD';
  readonly actionParameters?: readonly { readonly key: string; readonly value: string | number }[];
}

export interface OrderNode {
  readonly nodeId: string;
  readonly sequenceId: number;
  readonly released: boolean;
  readonly nodePosition: {
    readonly x: number;
    readonly y: number;
    readonly theta?: number;
    readonly allowedDeviationXY: number;
    readonly allowedDeviationTheta?: number;
    readonly mapId: string;
  };
  readonly actions: readonly Action[];
}

export interface OrderEdge {
  readonly edgeId: string;
  readonly sequenceId: number;
  readonly released: boolean;
  readonly startNodeId: string;
  readonly endNodeId: string;
  readonly maxSpeed?: number;
  readonly length?: number;
  readonly orientation?: number;
  readonly orientationType?: 'GLOBAL' | 'TANGENTIAL';
  readonly rotationAllowed?: boolean;
  readonly actions: readonly Action[];
}

export interface Order {
  readonly orderId: string;
  readonly orderUpdateId: number;
  readonly nodes: readonly OrderNode[];
  readonly edges: readonly OrderEdge[];
}

export function topicOf(prefix: string, { manufacturer, serialNumber }: Address, subject: Subject): string {
  return `${prefix}/${manufacturer}/${serialNumber}/${subject}`;
}

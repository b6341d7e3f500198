import type { Packet } from '../bus.js';
import { topicOf, type Action, type Address, type Header, type Order } from './messages.js';

/** Whom a message is for. Some vehicles refuse any version but the very one that they give themselves. */
export interface Addressee extends Address {
  readonly version: string;
}

/** Writes the messages for one vehicle. For 2.0, whose schemas and text disagree on three keys, it gives both spellings. */
export class Writer {
  private readonly headerIds = { order: 0, instantActions: 0 };

  constructor(private readonly prefix: string) {}

  order(to: Addressee, order: Order): Packet {
    if (!hasDialects(to)) return this.packet(to, 'order', order);
    const nodes = order.nodes.map(({ nodePosition, ...node }) => ({
      ...node,
      nodePosition: { ...nodePosition, allowedDeviationXy: nodePosition.allowedDeviationXY },
    }));
    return this.packet(to, 'order', { ...order, nodes });
  }

  instantAction(to: Addressee, actionType: string, actionId: string): Packet {
    const action: Action = { actionId, actionType, blockingType: 'NONE' };
    if (!hasDialects(to)) return this.packet(to, 'instantActions', { actions: [action] });
    const actions = [{ ...action, actionName: actionType }];
    return this.packet(to, 'instantActions', { actions, instantActions: actions });
  }

  private packet(to: Addressee, subject: 'order' | 'instantActions', body: object): Packet {
    const { manufacturer, serialNumber, version } = to;
    const headerId = this.headerIds[subject]++;
    const header: Header = {
      headerId,
      timestamp: new Date().toISOString(),
      version,
      manufacturer,
      serialNumber,
    };
    return { topic: topicOf(this.prefix, to, subject), payload: JSON.stringify({ ...header, ...body }) };
  }
}

function hasDialects({ version }: Addressee): boolean {
  return !version.startsWith('2.1');
}

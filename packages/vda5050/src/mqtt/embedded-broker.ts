import { once } from 'node:events';
import { createServer, type Socket } from 'node:net';
import { Aedes, type Client } from 'aedes';
import { listen, type Endpoint, type Service } from '../net/endpoint.js';
import { isToken } from '../net/token.js';
import { MOST_MESSAGE_BYTES } from '../protocol/messages.js';
import { PacketMeter } from './packet-meter.js';

export const BROKER: Service = {
  name: 'the embedded broker',
  scheme: 'mqtt',
  hostFlag: '--broker-host',
  portFlag: '--broker-port',
};

/** The longest message, and room for its topic. */
const MOST_PACKET_BYTES = MOST_MESSAGE_BYTES + 1024;
/** A client that does not read holds up everyone's messages, so it is not waited for long. */
const MOST_STALL_MS = 2000;
/** The return code with which a broker refuses a version of MQTT. */
const UNKNOWN_PROTOCOL = 1;

export interface EmbeddedBroker {
  readonly url: string;
  close(): Promise<void>;
}

/** An MQTT 3.1.1 broker that keeps nothing on disk. With a token, that is the password for any user name. */
export async function startBroker(
  endpoint: Endpoint,
  warn: (message: string) => void,
): Promise<EmbeddedBroker> {
  const { token } = endpoint;
  const broker = await Aedes.createBroker({
    drainTimeout: MOST_STALL_MS,
    authenticate(client, _user, password, done) {
      const isWelcome = token === undefined || isToken(password ?? '', token);
      if (!isWelcome)
        warn(`The broker refused a client at ${addressOf(client)}: its password is not the token.`);
      done(null, isWelcome);
    },
    authorizePublish(_client, { topic, qos }, done) {
      if (topic.startsWith('$SYS/')) done(new Error('Only the broker may publish under $SYS.'));
      // Aedes takes a message that has been overtaken for a duplicate, and drops it: a retained factsheet would be
      // lost to the state behind it. A turn of the event loop for each, as QoS 1 takes anyway, keeps the order.
      else if (qos === 0) setImmediate(done);
      else done();
    },
  });
  broker.on('connectionError', (client, error) => {
    if ('errorCode' in error && error.errorCode === UNKNOWN_PROTOCOL)
      warn(
        `The broker refused a client at ${addressOf(client)}: it must speak MQTT 3.1.1, or use a broker of its own.`,
      );
  });

  const sockets = new Set<Socket>();
  const server = createServer({ noDelay: true }, (socket) => {
    sockets.add(socket.on('close', () => sockets.delete(socket)));
    const client = broker.handle(socket);
    const meter = new PacketMeter(MOST_PACKET_BYTES);
    // The broker pulls chunks with `read`, and each passes here first.
    socket.on('data', (chunk: Buffer) => {
      if (socket.destroyed || meter.admits(chunk)) return;
      warn(
        `The broker dropped a client at ${addressOf(client)}: it began a packet of over ${MOST_MESSAGE_BYTES} bytes.`,
      );
      socket.destroy();
    });
  });

  async function close(): Promise<void> {
    const closed = once(server.close(), 'close');
    await new Promise<void>((done) => {
      broker.close(done);
    });
    for (const socket of sockets) socket.destroy();
    await closed;
  }

  try {
    return { url: await listen(server, endpoint, BROKER), close };
  } catch (error) {
    await close();
    throw error;
  }
}

function addressOf({ conn }: Client): string {
  return (conn as Socket).remoteAddress ?? 'an unknown address';
}

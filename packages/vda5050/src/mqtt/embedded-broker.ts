import { once } from 'node:events';
import { createServer, type Socket } from 'node:net';
import { Aedes, type AedesOptions, type Client } from 'aedes';
import { BehaviorSubject, filter, Subject, type Observable } from 'rxjs';
import type { Bus, Packet } from '../bus.js';
import { listen, type Endpoint, type Service } from '../net/endpoint.js';
import { isToken } from '../net/token.js';
import { MOST_MESSAGE_BYTES } from '../protocol/messages.js';
import { PacketMeter } from './packet-meter.js';
import { patternOf } from './topic-pattern.js';

export const BROKER: Service = {
  name: 'the embedded broker',
  scheme: 'mqtt',
  hostOption: '`brokerHost`',
  portOption: '`brokerPort`',
};

const SETTINGS = {
  /** Milliseconds. A client that does not read holds up the messages behind its own, so it is soon dropped. */
  drainTimeout: 2000,
  /** A message holds its place for two turns of the event loop, so the default of 100 lets a busy site fall behind. */
  concurrency: 10_000,
};
/** The longest message, and room for its topic. */
const MOST_PACKET_BYTES = MOST_MESSAGE_BYTES + 1024;
/** The return code with which a broker refuses a version of MQTT. */
const UNKNOWN_PROTOCOL = 1;

/**
 * An MQTT 3.1.1 broker that keeps nothing on disk, and is the controller's bus too: over a socket, a state and its
 * answer would take seven turns of the event loop, each with a slice of planning in it. Listen before it opens, since
 * the bus gives nothing retained.
 */
export class EmbeddedBroker implements Bus {
  readonly connected$ = new BehaviorSubject(false);

  private readonly packets$ = new Subject<Packet>();
  private readonly sockets = new Set<Socket>();
  private readonly server = createServer({ noDelay: true }, this.accept.bind(this));
  private broker?: Aedes;

  constructor(private readonly warn: (message: string) => void) {}

  /** Gives its URL. A token is the password for any user name. After a busy port, another may be tried. */
  async open(endpoint: Endpoint): Promise<string> {
    this.broker?.close();
    this.broker = await Aedes.createBroker({ ...SETTINGS, ...this.guards(endpoint.token) });
    this.broker.on('connectionError', (client, error) => {
      if ('errorCode' in error && error.errorCode === UNKNOWN_PROTOCOL)
        this.turnedAway(client, 'it must speak MQTT 3.1.1, or use a broker of its own');
    });
    const url = await listen(this.server, endpoint, BROKER);
    this.connected$.next(true);
    return url;
  }

  listen(filters: readonly string[]): Observable<Packet> {
    const pattern = patternOf(filters);
    return this.packets$.pipe(filter(({ topic }) => pattern.test(topic)));
  }

  publish(packet: Packet): void {
    if (!this.connected$.value) return;
    this.broker?.publish({ ...packet, cmd: 'publish', qos: 0, dup: false, retain: false }, () => undefined);
  }

  async close(): Promise<void> {
    const { broker, server, sockets } = this;
    this.connected$.next(false);
    const closed = once(server.close(), 'close');
    if (broker) await new Promise<void>(broker.close.bind(broker));
    for (const socket of sockets) socket.destroy();
    await closed;
  }

  private accept(socket: Socket): void {
    this.sockets.add(socket.on('close', () => this.sockets.delete(socket)));
    const client = this.broker?.handle(socket);
    const meter = new PacketMeter(MOST_PACKET_BYTES);
    // The broker pulls chunks with `read`, and each passes here first.
    socket.on('data', (chunk: Buffer) => {
      if (!client || socket.destroyed || meter.admits(chunk)) return;
      this.turnedAway(client, `it began a packet of over ${MOST_MESSAGE_BYTES} bytes`);
      socket.destroy();
    });
  }

  private guards(token: string | undefined): AedesOptions {
    // Aedes may handle what follows a long CONNECT before it has asked about the password.
    const welcome = new WeakSet<Client>();
    const isWelcome = (client: Client | null): boolean =>
      token === undefined || !client || welcome.has(client);
    return {
      authenticate: (client, _user, password, done) => {
        if (token === undefined || isToken(password ?? '', token)) welcome.add(client);
        else this.turnedAway(client, 'its password is not the token');
        done(null, isWelcome(client));
      },
      authorizeSubscribe: (client, subscription, done) => {
        done(null, isWelcome(client) ? subscription : null);
      },
      // Last wills come this way too.
      authorizePublish: (client, { topic, qos, payload }, done) => {
        if (!isWelcome(client) || topic.startsWith('$SYS/')) {
          done(new Error('This client may not publish there.'));
          return;
        }
        this.packets$.next({ topic, payload: payload.toString() });
        // Aedes takes a message that has been overtaken for a duplicate, and drops it: a retained factsheet would be
        // lost to the state behind it. A turn of the event loop for each, as QoS 1 takes anyway, keeps the order.
        if (qos === 0) setImmediate(done);
        else done();
      },
    };
  }

  private turnedAway({ conn }: Client, reason: string): void {
    this.warn(
      `The broker refused a client at ${(conn as Socket).remoteAddress ?? 'an unknown address'}: ${reason}.`,
    );
  }
}

import { randomBytes } from 'node:crypto';
import { Socket } from 'node:net';
import { InputError } from '@fleetweave/core';
import { connect, type MqttClient } from 'mqtt';
import {
  BehaviorSubject,
  defer,
  distinctUntilChanged,
  filter,
  firstValueFrom,
  map,
  merge,
  Subject,
  type Observable,
} from 'rxjs';
import type { Bus, Packet } from '../bus.js';
import { MOST_MESSAGE_BYTES } from '../protocol/messages.js';
import type { BrokerAddress } from './broker-address.js';
import { patternOf } from './topic-pattern.js';
import { NO_SUBSCRIPTION, troubleOf, type Trouble } from './trouble.js';

const SETTINGS = {
  reconnectPeriod: 500,
  reconnectOnConnackError: true,
  connectTimeout: 5000,
  /** Seconds. A broker that has fallen silent is given up after one and a half of these. */
  keepalive: 10,
  // We subscribe again ourselves, to know when that is done.
  resubscribe: false,
};
/** How long a broker has to take our goodbye. */
const GOODBYE_MS = 1000;

/** A bus over one MQTT connection, which it makes again for as long as it takes. */
export class MqttBus implements Bus {
  private readonly isReady$ = new BehaviorSubject(false);
  readonly connected$ = this.isReady$.pipe(distinctUntilChanged());

  private readonly packets$ = new Subject<Packet>();
  private readonly troubles$ = new Subject<Trouble>();
  private readonly filters = new Set<string>();
  private client?: MqttClient;
  /** Only the answer to the latest request to subscribe makes the bus ready. */
  private requests = 0;

  constructor(private readonly warn: (message: string) => void) {}

  /**
   * Waits for the first attempt. A broker that refuses us is an `InputError`. One that is away may be starting
   * as we are, and is tried again.
   */
  async connect(address: BrokerAddress): Promise<void> {
    const readiness$ = this.isReady$.pipe(
      filter(Boolean),
      map(() => undefined),
    );
    const outcome = firstValueFrom(merge(readiness$, this.troubles$));
    this.client = this.open(address);
    const trouble = await outcome;
    if (trouble?.isRefusal) {
      await this.close();
      throw new InputError(trouble.message);
    }
    if (trouble) this.warn(trouble.message);
    this.troubles$.subscribe(({ message }) => {
      this.warn(message);
    });
  }

  listen(filters: readonly string[]): Observable<Packet> {
    const pattern = patternOf(filters);
    return defer(() => {
      for (const each of filters) this.filters.add(each);
      if (this.client?.connected) this.subscribe(this.client);
      return this.packets$.pipe(filter(({ topic }) => pattern.test(topic)));
    });
  }

  publish({ topic, payload }: Packet): void {
    if (this.client?.connected) this.client.publish(topic, payload);
  }

  /** Sends what is under way, and says goodbye. */
  async close(): Promise<void> {
    const { client } = this;
    if (!client) return;
    this.client = undefined;
    let timer: NodeJS.Timeout | undefined;
    await Promise.race([
      client.endAsync(!client.connected),
      new Promise((done) => (timer = setTimeout(done, GOODBYE_MS))),
    ]);
    clearTimeout(timer);
    client.stream.destroy();
  }

  private open(address: BrokerAddress): MqttClient {
    const client = connect({
      ...SETTINGS,
      ...address.settings(),
      // A broker drops the older of two clients with one id, and need not take an id of over 23 letters and digits.
      clientId: `fleetweave${randomBytes(6).toString('hex')}`,
    });
    let cause: Error | undefined;
    client.on('error', (error) => (cause ??= error));
    client.on('connect', () => {
      cause = undefined;
      // Or a release would wait for the acknowledgement of the one before it.
      if (client.stream instanceof Socket) client.stream.setNoDelay();
      this.subscribe(client);
    });
    client.on('close', () => {
      this.requests++;
      this.isReady$.next(false);
      if (this.client) this.troubles$.next(troubleOf(cause, address.url));
      cause = undefined;
    });
    client.on('message', (topic, payload) => {
      if (payload.length <= MOST_MESSAGE_BYTES) this.packets$.next({ topic, payload: payload.toString() });
      else
        this.warn(`A message on ${topic} was dropped unread: it is over ${MOST_MESSAGE_BYTES} bytes long.`);
    });
    return client;
  }

  private subscribe(client: MqttClient): void {
    const request = ++this.requests;
    this.isReady$.next(this.filters.size === 0);
    if (this.filters.size === 0) return;
    client.subscribe([...this.filters], { qos: 1 }, (error) => {
      if (request !== this.requests || client.stream.destroyed) return;
      if (error) client.stream.destroy(Object.assign(new Error(error.message), { code: NO_SUBSCRIPTION }));
      else this.isReady$.next(true);
    });
  }
}

import type { Socket } from 'node:net';
import { setTimeout as delay } from 'node:timers/promises';
import mqtt, { type IClientOptions, type MqttClient } from 'mqtt';
import type { Publication, SimulatedVehicle } from './simulated-vehicle.js';

const RECONNECT_MS = 500;
/** How long a broker has to take a vehicle's goodbye. */
const GOODBYE_MS = 1000;

/** One simulated vehicle's own MQTT connection, which it makes again for as long as it takes. */
export class Radio {
  private readonly client: MqttClient;

  constructor(
    readonly vehicle: SimulatedVehicle,
    settings: IClientOptions,
  ) {
    const { payload, ...will } = vehicle.farewell('CONNECTIONBROKEN', Date.now());
    this.client = mqtt.connect({
      ...settings,
      will: { ...will, payload: Buffer.from(payload) },
      reconnectPeriod: RECONNECT_MS,
      reconnectOnConnackError: true,
      resubscribe: false,
      queueQoSZero: false,
    });
    this.client
      .on('connect', () => {
        (this.client.stream as Partial<Socket>).setNoDelay?.();
        this.client.subscribe([...vehicle.topics], (error) => {
          if (!error) vehicle.connect();
        });
      })
      .on('message', (topic, bytes) => {
        vehicle.receive({ topic, payload: bytes.toString() });
      })
      // The controller has the same trouble with the same broker, and reports it once for all.
      .on('error', () => undefined);
  }

  /** With no connection, it is lost. */
  send({ topic, payload, qos, retain }: Publication): void {
    if (this.client.connected) this.client.publish(topic, payload, { qos, retain });
  }

  async close(): Promise<void> {
    const { client } = this;
    this.send(this.vehicle.farewell('OFFLINE', Date.now()));
    const ended = client.endAsync(!client.connected).catch(() => undefined);
    await Promise.race([ended, delay(GOODBYE_MS, undefined, { ref: false })]);
    client.stream.destroy();
  }
}

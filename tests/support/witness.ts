import type { Pose, Robot } from '@fleetweave/core';
import mqtt, { type MqttClient } from 'mqtt';
import { onTestFinished } from 'vitest';
import { figureOf, gapBetween, type Figure } from './plain-geometry.js';
import { schemaJudge } from './vda-schemas.js';

/** As much overlap, in metres, as the verifier of plans forgives. */
const ROUNDING = 1e-3;

/** The latest poses of a fleet, and every overlap that there has been among them. */
export class Floor {
  readonly overlaps: string[] = [];
  private readonly poses = new Map<Robot, Pose>();

  place(robot: Robot, { x, y, theta }: Pose): void {
    const body = ({ shape }: Robot, pose: Pose): Figure => figureOf({ shape, margin: 0 }, pose);
    this.poses.set(robot, { x, y, theta });
    for (const [other, pose] of this.poses) {
      if (other === robot || gapBetween(body(robot, { x, y, theta }), body(other, pose), 0) > -ROUNDING)
        continue;
      this.overlaps.push(`${robot.id} at ${x}, ${y} and ${other.id} at ${pose.x}, ${pose.y}`);
    }
  }

  forget(): void {
    this.poses.clear();
  }
}

export interface Heard {
  readonly subject: string;
  readonly message: {
    readonly serialNumber: string;
    readonly manufacturer: string;
    readonly agvPosition?: Pose;
    readonly [key: string]: unknown;
  };
}

/** Listens to all that is said on a broker. It judges the positions that vehicles report, and all that Fleetweave sends. */
export class Witness {
  readonly floor = new Floor();
  /** What the schemas have against our messages. */
  readonly complaints: string[] = [];
  /** The subjects of the messages that were held to the schemas. */
  readonly judged = new Set<string>();
  onMessage?: (heard: Heard) => void;

  private constructor(client: MqttClient, robots: readonly Robot[]) {
    const judge = schemaJudge();
    // Whatever was said while it was away, it has not heard.
    client.on('close', () => {
      this.floor.forget();
    });
    client.on('message', (topic, payload) => {
      const subject = topic.slice(topic.lastIndexOf('/') + 1);
      const message = JSON.parse(payload.toString()) as Heard['message'];
      const robot = robots.find(({ id }) => id === message.serialNumber);
      if (robot && message.agvPosition) this.floor.place(robot, message.agvPosition);
      if (['order', 'instantActions'].includes(subject) || message.manufacturer === 'fleetweave') {
        this.judged.add(subject);
        const complaint = judge(subject, message);
        if (complaint) this.complaints.push(`${complaint} in ${payload.toString()}`);
      }
      this.onMessage?.({ subject, message });
    });
  }

  static async listen(url: string, filters: string[], robots: readonly Robot[]): Promise<Witness> {
    const client = await connectForTest(url);
    const witness = new Witness(client, robots);
    await client.subscribeAsync(filters);
    return witness;
  }
}

/** A client that outlasts its broker's restarts, until the test ends. */
export async function connectForTest(url: string): Promise<MqttClient> {
  const client = await mqtt.connectAsync(url, { reconnectPeriod: 50, queueQoSZero: false });
  onTestFinished(() => client.endAsync(true));
  return client.on('error', () => undefined);
}

import { InputError, type Notice } from '@fleetweave/core';
import type { Packet } from '../bus.js';
import { parseMessage, readConnection, readFactsheet, readState, readVersion } from '../protocol/read.js';
import type { Vehicle } from './vehicle.js';

const SUBJECTS = ['state', 'connection', 'factsheet'];
/** A topic is complained of only this often, in seconds, and a stranger once. Only so many topics are remembered. */
const COMPLAINTS = { everySeconds: 30, mostTopics: 1000, mostLetters: 300 };

/** Hands each message to its vehicle. One that is malformed, or from a stranger, is logged and changes nothing. */
export class Inbox {
  private readonly quietUntil = new Map<string, number>();

  /** A robot's id is its serial number, or its manufacturer, a slash and its serial number. */
  constructor(
    private readonly prefix: string,
    private readonly vehicles: ReadonlyMap<string, Vehicle>,
    private readonly notify: (notice: Omit<Notice, 'at'>) => void,
  ) {}

  get filters(): string[] {
    return SUBJECTS.map((subject) => `${this.prefix}/+/+/${subject}`);
  }

  /** Gives the vehicle that has taken it. */
  deliver(packet: Packet, now: number): Vehicle | undefined {
    // An empty message only clears a retained one.
    if (packet.payload === '') return undefined;
    try {
      return this.hand(packet, now);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.complain(packet.topic, error.message, now, now + COMPLAINTS.everySeconds);
      return undefined;
    }
  }

  private hand({ topic, payload }: Packet, now: number): Vehicle | undefined {
    const [manufacturer, serialNumber, subject] = topic.slice(this.prefix.length + 1).split('/');
    const vehicle = this.vehicles.get(`${manufacturer}/${serialNumber}`) ?? this.vehicles.get(serialNumber);
    if (!vehicle) {
      const complaint = `The scenario has no robot ${serialNumber}, so no floor is kept free for it.`;
      this.complain(`${this.prefix}/${manufacturer}/${serialNumber}`, complaint, now, Infinity);
      return undefined;
    }
    const { contact } = vehicle;
    const known = contact.addressee;
    const isNamesake = known !== undefined && known.manufacturer !== manufacturer;
    if (isNamesake && (vehicle.route.order ?? contact.isOnline(now))) {
      throw new InputError(
        `Robot ${serialNumber} is ${known.manufacturer}'s. Give both the ids "manufacturer/serial" in the scenario.`,
      );
    }

    const message = parseMessage(payload);
    const version = readVersion(message) ?? known?.version ?? '2.0.0';
    if (subject === 'state') vehicle.onState(readState(message), now);
    else if (subject === 'factsheet') vehicle.onFactsheet(readFactsheet(message));
    else if (readConnection(message)) vehicle.poll();
    else contact.cutOff();
    // A retained message may be from before an upgrade, so the state has the last word.
    if (subject === 'state' || !contact.state) contact.addressee = { manufacturer, serialNumber, version };
    return vehicle;
  }

  private complain(topic: string, complaint: string, now: number, again: number): void {
    const { quietUntil } = this;
    if (now < (quietUntil.get(topic) ?? now)) return;
    if (quietUntil.size >= COMPLAINTS.mostTopics) quietUntil.clear();
    quietUntil.set(topic, again);
    const [where, what] = [topic, complaint].map((text) => text.slice(0, COMPLAINTS.mostLetters));
    this.notify({ level: 'warning', message: `Ignored a message on ${where}. ${what}` });
  }
}

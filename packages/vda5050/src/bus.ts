import type { Observable } from 'rxjs';

/** One message on one topic. */
export interface Packet {
  readonly topic: string;
  readonly payload: string;
}

/** The little of MQTT that a controller needs. Messages may be lost, repeated or late. */
export interface Bus {
  /** Gives the present state at once, and then each change. True means that all subscriptions are in place. */
  readonly connected$: Observable<boolean>;
  /** The messages whose topics match some filters, retained ones included, again after each reconnection. */
  listen(filters: readonly string[]): Observable<Packet>;
  /** At most once, and never retained. With no connection it is dropped, not queued. */
  publish(packet: Packet): void;
}

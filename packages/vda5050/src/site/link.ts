import type { Bus } from '../bus.js';
import { BrokerAddress } from '../mqtt/broker-address.js';
import type { BrokerOptions } from '../mqtt/broker-options.js';
import { EmbeddedBroker } from '../mqtt/embedded-broker.js';
import { MqttBus } from '../mqtt/mqtt-bus.js';
import { BusyPortError } from '../net/endpoint.js';
import { brokerEndpointOf, type SiteOptions } from './options.js';

/** The way to a site's vehicles. It touches no network until it is opened. */
export interface Link {
  readonly bus: Bus;
  /** Gives the address at which other clients reach the same broker. */
  open(): Promise<BrokerAddress>;
  close(): Promise<void>;
}

export function linkOf(options: SiteOptions, warn: (message: string) => void): Link {
  return options.broker ? ownLink(options.broker, warn) : embeddedLink(options, warn);
}

function ownLink(broker: BrokerOptions, warn: (message: string) => void): Link {
  const address = new BrokerAddress(broker);
  const bus = new MqttBus(warn);
  return { bus, open: () => bus.connect(address).then(() => address), close: () => bus.close() };
}

function embeddedLink(options: SiteOptions, warn: (message: string) => void): Link {
  const endpoint = brokerEndpointOf(options);
  const broker = new EmbeddedBroker(warn);
  async function open(): Promise<BrokerAddress> {
    const url = await broker.open(endpoint).catch((error: unknown) => {
      // Real vehicles are set up for one port, but simulated ones are told where to go.
      if (!(error instanceof BusyPortError && options.demo && options.brokerPort === undefined)) throw error;
      return broker.open({ ...endpoint, port: 0 });
    });
    return new BrokerAddress({ url: url.replace('//', '//fleetweave@'), password: endpoint.token });
  }
  return { bus: broker, open, close: () => broker.close() };
}

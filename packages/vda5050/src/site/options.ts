import { InputError, type Scenario } from '@fleetweave/core';
import { checkPositive } from '@fleetweave/core/internal';
import { HTTP } from '../http/http-server.js';
import type { ControllerOptions } from '../master/options.js';
import type { BrokerOptions } from '../mqtt/broker-options.js';
import { BROKER } from '../mqtt/embedded-broker.js';
import { checkEndpoint, type Endpoint } from '../net/endpoint.js';
import { DEFAULT_PREFIX } from '../protocol/messages.js';

const PREFIX = /^[^#+\p{Cc}]*[^#+/\p{Cc}]$/u;
/** A serial number, perhaps after a manufacturer: each is one level of a topic. */
const ADDRESS = /^([^#+/\p{Cc}]+\/)?[^#+/\p{Cc}]+$/u;

/** Where a site listens, and where its vehicles are. */
export interface SiteOptions extends ControllerOptions {
  /** Where the HTTP API listens. Default 127.0.0.1. Any address but a loopback one needs a `token`. */
  readonly host?: string;
  /** Default 8080. 0 takes any free port. */
  readonly port?: number;
  /** What HTTP clients must send, and the embedded broker's password. At least 16 characters. */
  readonly token?: string;
  /** The HTML to serve at `/`, such as `dashboardHtml` of `@fleetweave/viewer` makes. */
  readonly page?: string;
  /** The site's own broker. Without it, one is embedded. */
  readonly broker?: BrokerOptions;
  /** Where the embedded broker listens, with the same default and rule as `host`. */
  readonly brokerHost?: string;
  /** Default 1883, or for a demo any free port if that is busy. 0 takes any free port. */
  readonly brokerPort?: number;
  /** Plays each robot with a simulated vehicle, over the same broker. */
  readonly demo?: boolean;
}

export function httpEndpointOf({ host, port = 8080, token }: SiteOptions): Endpoint {
  return { host, port, token };
}

export function brokerEndpointOf({ brokerHost, brokerPort = 1883, token }: SiteOptions): Endpoint {
  return { host: brokerHost, port: brokerPort, token };
}

/** Refuses what is bad, or would do nothing, before anything has been opened or written. */
export function checkOptions(options: SiteOptions): void {
  const { broker, brokerHost, brokerPort, state, prefix, speed, timeLimit } = options;
  if (broker !== undefined && (brokerHost ?? brokerPort) !== undefined) {
    const option = brokerHost === undefined ? BROKER.portOption : BROKER.hostOption;
    throw new InputError(
      `${option} is for the embedded broker, which \`broker\` replaces. Drop one of the two.`,
    );
  }
  checkEndpoint(httpEndpointOf(options), HTTP);
  checkEndpoint(brokerEndpointOf(options), BROKER);
  if (state === '') throw new InputError('`state` needs the name of a folder.');
  if (prefix !== undefined && !PREFIX.test(prefix)) {
    throw new InputError(
      `The prefix "${prefix}" cannot begin a topic. Give one such as ${DEFAULT_PREFIX}, with no wildcard and no "/" at its end.`,
    );
  }
  checkPositive('speed', speed);
  checkPositive('timeLimit', timeLimit);
}

export function checkIds({ robots }: Scenario): void {
  const unfit = robots.find(({ id }) => !ADDRESS.test(id));
  if (!unfit) return;
  throw new InputError(
    `Robot "${unfit.id}" cannot be named in a topic. Call it "serial" or "manufacturer/serial", with no "+" or "#".`,
  );
}

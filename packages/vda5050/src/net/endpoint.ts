import { once } from 'node:events';
import { BlockList, isIP, isIPv6, type AddressInfo, type Server } from 'node:net';
import { InputError } from '@fleetweave/core';
import { checkToken } from './token.js';

/** Where a server listens, and what it asks of its clients. */
export interface Endpoint {
  /** Default 127.0.0.1. Any address but a loopback one needs a token. */
  readonly host?: string;
  /** 0 takes any free port. */
  readonly port: number;
  readonly token?: string;
}

/** What a server is called in messages, and the options that move it, in backticks. */
export interface Service {
  readonly name: string;
  readonly scheme: string;
  readonly hostOption: string;
  readonly portOption: string;
}

/** A port that another program holds. */
export class BusyPortError extends InputError {}

const LOOPBACK = new BlockList();
LOOPBACK.addSubnet('127.0.0.0', 8);
LOOPBACK.addAddress('::1', 'ipv6');

export function isLoopback(host: string): boolean {
  return host === 'localhost' || (isIP(host) !== 0 && LOOPBACK.check(host, isIPv6(host) ? 'ipv6' : 'ipv4'));
}

/** Refuses an endpoint at which strangers could drive the fleet. */
export function checkEndpoint({ host = 'localhost', port, token }: Endpoint, service: Service): void {
  if (!Number.isInteger(port) || port < 0 || port > 0xffff)
    throw new InputError(`The port of ${service.name} must be a whole number from 0 to 65535, not ${port}.`);
  if (token !== undefined) checkToken(token);
  else if (!isLoopback(host)) {
    throw new InputError(
      `On "${host}", anyone who can reach ${service.name} could drive the fleet. ` +
        `Set a token (\`token\`), or drop ${service.hostOption}.`,
    );
  }
}

/** Starts a server, and gives the URL at which this machine reaches it. */
export async function listen(server: Server, endpoint: Endpoint, service: Service): Promise<string> {
  checkEndpoint(endpoint, service);
  // What `localhost` means is never left to a resolver.
  const host = endpoint.host === undefined || endpoint.host === 'localhost' ? '127.0.0.1' : endpoint.host;
  try {
    await once(server.listen(endpoint.port, host), 'listening');
  } catch (error) {
    throw explain(error as NodeJS.ErrnoException, host, endpoint.port, service);
  }
  const { address, port } = server.address() as AddressInfo;
  const near = address === '0.0.0.0' || address === '::' ? '127.0.0.1' : address;
  return `${service.scheme}://${isIPv6(near) ? `[${near}]` : near}:${port}`;
}

function explain({ code }: NodeJS.ErrnoException, host: string, port: number, service: Service): InputError {
  const failure = `Cannot open ${service.name} on port ${port} of ${host}`;
  if (code === 'EADDRINUSE')
    return new BusyPortError(
      `${failure}: it is in use. Stop what holds it, or give another ${service.portOption}.`,
    );
  if (code === 'EACCES')
    return new InputError(`${failure}: this user may not. Give a ${service.portOption} above 1023.`);
  return new InputError(
    `${failure} (${code ?? 'no reason given'}). Give ${service.hostOption} an address of this machine.`,
  );
}

import type { LiveEvent } from '@fleetweave/core';
import { once } from 'node:events';
import { createServer, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';

/** A server on loopback that gives out a page and tells it what a test likes. It refuses every command. */
export class StandInSite {
  /** What each new stream begins with. */
  snapshot: readonly LiveEvent[] = [];
  private readonly streams = new Set<ServerResponse>();
  private readonly server = createServer(({ url }, response) => {
    if (url === '/') {
      response.writeHead(200, { 'content-type': 'text/html' }).end(this.page);
    } else if (url === '/api/events') {
      this.streams.add(response.writeHead(200, { 'content-type': 'text/event-stream' }));
      response.write(this.snapshot.map(lineOf).join(''));
    } else {
      response.writeHead(409).end(JSON.stringify({ reason: `Refused <i>${url}</i>.` }));
    }
  });

  constructor(public page: string) {}

  /** Gives the page's address. */
  async start(): Promise<string> {
    await once(this.server.listen(0, '127.0.0.1'), 'listening');
    return `http://127.0.0.1:${(this.server.address() as AddressInfo).port}/`;
  }

  send(events: readonly LiveEvent[]): void {
    for (const stream of this.streams) stream.write(events.map(lineOf).join(''));
  }

  stop(): void {
    this.server.close().closeAllConnections();
  }
}

function lineOf(event: LiveEvent): string {
  return `data: ${JSON.stringify(event)}\n\n`;
}

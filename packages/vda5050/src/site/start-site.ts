import type { Scenario } from '@fleetweave/core';
import { lastValueFrom } from 'rxjs';
import type { Controller } from '../controller.js';
import { startDemo, type Demo } from '../demo/start-demo.js';
import { startHttp, type HttpServer } from '../http/http-server.js';
import { startController } from '../master/start-controller.js';
import { claimFolder } from './demo-folder.js';
import { linkOf, type Link } from './link.js';
import { checkIds, checkOptions, httpEndpointOf, type SiteOptions } from './options.js';
import { withoutRepeats } from './without-repeats.js';

/** A controller with all that it needs round it. */
export interface Site {
  /** Where this machine reaches the HTTP API and the page. */
  readonly url: string;
  /** Where this machine reaches the broker, without any credentials. */
  readonly broker: string;
  /** Does all that the HTTP API does. */
  readonly controller: Controller;
  /** Settles once all is closed: it resolves after `stop`, and rejects if the site could not go on. */
  readonly ended: Promise<void>;
  /** Closes the ports and gives up the state folder. Real vehicles drive on to the ends of their bases. */
  stop(): Promise<void>;
}

/** Those of a site's parts that have been started. */
interface Parts {
  readonly controller: Controller;
  readonly link: Link;
  http?: HttpServer;
  demo?: Demo;
}

/**
 * Directs a scenario's robots over VDA 5050, and serves the HTTP API. It rejects with an `InputError`, and leaves
 * nothing running, if an option is bad, a port or the state folder is in use, or the broker refuses it.
 * A broker that is merely away is waited for.
 */
export async function startSite(scenario: Scenario, options: SiteOptions = {}): Promise<Site> {
  const { state, demo = false, prefix, speed, page } = options;
  checkOptions(options);
  checkIds(scenario);
  const warn = withoutRepeats((message) => {
    controller.warn(message);
  });
  const link = linkOf(options, warn);

  // The folder is taken first, so that a second controller never gets as far as a port or a vehicle.
  const demoState = state === undefined ? undefined : claimFolder(state, demo);
  const controller = startController(scenario, link.bus, options);
  const parts: Parts = { controller, link };
  try {
    parts.http = await startHttp(controller, { ...httpEndpointOf(options), page }, warn);
    const broker = await link.open();
    if (demo) parts.demo = startDemo(scenario, broker, { state: demoState, prefix, speed });
    return { url: parts.http.url, broker: broker.url, controller, ...supervise(parts) };
  } catch (error) {
    await closeAll(parts);
    throw error;
  }
}

/** A site lasts as long as its controller's events do, or until its demo fails. */
function supervise(parts: Parts): Pick<Site, 'ended' | 'stop'> {
  const { controller, demo } = parts;
  const silenced = lastValueFrom(controller.events$, { defaultValue: undefined });
  const ended = Promise.race(demo ? [silenced, demo.failure] : [silenced])
    .then(() => undefined)
    .finally(() => closeAll(parts));
  return {
    ended,
    async stop() {
      controller.stop();
      await ended;
    },
  };
}

/** The controller goes first, so that it takes nothing that follows for a fault. */
async function closeAll({ controller, http, demo, link }: Parts): Promise<void> {
  controller.stop();
  await http?.close();
  try {
    await demo?.stop();
  } finally {
    await link.close();
  }
}

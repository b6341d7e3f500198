import { once } from 'node:events';
import { access, constants } from 'node:fs/promises';
import { basename, join, parse } from 'node:path';
import type { Notice, Scenario } from '@fleetweave/core';
import { startSite, type Site, type SiteOptions } from '@fleetweave/vda5050';
import { dashboardHtml } from '@fleetweave/viewer';
import { CommandFiles, type ScenarioFlags } from '../command-files.js';
import { EXIT, type ExitStatus } from '../exit.js';
import { methodNamed, METHODS } from '../methods.js';
import { catchInterruption } from '../terminal/interruption.js';
import { note, tell } from '../terminal/notes.js';
import { withFlags } from '../terminal/option-flags.js';
import { aligned, counted } from '../terminal/words.js';
import { readSecrets, type SecretFlags } from './serve-secrets.js';

export interface ServeFlags
  extends ScenarioFlags, SecretFlags, Omit<SiteOptions, 'broker' | 'token' | 'page' | 'strategy'> {
  readonly strategy: string;
  readonly json?: boolean;
}

/** Runs a site until it is interrupted. */
export async function serve(path: string, flags: ServeFlags): Promise<ExitStatus> {
  const interrupted = once(catchInterruption(), 'abort');
  const { name, create } = methodNamed(METHODS.strategies, '--strategy', flags.strategy);
  const scenario = await new CommandFiles().loadScenario(path, flags);
  const options: SiteOptions = {
    ...flags,
    ...(await readSecrets(flags)),
    strategy: name === 'auto' ? undefined : create({}),
    state: flags.state ?? (flags.demo ? undefined : await usualFolder(path)),
    page: dashboardHtml({ scenario, title: basename(path) }),
  };
  const site = await startSite(scenario, options);
  const addresses = { url: site.url, broker: site.broker, state: options.state };
  process.stdout.write(`${flags.json ? JSON.stringify(addresses) : describe(site, options).join('\n')}\n`);
  if (!scenario.stations) note('The scenario has no stations, so no task can be given.');
  if (scenario.events?.length || scenario.goals)
    note("The scenario's events and goals are for simulate. A live site takes its orders over HTTP.");
  if (!flags.demo) noteRisks(scenario, flags);
  site.controller.notices().forEach(report);
  site.controller.events$.subscribe({
    next(event) {
      if (event.type === 'notice') report(event.notice);
    },
    // `ended` has the same error.
    error: () => undefined,
  });

  try {
    await Promise.race([interrupted, site.ended]);
    await site.stop();
  } catch (error) {
    if (!isOfTheDisk(error)) throw error;
    tell(`error: The state cannot be written (${error.message}). Make room on its disk, and start again.`);
    return EXIT.noResult;
  }
  tell(flags.demo ? 'Stopped.' : 'Stopped. Vehicles drive on to the ends of their bases.');
  return EXIT.done;
}

function isOfTheDisk(error: unknown): error is Error {
  if (!(error instanceof Error)) return false;
  return ('code' in error && /^SQLITE_(FULL|IOERR)/.test(String(error.code))) || isOfTheDisk(error.cause);
}

/** Beside the scenario, so that a restart finds it from anywhere; or here, if nothing can be written there. */
async function usualFolder(path: string): Promise<string> {
  const { dir, name } = parse(path);
  const beside = join(dir, `${name}.state`);
  try {
    await access(beside).catch(() => access(dir || '.', constants.W_OK));
    return beside;
  } catch {
    return basename(beside);
  }
}

function describe({ url, broker, controller }: Site, options: SiteOptions): string[] {
  const fleet = counted(controller.scenario.robots.length, options.demo ? 'simulated vehicle' : 'vehicle');
  const reach = (host?: string): string =>
    host === '0.0.0.0' || host === '::' ? ', and on every interface' : '';
  return [
    `Directing ${fleet}. Ctrl-C stops.`,
    ...aligned([
      ['Dashboard', `${url}/${reach(options.host)}`],
      ['API', `${url}/api/openapi.json${options.token === undefined ? '' : ' (asks for the token)'}`],
      ['Broker', options.broker ? broker : `${broker} (embedded)${reach(options.brokerHost)}`],
      ['State', options.state ?? 'in memory; --state keeps it'],
    ]),
  ];
}

function noteRisks({ robots, demand }: Scenario, { speed = 1 }: ServeFlags): void {
  const bare = robots.filter(({ margin }) => margin === 0);
  if (bare.length > 0) {
    const who = bare.length === 1 ? `${bare[0].id} has` : `${counted(bare.length, 'robot')} have`;
    note(
      `${who} no margin, but no real vehicle keeps exactly to its route. Set "margin" to the most that it strays.`,
    );
  }
  if (demand) note('Real vehicles will be given random tasks. For none, take "tasks" out of the scenario.');
  if (speed !== 1) note('Without --demo, --speed is only for simulators that run faster than life.');
}

function report({ at, level, robot, message }: Notice): void {
  const subject = robot === undefined ? '' : `${robot}: `;
  tell(`${at} ${level}: ${subject}${withFlags(message)}`);
}

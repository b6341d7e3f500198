import { once } from 'node:events';
import { access, constants } from 'node:fs/promises';
import { basename, join, parse } from 'node:path';
import type { Notice, Scenario } from '@fleetweave/core';
import { startSite, type Site, type SiteOptions } from '@fleetweave/vda5050';
import { dashboardHtml } from '@fleetweave/viewer';
import { CommandFiles, type ScenarioFlags } from '../command-files.js';
import { EXIT, type ExitStatus } from '../exit.js';
import { methodNamed, METHODS } from '../methods.js';
import { print } from '../outputs.js';
import { catchInterruption } from '../terminal/interruption.js';
import { note, tell } from '../terminal/notes.js';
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
  const earlyNotices = site.controller.notices();
  const announced = print(
    flags.json
      ? [`${JSON.stringify({ url: site.url, broker: site.broker, state: options.state })}\n`]
      : describe(site, options).map((line) => `${line}\n`),
  );
  if (scenario.events?.length || scenario.goals)
    note("The scenario's events and goals are for simulate. A live site takes its orders over HTTP.");
  if (!flags.demo) noteRisks(scenario, flags);
  earlyNotices.forEach(report);
  site.controller.events$.subscribe({
    next(event) {
      if (event.type === 'notice') report(event.notice);
    },
    // `ended` has the same error.
    error: () => undefined,
  });

  try {
    await Promise.race([announced.then(() => interrupted), site.ended]);
  } finally {
    await site.stop();
  }
  tell(flags.demo ? 'Stopped.' : 'Stopped. Vehicles drive on to the ends of their bases.');
  return EXIT.done;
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
  const subject = robot === undefined || message.includes(robot) ? '' : `${robot}: `;
  tell(`${at} ${level}: ${subject}${message}`);
}

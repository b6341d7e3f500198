// Plays a fleet and a stream of tasks against `fleetweave serve`, and prints how soon it answered as JSON.
// Arguments: the command's main.js, an empty folder, "lanes" or "free", the number of vehicles, and the seconds.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { defineScenario, seededRandom, type LiveRobot, type LiveTask } from '@fleetweave/core';
import { Radio } from '../../packages/vda5050/src/demo/radio.js';
import { STATE_PERIOD } from '../../packages/vda5050/src/demo/simulated-vehicle.js';
import { BrokerAddress } from '../../packages/vda5050/src/mqtt/broker-address.js';
import { busySite } from './busy-site.js';
import { ReleaseLog, type Match } from './release-log.js';
import { TimedVehicle } from './timed-vehicle.js';

const TICK_MS = 10;
const PROBE_MS = 50;
const GREETING_MS = 20;
/** Within so many seconds there is a task for each vehicle. After that they come as fast as they can be done. */
const RAMP = 10;
const TRIP = 70;
/** In metres: two bodies with their margins, and a little for the curves. */
const CLEARANCE = 1.2;

export interface Latencies {
  readonly matches: readonly Match[];
  readonly departures: readonly number[];
  /** The round trips of health checks, in milliseconds. They need no matching, and show any stall. */
  readonly probes: readonly number[];
  readonly statesPerSecond: number;
  /** The share of states that were sent while driving. */
  readonly driving: number;
  /** Each of these had a way planned to it, and another from it. */
  readonly pickups: number;
}

const [main, folder, kind, ...numbers] = process.argv.slice(2);
const [robots, seconds] = numbers.map(Number);
const spec = busySite(robots, kind === 'lanes');
const scenario = defineScenario(spec);
writeFileSync(join(folder, 'site.json'), JSON.stringify(spec));

const words = ['serve', 'site.json', '--state=state', '--port=0', '--broker-port=0', '--json'];
const server = spawn(process.execPath, [main, ...words], { cwd: folder, stdio: ['ignore', 'pipe', 'pipe'] });
process.on('exit', () => server.kill());
let complaints = '';
server.stderr.on('data', (text: Buffer) => (complaints += text.toString()));
server.on('exit', () => {
  throw new Error(`fleetweave serve broke off.\n${complaints}`);
});
const { url, broker } = JSON.parse(String(await once(server.stdout, 'data'))) as Record<string, string>;
const get = async <Body>(path: string): Promise<Body> => (await fetch(url + path)).json() as Promise<Body>;

const random = seededRandom(1);
const log = new ReleaseLog();
const vehicles = scenario.robots.map((robot) => new TimedVehicle(robot, log));
// Real vehicles do not report in step.
for (const vehicle of vehicles) vehicle.advance(STATE_PERIOD * random());
const radios = vehicles.map((vehicle) => new Radio(vehicle, new BrokerAddress({ url: broker }).settings()));
let lastTick = performance.now();
setInterval(() => {
  const elapsed = (performance.now() - lastTick) / 1000;
  lastTick += 1000 * elapsed;
  for (const radio of radios) {
    radio.vehicle.advance(elapsed);
    for (const message of radio.vehicle.takeMessages(Date.now())) radio.send(message);
  }
}, TICK_MS);
while ((await get<LiveRobot[]>('/api/robots')).some(({ state }) => state !== 'idle')) await delay(500);
log.releases.length = 0;
let greetings = 0;
setInterval(() => {
  const at = greetings++ % robots;
  radios[at].send(vehicles[at].greet(Date.now()));
}, GREETING_MS);

const total = (count: 'states' | 'drivingStates'): number =>
  vehicles.reduce((sum, each) => sum + each[count], 0);
const [statesBefore, drivingBefore] = [total('states'), total('drivingStates')];
const began = performance.now();
const age = (): number => (performance.now() - began) / 1000;
const [probes] = await Promise.all([probe(), postTasks()]);
const states = total('states') - statesBefore;
const statesPerSecond = states / age();

if (vehicles.some(({ hasErred }) => hasErred)) throw new Error(`A vehicle had an error.\n${complaints}`);
const result: Latencies = {
  probes,
  departures: log.departures,
  statesPerSecond,
  driving: (total('drivingStates') - drivingBefore) / states,
  pickups: (await get<LiveTask[]>('/api/tasks')).filter(({ pickedAt }) => pickedAt).length,
  matches: log.matches(CLEARANCE),
};
server.removeAllListeners('exit').kill();
await once(server, 'exit');
process.stdout.write(JSON.stringify(result), () => process.exit());

async function postTasks(): Promise<void> {
  const places = Object.keys(spec.stations ?? {}).filter((name) => !spec.parking.includes(name));
  for (let [id, due] = [0, 0]; due < seconds; due += (++id < robots ? RAMP : TRIP) / robots) {
    await delay(Math.max(0, 1000 * (due - age())));
    const first = Math.floor(places.length * random());
    const second = (first + 1 + Math.floor((places.length - 1) * random())) % places.length;
    const body = JSON.stringify({ id: `t${id}`, pickup: places[first], dropoff: places[second], dwell: 2 });
    const answer = await fetch(`${url}/api/tasks`, { method: 'POST', body });
    const text = await answer.text();
    if (!answer.ok) throw new Error(`A task was refused: ${text}`);
  }
}

/** Each is sent on time, whether or not the last has been answered. */
async function probe(): Promise<number[]> {
  const trips: Promise<number>[] = [];
  while (age() < seconds) {
    const sentAt = performance.now();
    trips.push(get('/api/health').then(() => performance.now() - sentAt));
    await delay(PROBE_MS);
  }
  return Promise.all(trips);
}

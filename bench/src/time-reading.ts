// Reads one file in a process of its own, and prints what that cost.
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { loadPlan, loadScenario, parseCollada } from '@fleetweave/formats';

export interface ReadingCost {
  /** Of all threads, the collector's included. */
  readonly cpuMs: number;
  /** By how much the peak memory of the process rose. */
  readonly megabytes: number;
}

const [path] = process.argv.slice(2);
const [cpuBefore, bytesBefore] = [process.cpuUsage(), process.memoryUsage.rss()];
if (path.endsWith('.dae')) parseCollada(readFileSync(path));
else await (basename(path).startsWith('plan') ? loadPlan(path) : loadScenario(path));
const { user, system } = process.cpuUsage(cpuBefore);
const cost: ReadingCost = {
  cpuMs: (user + system) / 1000,
  megabytes: (1024 * process.resourceUsage().maxRSS - bytesBefore) / 1e6,
};
console.log(JSON.stringify(cost));

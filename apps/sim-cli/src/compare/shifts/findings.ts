import { by, meanOf, totalsRatio, where } from '../../papers/estimates.js';
import type { PaperRecord } from '../../papers/paper.js';
import { counted, wholePercent } from '../../terminal/words.js';

/** What is within this share of the demand, or of the best throughput, is as good as it. */
const MARGIN = 0.05;

/** The means of the shifts of one fleet size. */
interface Fleet {
  readonly robots: number;
  readonly throughput: number;
  readonly waiting: number;
  readonly taskTime?: number;
  readonly demand?: number;
  readonly keepsUp: boolean;
}

/** How many robots one strategy needs on one floor. A size is judged only if all its shifts ran to their end. */
export function findingsOf(records: readonly PaperRecord[]): string[] {
  const sizes = by(records, 'robots');
  const broken = sizes.filter(([, runs]) => where(runs, { status: 'solved' }).length < runs.length);
  const fleets = sizes
    .filter((size) => !broken.includes(size))
    .map(([robots, runs]) => fleetOf(robots, runs));
  const undone = sizes.filter(([, runs]) =>
    where(runs, { status: 'solved' }).some(({ numbers }) => numbers?.tasksFailed),
  );
  const listed = (some: typeof sizes): string => some.map(([robots]) => robots).join(', ');
  return [
    ...demandFinding(fleets),
    ...throughputFindings(fleets),
    ...(undone.length > 0
      ? [`Some tasks failed in fleets of ${listed(undone)}. "fleetweave simulate" says why.`]
      : []),
    ...(broken.length > 0
      ? [`Some shifts ended early in fleets of ${listed(broken)}, which are not judged.`]
      : []),
  ];
}

function fleetOf(robots: string, runs: readonly PaperRecord[]): Fleet {
  const mean = (name: string): number | undefined => meanOf(runs, name)?.value;
  const unmet = totalsRatio(runs, 'backlogAnHour', 'demandAnHour')?.value ?? 1;
  const failed = totalsRatio(runs, 'tasksFailed', 'tasksDone')?.value ?? 1;
  return {
    robots: Number(robots),
    throughput: mean('tasksAnHour') ?? 0,
    waiting: mean('waiting') ?? 0,
    taskTime: mean('taskTimeMedian'),
    demand: mean('demandAnHour'),
    keepsUp: Math.max(0, unmet) + failed <= MARGIN,
  };
}

function demandFinding(fleets: readonly Fleet[]): string[] {
  const demand = fleets.find((fleet) => fleet.demand)?.demand;
  if (demand === undefined) return [];
  const enough = fleets.find(({ keepsUp }) => keepsUp);
  const wanted = `keeps up with the demand of ${hourly(demand)}`;
  if (!enough) return [`No fleet tried ${wanted}: open tasks pile up.`];
  const wait =
    enough.taskTime === undefined ? '' : `, with a median task time of ${Math.round(enough.taskTime)} s`;
  return [`The smallest fleet tried that ${wanted} is ${sizeOf(enough)}${wait}.`];
}

function throughputFindings(fleets: readonly Fleet[]): string[] {
  const largest = fleets.at(-1);
  if (!largest) return [];
  const best = fleets.reduce((most, fleet) => (fleet.throughput > most.throughput ? fleet : most));
  if (best.throughput === 0) return ['No task was done.'];
  if (fleets.length === 1) return [`A fleet of ${sizeOf(best)} does ${hourly(best.throughput)}.`];
  const isNearBest = ({ throughput }: Fleet): boolean => throughput >= (1 - MARGIN) * best.throughput;
  const enough = fleets.find(isNearBest) ?? best;
  const peak = `The best throughput is ${hourly(best.throughput)}, with ${sizeOf(best)}.`;
  const reaches = `reaches ${wholePercent(1 - MARGIN)} of it`;
  const smallest =
    enough === best
      ? `${peak} No smaller fleet tried ${reaches}.`
      : `${peak} The smallest fleet tried that ${reaches} is ${sizeOf(enough)}.`;
  if (enough === largest) {
    const before = fleets[fleets.length - 2];
    const gain = (largest.throughput - before.throughput) / (largest.robots - before.robots);
    return [
      smallest,
      `More robots still help: from ${before.robots} to ${largest.robots}, each adds ${hourly(gain)}. Try larger fleets with --robots.`,
    ];
  }
  const waiting = `waiting goes from ${wholePercent(enough.waiting)} to ${wholePercent(largest.waiting)} of their time`;
  const effect = isNearBest(largest) ? 'stop helping throughput' : 'stop helping, and then lower throughput';
  return [
    smallest,
    `Beyond ${enough.robots}, more robots ${effect}: ${largest.robots} do ${hourly(largest.throughput)}, and ${waiting}.`,
  ];
}

function sizeOf({ robots }: Fleet): string {
  return counted(robots, 'robot');
}

function hourly(tasks: number): string {
  return `${counted(Math.round(tasks), 'task')} an hour`;
}

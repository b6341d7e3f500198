import { InvalidArgumentError, Option } from 'commander';

/** Flags that mean the same in every command that takes them. */
export const flags = {
  robots: (): Option => new Option('--robots <n>', 'use only the first N robots').argParser(parseCount),
  map: (): Option => new Option('--map <file>', "a ROS or MovingAI map, in place of the scenario's own"),
  moves: (): Option =>
    new Option('--moves <kind>', 'grid: one step to a neighbouring cell, or a wait, each second')
      .choices(['any', 'grid'])
      .default('any'),
  collisionCost: (): Option =>
    new Option(
      '--collision-cost <m>',
      'on an uncertain map, what a collision costs in metres of detour; 0 ignores risk (default: 100)',
    ).argParser((text) =>
      parseNumber(text, 'metres, 0 or more', (value) => Number.isFinite(value) && value >= 0),
    ),
  duration: (byDefault: string): Option =>
    new Option('--duration <s>', `seconds of the shift (default: ${byDefault})`).argParser(parsePositive),
  tasks: (): Option =>
    new Option('--tasks <n>', "random tasks between the stations, in place of the scenario's").argParser(
      parseCount,
    ),
  taskRate: (): Option =>
    new Option(
      '--task-rate <r>',
      'release so many random tasks a second (default: as fast as they are done)',
    ).argParser(parsePositive),
  delay: (): Option =>
    new Option('--delay <p>', 'the chance, each second, that a robot must stand for 1 to 5 s').argParser(
      (text) =>
        parseNumber(text, 'a chance from 0 to below 1, such as 0.05', (chance) => chance >= 0 && chance < 1),
    ),
  strategy: (): Option =>
    new Option('--strategy <name>', 'auto, decoupled, centralized or prioritized').default('auto'),
  effort: (): Option =>
    new Option('--effort <level>', 'stop at the first result, when tries bring nothing, or at the time limit')
      .choices(['first', 'balanced', 'full'])
      .default('balanced'),
  stepBudget: (): Option =>
    new Option('--step-budget <ms>', 'milliseconds of planning for each step (with --moves grid)').argParser(
      parsePositive,
    ),
  lanePart: (usual: string): Option =>
    new Option(
      '--lane-part <m>',
      `the most of a lane that is granted at a time, or "whole" (default: ${usual})`,
    ).argParser((text) => (text === 'whole' ? Infinity : parsePositive(text))),
  seed: (): Option =>
    new Option('--seed <n>', 'the same seed gives the same result').argParser(parseSeed).default(1),
  timeLimit: (what = 'planning'): Option =>
    new Option('--time-limit <s>', `the most seconds to spend on ${what}`)
      .argParser(parsePositive)
      .default(10),
  threads: (): Option =>
    new Option('--threads <n>', 'threads to plan on (default: all cores)').argParser(parseCount),
  runsAtOnce: (): Option =>
    new Option('--threads <n>', 'runs at a time, each on one thread (default: all cores)').argParser(
      parseCount,
    ),
  memoryLimit: (): Option =>
    new Option('--memory-limit <MB>', 'memory for one run (default: 4096)').argParser((text) =>
      parseNumber(text, 'megabytes, from 64 to a million', (value) => value >= 64 && value <= 1e6),
    ),
  out: (what: string): Option => new Option('--out <file>', `write ${what}`),
  html: (what: string): Option => new Option('--html <file>', `write ${what}`),
  json: (what: string): Option => new Option('--json', `print ${what} as JSON, and nothing else`),
};

export function parseCount(text: string): number {
  return parseNumber(text, 'a whole number above 0', (value) => Number.isSafeInteger(value) && value > 0);
}

export function parsePositive(text: string): number {
  return parseNumber(text, 'a number above 0, with no unit', (value) => Number.isFinite(value) && value > 0);
}

export function parseSeed(text: string): number {
  return parseNumber(text, 'a whole number', Number.isSafeInteger);
}

/** Values between commas. A flag that is given again adds to its list. */
export function listOf<Value>(parse: (text: string) => Value): (text: string, before?: Value[]) => Value[] {
  return (text, before = []) => {
    const items = text.split(',').map((item) => item.trim());
    if (items.includes(''))
      throw new InvalidArgumentError('Give a list such as a,b with no empty place in it.');
    return [...before, ...items.map(parse)];
  };
}

export function parseNumber(text: string, expected: string, isAllowed: (value: number) => boolean): number {
  if (text.trim() === '' || !isAllowed(Number(text))) throw new InvalidArgumentError(`Give ${expected}.`);
  return Number(text);
}

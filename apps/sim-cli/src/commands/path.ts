import { availableParallelism } from 'node:os';
import { basename } from 'node:path';
import { InputError } from '@fleetweave/core';
import { formatPath } from '@fleetweave/formats';
import type { Effort } from '@fleetweave/multirobot';
import {
  afmtStar,
  defaultPlanner,
  fmtStar,
  forest,
  kNearest,
  mccPrm,
  prm,
  regionFmtStar,
  srt,
  usefulCycles,
  type Planner,
} from '@fleetweave/planners';
import { chooseSampler } from '../choose-sampler.js';
import { CommandFiles } from '../command-files.js';
import type { ExitStatus } from '../exit.js';
import { methodNamed, METHODS } from '../methods.js';
import { conclude, type OutputFlags } from '../outputs.js';
import { KeptRoadmap } from '../path/kept-roadmap.js';
import { isOnUncertainMap, loadBodyProblem, type BodyProblem } from '../path/problems/body-problem.js';
import { reportSentences, reportText } from '../path/report.js';
import { Sketch } from '../path/sketch.js';
import { solve, type Solved, type SolveOptions, type Unsolved } from '../path/solve.js';
import { startTreeThreads } from '../path/tree-threads.js';
import { catchInterruption } from '../terminal/interruption.js';
import { withProgress } from '../terminal/progress-line.js';
import { aligned } from '../terminal/words.js';

const CONNECTIONS = { 'k-nearest': kNearest, forest, 'useful-cycles': usefulCycles };
const MARCHING = new Map([fmtStar, afmtStar, regionFmtStar].map((create) => [create().name, create]));

export interface PathFlags extends OutputFlags {
  readonly map?: string;
  readonly collisionCost?: number;
  readonly planner?: string;
  readonly sampler?: string;
  readonly smooth?: boolean;
  readonly oneStep?: 'plain' | 'modified';
  readonly feedback?: boolean;
  readonly roadmap?: string;
  readonly learn?: number;
  readonly connection?: keyof typeof CONNECTIONS;
  readonly effort: Effort;
  readonly timeLimit: number;
  readonly threads?: number;
  readonly seed: number;
  readonly pathFile?: string;
  readonly svg?: string;
  readonly html?: string;
}

export async function path(file: string, flags: PathFlags): Promise<ExitStatus> {
  const { out, pathFile, svg, html, roadmap, learn, connection } = flags;
  const chosen = choosePlanner(flags);
  const sampler = chooseSampler(flags.sampler);
  const files = new CommandFiles();
  const body = await loadBodyProblem(file, { map: flags.map, ...files.reading });
  const planner = chosen ?? (isOnUncertainMap(body) ? mccPrm() : defaultPlanner());
  await files.checkOutputs({
    '--out': out,
    '--path-file': pathFile,
    '--svg': svg,
    '--html': html,
    '--roadmap': roadmap,
  });

  const request = { file: roadmap, samples: learn, connection: connection && CONNECTIONS[connection]() };
  const kept = roadmapFlagIn(flags) ? await KeptRoadmap.open(request) : undefined;
  const sketch = (svg ?? html) === undefined ? undefined : new Sketch();
  const options = {
    ...flags,
    planner,
    sampler: sampler?.create(),
    prepare: kept?.prepare.bind(kept),
    trace: sketch,
  };
  const result = await solveWithProgress(body, options, flags.threads);

  const settings = { planner: planner.name, sampler: sampler?.name, seed: flags.seed };
  const sentences = reportSentences(result, settings);

  // A search without a path replaces the files too, so that none is left stale.
  await files.write('Result', out, () => reportText(result, settings));
  await files.write('States', pathFile, () => formatPath(result.status === 'solved' ? result.path : []));
  if (sketch) {
    const { pathHtml, pathSvg } = await import('@fleetweave/viewer/internal');
    const picture = sketch.picture(result, basename(file), sentences.join('\n'));
    await files.write('Picture', svg, () => pathSvg(picture));
    await files.write('Page', html, () => pathHtml(picture));
  }
  if (roadmap !== undefined && (await kept?.save())) files.written.push(['Roadmap', roadmap]);
  return conclude(flags, {
    isSuccess: result.status === 'solved',
    lines: [...sentences, ...aligned(files.written)],
    json: [reportText(result, settings)],
  });
}

/** A flag that would do nothing is refused, never ignored. */
function choosePlanner(flags: PathFlags): Planner | undefined {
  const roadmapFlag = roadmapFlagIn(flags);
  const { oneStep: connection, feedback } = flags;
  const marching = MARCHING.get(flags.planner ?? '');
  if (connection && !marching) {
    throw new InputError(
      `--one-step is for ${[...MARCHING.keys()].join(', ')}. Drop it, or use such a --planner.`,
    );
  }
  if (feedback === false && marching !== regionFmtStar) {
    throw new InputError('--no-feedback is for region-fmt-star. Drop it, or use that --planner.');
  }
  if (flags.planner === undefined) return roadmapFlag ? prm() : undefined;
  const { name, create } = methodNamed(METHODS.planners, '--planner', flags.planner);
  if (roadmapFlag && name !== 'prm') {
    throw new InputError(`${name} has no use for --${roadmapFlag}. Drop it, or use --planner prm.`);
  }
  if (flags.smooth && name.startsWith('control-')) {
    throw new InputError(`A smoothed path would no longer follow the controls of ${name}. Drop --smooth.`);
  }
  const options = { connection, feedback };
  return marching?.(options) ?? create();
}

function roadmapFlagIn(flags: PathFlags): string | undefined {
  return (['roadmap', 'learn', 'connection'] as const).find((flag) => flags[flag] !== undefined);
}

async function solveWithProgress(
  body: BodyProblem,
  options: SolveOptions,
  threads = availableParallelism(),
): Promise<Solved | Unsolved> {
  // Other threads would pose the problem without its pads against risk.
  const sharesWork = options.planner.name === 'srt' && !isOnUncertainMap(body);
  const helpers = sharesWork ? startTreeThreads(body, threads - 1) : undefined;
  const planner = helpers ? srt({ pool: helpers.pool }) : options.planner;
  try {
    return await withProgress((onProgress) =>
      solve(body, { ...options, planner, signal: catchInterruption(), onProgress }),
    );
  } finally {
    await helpers?.close();
  }
}

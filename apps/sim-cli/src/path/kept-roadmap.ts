import { InputError, stepBudget, type Search } from '@fleetweave/core';
import { loadDocument, replaceFile } from '@fleetweave/formats/internal';
import type { Planner, RoadmapOptions, RoadmapSubject, SearchOptions } from '@fleetweave/planners';
import { expandRoadmap, joinComponents, loadRoadmap, prm, Roadmap, saveRoadmap } from '@fleetweave/planners';
import { existsSync } from 'node:fs';
import type { Posed } from './problems/posed.js';

export interface RoadmapRequest extends RoadmapOptions {
  /** Read if it exists, and written if the roadmap has grown. */
  readonly file?: string;
  /** How many samples to spend before the query. */
  readonly samples?: number;
}

/** The roadmap of one run of `prm`, from its file and back. */
export class KeptRoadmap {
  private held?: { roadmap: Roadmap; subject: RoadmapSubject; extentAtFirst: number };

  private constructor(
    private readonly request: RoadmapRequest,
    private readonly saved: unknown,
  ) {}

  static async open(request: RoadmapRequest): Promise<KeptRoadmap> {
    const { file } = request;
    const isThere = file !== undefined && existsSync(file);
    return new KeptRoadmap(request, isThere ? await loadDocument(file, (root) => root.value) : undefined);
  }

  /** Two thirds of the samples go anywhere and the rest to difficult places, as Kavraki et al. (1996) advise. */
  *prepare(posed: Posed, options: SearchOptions): Search<Planner> {
    const { samples = 0 } = this.request;
    const roadmap = this.restore(posed);
    this.held = { roadmap, subject: posed.subject, extentAtFirst: extentOf(roadmap) };
    const spending = (steps: number): SearchOptions => ({
      ...options,
      budget: stepBudget(steps, options.budget),
    });
    yield* roadmap.learn(spending(samples - Math.floor(samples / 3)));
    yield* expandRoadmap(roadmap, spending(Math.floor(samples / 3)));
    if (samples > 0) yield* joinComponents(roadmap, spending(samples));
    return prm({ roadmap });
  }

  /** Whether it wrote the file. */
  async save(): Promise<boolean> {
    const { held, request } = this;
    if (request.file === undefined || !held) return false;
    if (this.saved !== undefined && extentOf(held.roadmap) === held.extentAtFirst) return false;
    await replaceFile(request.file, `${JSON.stringify(saveRoadmap(held.roadmap, held.subject))}\n`);
    return true;
  }

  private restore({ problem, subject }: Posed): Roadmap {
    const { saved, request } = this;
    try {
      return saved === undefined
        ? new Roadmap(problem, request)
        : loadRoadmap(saved, problem, subject, request);
    } catch (error) {
      throw error instanceof InputError
        ? new InputError(`${request.file ?? 'roadmap'}: ${error.message}`)
        : error;
    }
  }
}

/** Grows whenever the roadmap does. */
function extentOf({ size, edgeCount }: Roadmap): number {
  return size + edgeCount;
}

import type { FleetMotion } from '@fleetweave/core';
import { planChunks } from '../plans/format-plan.js';
import { readPlan, type PlanFile } from '../plans/parse-plan.js';
import { named, readText, type ReadOptions } from './links.js';
import { replaceFile } from './replace-file.js';

/** Reads anyone's plan or run. Only its form is checked: `verifyPlan` judges the motion. */
export async function loadPlan(path: string, options: ReadOptions = {}): Promise<PlanFile> {
  return readPlan(await readText(named(path), options));
}

/** Writes a plan or a run as `formatPlan` does, whole or not at all, and never holds all its text at once. */
export function savePlan(path: string, plan: FleetMotion): Promise<void> {
  return replaceFile(path, planChunks(plan));
}

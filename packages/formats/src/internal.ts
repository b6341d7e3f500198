/**
 * What Fleetweave's own command needs. None of it is promised: any release may change or remove it.
 *
 * @packageDocumentation
 */
export { loadDocument } from './files/load-document.js';
export { draftScenario, type DraftOptions, type ScenarioDraft } from './files/load-draft.js';
export { checkReplaceable, replaceFile } from './files/replace-file.js';
export { gridStepLines } from './plans/format-grid-steps.js';
export { planChunks } from './plans/format-plan.js';
export { scenarioSchema } from './schema/scenario-schema.js';
export { typed } from './text/source.js';

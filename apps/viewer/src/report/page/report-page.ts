import { html } from '../../ui/dom.js';
import { failureGroups } from '../analysis/failures.js';
import { findingsOf } from '../analysis/findings.js';
import { byScenario, methodsOf, studyOf } from '../analysis/study.js';
import type { Report } from '../packed-report.js';
import { Backlog } from './backlog.js';
import { failureSection } from './failure-section.js';
import { masthead, notes } from './comparison-frame.js';
import { Key } from './key.js';
import { scenarioSection } from './scenario-section.js';
import { showcaseSection } from './showcase-section.js';
import { methodTable } from './tables.js';

export function showReport(body: HTMLElement, report: Report): void {
  const { comparison } = report;
  const key = new Key(methodsOf(comparison.runs));
  const findings = html('ul', { class: 'findings' });
  const results = html('div');
  const failures = html('div');
  const backlog = new Backlog(results);

  function compare(methods: readonly string[]): void {
    const study = studyOf(comparison, methods);
    findings.replaceChildren(...findingsOf(comparison, study).map((finding) => html('li', {}, finding)));
    if (study.trials.length === 0) return;
    results.replaceChildren(methodTable(study, key));
    backlog.replace([
      ...byScenario(study).map(([name, part]) => () => {
        results.append(scenarioSection(name, part, comparison.settings, key));
      }),
      () => {
        failures.replaceChildren(failureSection(failureGroups(study), key));
      },
    ]);
  }

  const main = html(
    'main',
    {},
    html('h2', {}, 'Findings'),
    findings,
    key.chooser(compare),
    results,
    failures,
  );
  body.append(masthead(comparison), main, notes(comparison));
  compare(key.methods);
  if (report.replays.length > 0) main.append(showcaseSection(report, key));
}

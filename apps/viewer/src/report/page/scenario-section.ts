import { html, type Child } from '../../ui/dom.js';
import { formatCount, formatList, formatNumber } from '../../ui/format.js';
import { improves } from '../analysis/curves.js';
import { caseRows } from '../analysis/rows.js';
import { amongSolvers, byMethod, bySize, isSolved, methodsOf, type Study } from '../analysis/study.js';
import type { ComparisonSettings } from '../comparison.js';
import { estimateChart } from './estimate-charts.js';
import { figure } from './figure.js';
import type { Key } from './key.js';
import { LAYOUTS, SUCCESS, type Measure } from './measures.js';
import { menu } from './menu.js';
import { caseTable } from './tables.js';
import {
  harmonicCostAgainstTime,
  meanCostAgainstTime,
  successAgainstTime,
  type ProgressChart,
} from './progress-charts.js';

const MOST_ROWS_UNFOLDED = 8;
const MOST_SIZES_NAMED = 5;

type Size = readonly [robots: number, part: Study];

/** The charts and the table of one scenario. A chart with nothing in it is left out. */
export function scenarioSection(
  name: string,
  study: Study,
  settings: ComparisonSettings,
  key: Key,
): HTMLElement {
  const sizes = bySize(study).map(([robots, part]): Size => [robots, amongSolvers(part)]);
  const rows = caseRows(study);

  function ofMeasure(measure: Measure): Child {
    const chart = estimateChart(rows, measure, key);
    return chart ? figure(measure.name, measure.basis, chart) : '';
  }

  /** Offers the fleet sizes that have something to show, and opens on the largest. */
  function ofTime(
    title: string,
    basis: string,
    draw: ProgressChart,
    isTelling: (part: Study) => boolean,
  ): Child {
    const telling = sizes.filter(([, part]) => isTelling(part));
    if (telling.length === 0) return '';
    const holder = html('div');
    const show = (at: number): void => {
      holder.replaceChildren(draw(telling[at][1], 1000 * settings.timeLimit, key) ?? '');
    };
    const choices = telling.map(([robots]) => formatCount(robots, 'robot'));
    const choice = menu(`Fleet size for ${title.toLowerCase()}`, choices, show);
    choice.selectedIndex = telling.length - 1;
    show(choice.selectedIndex);
    return holder.childElementCount > 0 ? figure(title, basis, holder, sizes.length > 1 ? choice : '') : '';
  }

  const figures = [
    ofMeasure(SUCCESS),
    ofTime('Success against time', 'all runs', successAgainstTime, hasPlans),
    ...LAYOUTS[study.kind].charts.map(ofMeasure),
  ];
  if (study.trials.some(improves)) {
    figures.push(
      study.kind === 'fleet'
        ? ofTime('Cost against time', 'over solo; mean, common instances', meanCostAgainstTime, hasCommon)
        : ofTime(
            'Length against time',
            'over shortest; harmonic mean, all runs',
            harmonicCostAgainstTime,
            hasPlans,
          ),
    );
  }

  const legend = byMethod(study).map(([method]) => key.label(method));
  return html(
    'section',
    { class: 'scenario' },
    html('div', { class: 'section-head' }, html('h2', {}, name), html('div', { class: 'key' }, ...legend)),
    html('div', { class: 'columns' }, ...figures),
    whatMeansLeaveOut(study, sizes),
    html(
      'details',
      rows.length <= MOST_ROWS_UNFOLDED ? { open: '' } : {},
      html('summary', {}, 'The figures as a table'),
      caseTable(rows, study.kind, key),
    ),
  );
}

function whatMeansLeaveOut(study: Study, sizes: readonly Size[]): Child {
  const solvable = sizes.filter(([, part]) => hasPlans(part));
  const where = (some: readonly Size[]): string => {
    if (some.length === sizes.length) return 'here';
    if (some.length > MOST_SIZES_NAMED) return `at ${some.length} of the sizes`;
    return `with ${formatList(some.map(([robots]) => formatNumber(robots)))} robots`;
  };
  const absentees = study.methods.flatMap((method) => {
    const blanks = solvable.filter(([, { trials }]) => !methodsOf(trials.filter(isSolved)).includes(method));
    return blanks.length > 0 ? [`${method} ${where(blanks)}`] : [];
  });
  const gaps = solvable.filter(([, part]) => !hasCommon(part));
  const sentences = [
    ...(absentees.length > 0
      ? [
          `Common instances are those of the methods that solved any, which leaves out ${absentees.join('; ')}.`,
        ]
      : []),
    ...(gaps.length > 0 ? [`No instance is common ${where(gaps)}, so means are missing.`] : []),
  ];
  return sentences.length > 0 ? html('p', { class: 'gap' }, sentences.join(' ')) : '';
}

function hasPlans({ trials }: Study): boolean {
  return trials.some(isSolved);
}

function hasCommon({ trials }: Study): boolean {
  return trials.some(({ isCommon }) => isCommon);
}

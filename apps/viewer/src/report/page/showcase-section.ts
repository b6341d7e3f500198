import { mapBounds } from '@fleetweave/core';
import { durationOf, type Replay } from '../../replay/replay.js';
import { html } from '../../ui/dom.js';
import { formatCount, formatSeconds } from '../../ui/format.js';
import { legend } from '../../replay/page/legend.js';
import { transport } from '../../replay/page/transport.js';
import { Clock } from '../../replay/clock.js';
import { Player } from '../../player/player.js';
import { RecordedFleet } from '../../replay/recorded-fleet.js';
import { choosePair, partnerOf, type Pair } from '../coordination/choose-pair.js';
import type { Report } from '../packed-report.js';
import { FAILURE_NAMES } from '../words.js';
import { diagramChart, type DiagramChart } from './diagram-chart.js';
import type { Key } from './key.js';
import { menu } from './menu.js';

const HOW_TO_READ =
  'Each axis is one robot’s way along its route. In the grey regions the two bodies would overlap. The line is the plan: where it runs level or upright, one robot stands while the other goes on. Click a robot above to see its diagram.';

/** The plans for one instance side by side on one clock, and a coordination diagram of each. */
export function showcaseSection({ replayed = '', replays }: Report, key: Key): HTMLElement {
  const [{ tracks, outcome }] = replays;
  const clock = new Clock(Math.max(...replays.map(durationOf)));
  const solved = replays.filter((replay) => replay.outcome.status === 'solved');
  const hasDiagrams = solved.length > 0 && tracks.length > 1;

  const views = replays.map((replay) =>
    replayView(replay, clock, key, (robot) => {
      if (hasDiagrams) show([robot, partnerOf(solved, robot)]);
    }),
  );
  const holders = replays.map(() =>
    html('div', {}, html('p', { class: 'blank' }, 'No plan, so no routes to draw.')),
  );
  const ids = tracks.map(({ robot }) => robot.id);
  const menus = ['Robot across', 'Robot up'].map((label, side) =>
    menu(label, ids, (robot) => {
      // To choose the robot that is on the other axis is to swap the two.
      const other = pair[1 - side] === robot ? pair[side] : pair[1 - side];
      show(side === 0 ? [robot, other] : [other, robot]);
    }),
  );

  let pair: Pair = [0, 1];
  let diagrams: DiagramChart[] = [];
  function show(chosen: Pair): void {
    pair = chosen;
    menus.forEach((select, side) => (select.selectedIndex = pair[side]));
    for (const { player } of views) player.select(ids[pair[0]]);
    for (const { release } of diagrams) release();
    diagrams = solved.map((replay) => {
      const diagram = diagramChart(
        pair.map((robot) => replay.tracks[robot]),
        key.colourOf(replay.title),
        clock,
      );
      holders[replays.indexOf(replay)].replaceChildren(diagram.element);
      return diagram;
    });
  }

  const instance = `${replayed}, ${formatCount(tracks.length, 'robot')}, seed ${outcome.seed}`;
  const section = html(
    'section',
    { class: 'showcase' },
    html('div', { class: 'section-head' }, html('h2', {}, 'Side by side'), html('p', {}, instance)),
    html('div', { class: 'columns' }, ...views.map(({ element }) => element)),
    clock.duration > 0 ? transport(clock) : '',
  );
  if (!hasDiagrams) return section;

  const figures = replays.map(({ title }, at) =>
    html('figure', {}, html('figcaption', {}, html('h3', {}, key.label(title))), holders[at]),
  );
  section.append(
    html(
      'div',
      { class: 'coordination' },
      html(
        'div',
        { class: 'section-head' },
        html('h2', {}, 'Coordination diagram'),
        html('p', {}, menus[0], ' and ', menus[1]),
      ),
      html('p', { class: 'explanation' }, HOW_TO_READ),
      html('div', { class: 'columns' }, ...figures),
    ),
  );
  show(choosePair(solved));
  return section;
}

function replayView(
  replay: Replay,
  clock: Clock,
  key: Key,
  onPick: (robot: number) => void,
): { element: HTMLElement; player: Player } {
  const { title, outcome, tracks } = replay;
  const [minX, minY, maxX, maxY] = mapBounds(replay.map);
  const stage = html('div', { class: 'stage', style: `--tallness: ${(maxY - minY) / (maxX - minX)}` });
  // The plain wheel goes on scrolling the page. With Ctrl, as in a pinch, it zooms.
  stage.addEventListener(
    'wheel',
    (event) => {
      if (!event.ctrlKey) event.stopPropagation();
    },
    { capture: true, passive: true },
  );
  const player = new Player(stage, {
    map: replay.map,
    fleet: new RecordedFleet(tracks, clock),
    tool: {
      tap({ figure }) {
        if (figure) onPick(tracks.findIndex(({ robot }) => robot === figure.robot));
      },
    },
  });
  const caption = html(
    'figcaption',
    {},
    html('h3', {}, key.label(title)),
    html('small', {}, verdictOf(outcome)),
  );
  const foot =
    outcome.status === 'solved'
      ? legend(tracks, clock, [])
      : html('p', { class: 'reason' }, outcome.reason ?? '');
  return { element: html('figure', {}, caption, stage, foot), player };
}

function verdictOf(outcome: Replay['outcome']): string {
  if (outcome.status !== 'solved') return FAILURE_NAMES[outcome.status];
  if (outcome.kind === 'run') return '';
  const { sumOfCosts, makespan } = outcome.metrics;
  return `Cost ${formatSeconds(sumOfCosts)}, makespan ${formatSeconds(makespan)}`;
}

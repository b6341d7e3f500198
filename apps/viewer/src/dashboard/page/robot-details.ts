import type { LiveRobot } from '@fleetweave/core';
import { describePlace, norm } from '@fleetweave/core/internal';
import { html, setColour, setText, type Child } from '../../ui/dom.js';
import { factList, type Fact } from '../../ui/facts.js';
import { formatRate } from '../../ui/format.js';
import { swatch } from '../../ui/legend.js';
import { colourOf, describeState, isOutOfService, needsAttention } from '../robot-states.js';
import type { SiteState } from '../site-state.js';
import { commandButton } from './command-button.js';
import { confirm } from './confirm.js';
import type { Context } from './part.js';

export interface RobotDetails {
  readonly id: string;
  readonly content: readonly Child[];
  update(): void;
}

/** One robot: what it is doing, what is wrong with it, and what can be done with it. */
export function robotDetails(id: string, { state, commands }: Context): RobotDetails {
  const dot = swatch();
  const doing = html('span');
  const troubles = html('p', { class: 'troubles' });
  const facts = html('div');
  let verb: 'pause' | 'resume' = 'pause';
  const toggle = commandButton({ class: 'action' }, () => {
    commands.tellRobot(id, verb);
  });
  const removal = 'Take off the floor';
  const remove = commandButton({ class: 'action danger' }, askToRemove, `${removal}…`);
  function askToRemove(): void {
    const warning =
      'Other robots will drive through the place where it stood, and its released stretch. Go on only if it is no longer there.';
    confirm(`Take ${id} off the floor?`, warning, removal, () => {
      commands.tellRobot(id, 'remove');
    });
  }

  let shownFacts = '';
  return {
    id,
    content: [
      html('p', { class: 'doing' }, dot, doing),
      troubles,
      html('div', { class: 'actions' }, toggle, remove),
      facts,
    ],
    update() {
      const robot = state.robots.get(id);
      if (!robot) return;
      setColour(dot, colourOf(robot));
      setText(doing, describeState(robot));
      setText(troubles, [robot.reason ?? [], robot.errors].flat().join('\n'));
      setColour(troubles, needsAttention(robot) ? 'failed' : 'parked');

      const isAway = robot.state === 'blocked' || robot.state === 'removed';
      const isPaused = robot.state === 'paused';
      verb = isAway || isPaused ? 'resume' : 'pause';
      setText(toggle, isAway ? 'Put back in service' : isPaused ? 'Resume' : 'Pause');
      toggle.disabled = isPaused && state.status.isPaused;
      // One that is offline or in manual mode comes back by itself.
      toggle.hidden = isOutOfService(robot) && !isAway;
      remove.hidden = !isOutOfService(robot);

      const latest = factsOf(robot, state);
      if (String(latest) !== shownFacts) facts.replaceChildren(factList('specification', latest));
      shownFacts = String(latest);
    },
  };
}

function factsOf(robot: LiveRobot, state: SiteState): Fact[] {
  const task = robot.task === undefined ? undefined : state.task(robot.task);
  const way = [[robot.x, robot.y], ...robot.base];
  const released = robot.base.reduce((sum, [x, y], at) => sum + norm(x - way[at][0], y - way[at][1]), 0);
  return [
    ['Task', task ? `${task.id}: ${task.pickup} → ${task.dropoff}` : (robot.task ?? 'None')],
    ['Load', robot.isLoaded ? 'On board' : 'None'],
    ['Battery', robot.battery === undefined ? 'Not reported' : formatRate(robot.battery)],
    ['Released', `${released.toFixed(1)} m`, 'How far it may drive without further word'],
    ['Waits for', robot.waitsFor ?? 'Nobody', 'The robot that must leave before that stretch can grow'],
    ['Position', describePlace(robot)],
  ];
}

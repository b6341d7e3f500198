import type { Colour } from '../../ui/palette.js';
import { html, setColour, setText } from '../../ui/dom.js';
import { factList } from '../../ui/facts.js';
import { formatCount, formatNumber } from '../../ui/format.js';
import { pageHeader } from '../../ui/page-header.js';
import { needsAttention } from '../robot-states.js';
import type { SiteState } from '../site-state.js';
import { commandButton } from './command-button.js';
import type { Context, Part } from './part.js';

interface Condition {
  readonly name: string;
  readonly colour: Colour;
  /** Shown across the page. */
  readonly alarm?: string;
}

/** Whether the site is live, its headline figures, and the button that pauses it. */
export function header({ site, state, commands }: Context): Part {
  const status = html('span', { class: 'status' });
  const alarm = html('p', { class: 'alarm', role: 'alert' });
  const metrics = factList('metrics', [
    ['Queued', '', 'Tasks that wait for a robot'],
    ['Active', '', 'Tasks under way'],
    ['Need attention', '', 'Robots that are out of service, or report an error'],
  ]);
  const [queued, active, troubled] = metrics.querySelectorAll('dd');
  // The button does what it says, even if the state has changed since it was last drawn.
  let verb: 'pause' | 'resume' = 'pause';
  const pause = commandButton({ class: 'action fleet-switch' }, () => {
    commands.tellFleet(verb);
  });
  return {
    element: pageHeader(
      site.title,
      [status, formatCount(site.robots.length, 'robot')],
      metrics,
      pause,
      alarm,
    ),
    update() {
      const { name, colour, alarm: sentence = '' } = conditionOf(state);
      document.title = sentence === '' ? site.title : `${name} · ${site.title}`;
      setText(status, name);
      setText(alarm, sentence);
      for (const element of [status, alarm]) setColour(element, colour);

      const underWay = [...state.openTasks.values()].filter((task) => task.state === 'active').length;
      const inTrouble = [...state.robots.values()].filter(needsAttention).length;
      setText(queued, formatNumber(state.openTasks.size - underWay));
      setText(active, formatNumber(underWay));
      setText(troubled, formatNumber(inTrouble));
      setColour(troubled, inTrouble > 0 ? 'failed' : 'ink');

      verb = state.status.isPaused ? 'resume' : 'pause';
      setText(pause, state.status.isPaused ? 'Resume the fleet' : 'Pause the fleet');
      pause.classList.toggle('primary', state.status.isPaused);
    },
  };
}

function conditionOf({ link, status }: SiteState): Condition {
  if (link === 'opening') return { name: 'Connecting', colour: 'parked' };
  if (link === 'lost') {
    const alarm =
      'No connection to the controller. What you see is out of date, and robots may be moving. Trying again…';
    return { name: 'Disconnected', colour: 'failed', alarm };
  }
  if (!status.isConnected) {
    const alarm =
      'The controller has lost its broker, and cannot hear or stop the robots. They drive to the ends of their released stretches.';
    return { name: 'No broker', colour: 'failed', alarm };
  }
  if (status.isPaused)
    return { name: 'Paused', colour: 'paused', alarm: 'The fleet is paused. Robots keep their orders.' };
  return { name: 'Live', colour: 'arrived' };
}

import { Refusal, type Controller } from '../controller.js';
import type { Reply, HttpRoute } from './route.js';
import { listOf, named } from './schemas.js';

const ONE_ROBOT = { 200: 'The robot as it is now.', 404: 'There is no such robot.' };

export const ROBOT_ROUTES: readonly HttpRoute[] = [
  {
    name: 'listRobots',
    method: 'GET',
    path: '/api/robots',
    summary: 'List the robots',
    statuses: { 200: "In the scenario's order." },
    result: listOf(named('Robot')),
    answer: ({ controller }) => [200, controller.robots()],
  },
  {
    name: 'getRobot',
    method: 'GET',
    path: '/api/robots/{id}',
    summary: 'Give one robot',
    statuses: ONE_ROBOT,
    result: named('Robot'),
    answer: ({ controller, id }) => robotReply(controller, id),
  },
  command('pause', 'Stop one robot, which keeps its order'),
  command('resume', "End a robot's pause, or put it back in service after a fault or its removal"),
  command('remove', 'Say that a robot has been taken off the floor, which frees all that it held', {
    409: 'It is driving, or in service.',
  }),
];

function command(
  verb: 'pause' | 'resume' | 'remove',
  summary: string,
  refusals?: HttpRoute['statuses'],
): HttpRoute {
  return {
    name: `${verb}Robot`,
    method: 'POST',
    path: `/api/robots/{id}/${verb}`,
    summary,
    statuses: { ...ONE_ROBOT, ...refusals },
    result: named('Robot'),
    answer({ controller, id }) {
      controller[verb](id);
      return robotReply(controller, id);
    },
  };
}

function robotReply(controller: Controller, id: string): Reply {
  const robot = controller.robots().find((each) => each.id === id);
  if (!robot) throw new Refusal('unknown', `There is no robot "${id}".`);
  return [200, robot];
}

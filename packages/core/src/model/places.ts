import { describePlace, norm } from '../geometry/plane.js';
import { indexPoints } from '../neighbours/point-index.js';
import { decimalOf } from './decimal.js';
import { nodeFinder } from './define-lanes.js';
import type { Field } from './field.js';
import { courseOf, ON_NODE, type LaneGraph } from './lanes.js';
import type { Goal, Robot } from './robot.js';

/** Reads the places in a scenario. */
export interface Places {
  place(field: Field): Goal;
  start(field: Field): Robot['start'];
}

export const ANYWHERE: Places = {
  place: readCoordinates,
  start: (field) => ({ theta: 0, ...readCoordinates(field) }),
};

/** On lanes every place is a node, given by its id or by its position. */
export function placesOn(graph: LaneGraph): Places {
  const { nodes, lanes } = graph;
  const find = nodeFinder(nodes);
  const ids = new Set(nodes.map(({ id }) => id));
  const index = indexPoints(nodes.flatMap(({ x, y }) => [x, y]));
  const firstOut = new Map(lanes.toReversed().map((lane) => [nodes[lane.from].id, lane]));
  const firstIn = new Map(lanes.toReversed().map((lane) => [nodes[lane.to].id, lane]));

  function place(field: Field): Goal {
    const isList = Array.isArray(field.value);
    if (isList && !beginsWithId(field)) return nodeAt(field);
    const items = isList ? field.items() : [field];
    const { id, x, y } = nodes[find(items[0])];
    if (!isList) return { x, y, node: id };
    if (items.length !== 2) field.mustBe("a node's id, [id, heading], [x, y] or [x, y, heading]");
    return { x, y, theta: items[1].angle(), node: id };
  }

  /** In `["3", "4"]`, the first may be an id or a coordinate in quotes. */
  function beginsWithId(list: Field): boolean {
    const [first, second, ...rest] = list.items().map(({ value }) => value);
    if (typeof first !== 'string') return false;
    const x = decimalOf(first);
    if (x === undefined) return true;
    if (!ids.has(first) || rest.length > 0) return false;
    const y = typeof second === 'string' ? decimalOf(second) : undefined;
    if (y === undefined || index.within(x, y, ON_NODE).length === 0) return true;
    return list.refuse(
      `may be node "${first}" with a heading, or the node at ${describePlace({ x, y })}. Write the numbers without quotes.`,
    );
  }

  function nodeAt(field: Field): Goal {
    const given = readCoordinates(field);
    const nearest = nodes[index.nearest(given.x, given.y)[0]];
    const distance = norm(nearest.x - given.x, nearest.y - given.y);
    if (distance <= ON_NODE) return { ...given, x: nearest.x, y: nearest.y };
    const hint = `"${nearest.id}" at ${describePlace(nearest)}, ${Number(distance.toPrecision(2))} m away`;
    return field.refuse(
      `at ${describePlace(given)} is on no node of the lanes. The nearest is ${hint}. Give a node's id.`,
    );
  }

  /** The way out of a node or, failing that, the way in. */
  function headingAt(id: string): number {
    const [out, into] = [firstOut.get(id), firstIn.get(id)];
    if (out) return courseOf(graph, out, 'from');
    return into ? courseOf(graph, into, 'to') : 0;
  }

  return {
    place,
    start(field) {
      const start = place(field);
      return { ...start, theta: start.theta ?? (start.node === undefined ? 0 : headingAt(start.node)) };
    },
  };
}

function readCoordinates(field: Field): Goal {
  if (typeof field.value === 'string' || typeof field.value === 'number') {
    field.mustBe('[x, y] or [x, y, heading] where there are no lanes');
  }
  const numbers = field.coordinates('[x, y] or [x, y, heading]', 2, 3);
  const [x, y] = numbers;
  return numbers.length === 3 ? { x, y, theta: field.items()[2].angle() } : { x, y };
}

import { indexFloor, type Floor, type Goal, type Lane, type Scenario } from '@fleetweave/core';
import { lineOf, pointSegmentDistanceSquared } from '@fleetweave/core/internal';

/** From this near, in metres, a vehicle drives onto the lanes by itself. */
const JOINING_DISTANCE = 0.5;

/** The site's own names for its places, which vehicles may know too. */
export class Landmarks {
  private readonly names = new Map<string, string>();
  readonly floor: Floor;

  constructor(private readonly scenario: Scenario) {
    const { stations = [], lanes, map } = scenario;
    for (const station of stations) this.names.set(coordinatesOf(station), station.name);
    for (const node of lanes?.nodes ?? []) this.names.set(coordinatesOf(node), node.id);
    this.floor = indexFloor(map);
  }

  /** A lane node, a station, or else the millimetres of the place. A lane says which is meant where nodes coincide. */
  nameOf(place: Goal, lane?: Lane): string {
    const coordinates = coordinatesOf(place);
    const end = lane && this.scenario.lanes?.nodes[lane.to];
    return end && coordinatesOf(end) === coordinates ? end.id : (this.names.get(coordinates) ?? coordinates);
  }

  hasLane(id: string): boolean {
    return this.scenario.lanes?.lanes.some((lane) => lane.id === id) ?? false;
  }

  /** Whether two nodes are the ends of a lane. */
  spans(lane: Lane, from: string, to: string): boolean {
    const nodes = this.scenario.lanes?.nodes;
    return nodes?.[lane.from].id === from && nodes[lane.to].id === to;
  }

  /** Why no route can begin at a place, if none can. */
  objectionTo({ x, y }: Goal): string | undefined {
    if (this.floor.clearance(x, y, 1) <= 0) return 'is in a wall or off the map';
    const { lanes } = this.scenario;
    const isNear = lanes?.lanes.some((lane) =>
      lineOf(lanes, lane).some(
        (point, at, line) =>
          pointSegmentDistanceSquared(x, y, ...line[Math.max(0, at - 1)], ...point) <= JOINING_DISTANCE ** 2,
      ),
    );
    return isNear === false ? `is over ${JOINING_DISTANCE} m from every lane` : undefined;
  }
}

function coordinatesOf({ x, y }: Goal): string {
  return `p${Math.round(1000 * x)}_${Math.round(1000 * y)}`;
}

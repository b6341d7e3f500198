import { InputError, type Lane, type LaneGraph, type Obstacle } from '@fleetweave/core';
import type { Field } from '@fleetweave/core/internal';
import type { Notify } from '../text/source.js';
import { Omissions, type Level, type SiteFile, type SiteLane, type SiteStation } from './site.js';

export const CHOICES = ['level', 'graph', 'vehicleType'] as const;

/** Which part of a site file is meant. */
export type SiteChoice = Partial<Record<(typeof CHOICES)[number], string>>;

/** The part of a site file that a fleet drives on. */
export interface ChosenSite {
  readonly graph: LaneGraph;
  readonly stations: readonly SiteStation[];
  readonly walls: readonly Obstacle[];
  /** What was chosen, where the file holds alternatives. */
  readonly choice: SiteChoice;
}

/** For each vehicle type or graph in use, the robots that belong to it. */
type Fleets = ReadonlyMap<string | undefined, readonly string[]>;

/**
 * One level of a site, with the lanes of the fleets that `wish` names. Where it names none, the level and
 * the fleet with the most lanes are taken.
 */
export function chooseSite(
  file: SiteFile,
  wish: Field,
  robotIds: readonly string[],
  notify: Notify,
): ChosenSite {
  const { levels, fleetKey } = file;
  const choice: SiteChoice = {};
  const choose = (key: keyof SiteChoice, ofLanes: readonly string[]): string => {
    const names = commonestFirst(ofLanes);
    const given = wish.get(key).optional;
    const name = given ? nameAmong(given, given.text(), names) : names[0];
    if (names.length > 1) choice[key] = name;
    if (names.length > 1 && !given) {
      notify(
        `The ${key} "${name}" is used, since it has the most lanes. Others: ${names.slice(1).join(', ')}.`,
      );
    }
    return name;
  };
  const levelName = choose(
    'level',
    levels.flatMap(({ name, lanes }) => lanes.map(() => name)),
  );
  const [level] = levels.filter(({ name }) => name === levelName);

  const owners = level.lanes.flatMap(({ fleet }) => fleet ?? []);
  let fleets: Fleets = new Map([[undefined, robotIds]]);
  for (const key of ['graph', 'vehicleType'] as const) {
    const field = wish.get(key);
    if (key !== fleetKey || owners.length === 0)
      field.optional?.refuse('chooses nothing in this file. Remove it.');
    else if (field.isGiven && typeof field.value === 'object') fleets = readFleets(field, owners, robotIds);
    else fleets = new Map([[choose(key, owners), robotIds]]);
  }
  level.notices.forEach(notify);

  const graph = graphOf(level, fleets, robotIds, wish);
  return { graph, stations: stationsOn(graph, level, notify), walls: level.walls, choice };
}

function commonestFirst(names: readonly string[]): string[] {
  const counts = new Map<string, number>();
  for (const name of names) counts.set(name, (counts.get(name) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1]).map(([name]) => name);
}

function nameAmong(field: Field, name: string, names: readonly string[]): string {
  if (names.includes(name)) return name;
  return field.refuse(`names "${name}", which has no lanes. Choose one of: ${names.join(', ')}.`);
}

function readFleets(field: Field, owners: readonly string[], robotIds: readonly string[]): Fleets {
  const [known, names] = [new Set(robotIds), commonestFirst(owners)];
  const fleets = new Map(
    field.keys().map((name) => {
      const members = field.get(name).items("a list of robots' ids");
      const ids = members.map((member) =>
        known.has(member.text()) ? member.text() : member.oneOf(robotIds),
      );
      return [nameAmong(field.get(name), name, names), ids];
    }),
  );
  const listed = new Set([...fleets.values()].flat());
  const stray = robotIds.find((id) => !listed.has(id));
  return stray === undefined
    ? fleets
    : field.refuse(`does not list robot "${stray}". Add it to one of them.`);
}

/** A lane that several fleets share becomes one, at the lowest of their speed limits. */
function graphOf(level: Level, fleets: Fleets, robotIds: readonly string[], wish: Field): LaneGraph {
  const shared = new Map<string, SiteLane[]>();
  for (const lane of level.lanes) {
    if (!fleets.has(lane.fleet) || (lane.from === lane.to && !lane.via?.length)) continue;
    const key = JSON.stringify([lane.id, lane.from, lane.to]);
    const uses = shared.get(key) ?? [];
    uses.push(lane);
    shared.set(key, uses);
  }
  const used = new Set([...shared.values()].flatMap(([{ from, to }]) => [from, to]));
  const nodes = level.nodes.filter(({ id }) => used.has(id));
  const places = new Map(nodes.map(({ id }, at) => [id, at]));
  const barredFrom = barring(fleets, robotIds);
  const lanes = Array.from(shared.values(), (uses): Lane => {
    const [{ id, from, to, via = [] }] = uses;
    if (uses.some((use) => String(use.via ?? []) !== String(via))) {
      throw new InputError(
        `Lane "${id}" has another curve for each vehicle type. Choose one type.`,
        wish.path,
      );
    }
    const maxSpeed = uses.reduce((least, use) => Math.min(least, use.maxSpeed ?? Infinity), Infinity);
    const barred = uses.length < fleets.size ? barredFrom(uses) : [];
    return {
      id,
      from: places.get(from) ?? 0,
      to: places.get(to) ?? 0,
      ...(via.length > 0 && { via }),
      ...(maxSpeed < Infinity && { maxSpeed }),
      ...(barred.length > 0 && { barred }),
    };
  });
  return { nodes, lanes };
}

/** The robots that belong to none of a lane's fleets. Lanes of the same fleets share one list. */
function barring(fleets: Fleets, robotIds: readonly string[]): (uses: readonly SiteLane[]) => string[] {
  const known = new Map<string, string[]>();
  return (uses) => {
    const key = JSON.stringify(uses.map(({ fleet }) => fleet));
    if (!known.has(key)) {
      const allowed = new Set(uses.flatMap(({ fleet }) => fleets.get(fleet) ?? []));
      known.set(
        key,
        robotIds.filter((robot) => !allowed.has(robot)),
      );
    }
    return known.get(key) ?? [];
  };
}

/** Each station at the first of its nodes that is on a lane. */
function stationsOn({ nodes }: LaneGraph, level: Level, notify: Notify): SiteStation[] {
  const onLanes = new Set(nodes.map(({ id }) => id));
  const kept = new Map<string, SiteStation>();
  for (const station of level.stations) {
    if (onLanes.has(station.node) && !kept.has(station.name)) kept.set(station.name, station);
  }
  const omissions = new Omissions();
  for (const { name } of level.stations) {
    if (!kept.has(name)) omissions.add('Stations that are on none of these lanes are left out', name);
  }
  omissions.sentences().forEach(notify);
  return [...kept.values()];
}

import type { Point } from '@fleetweave/core';
import { decimalOf, wrapAngle } from '@fleetweave/core/internal';
import type { XmlElement } from '@rgrove/parse-xml';
import type { TextFile } from '../text/text-file.js';
import { childrenOf, XmlDocument } from '../text/xml.js';
import { bezier, flatten } from './nurbs.js';
import { similarity } from './similarity.js';
import { Omissions, type SiteFile, type SiteLane, type SiteStation } from './site.js';

interface PlantPoint {
  readonly id: string;
  readonly place: Point;
  /** Where the editor draws it. Before version 7, that could be somewhere else. */
  readonly drawnAt: Point;
  readonly theta?: number;
  readonly type?: string;
}

const MILLIMETRES = 1000;
/** openTCS writes no larger number, and a much larger one would overflow when squared. */
const LARGEST = 2 ** 63;
/** Millimetres to a unit of the drawing, unless the model says otherwise. */
const DRAWING_SCALE = 50;
const FIX = 'Save the model again in the openTCS model editor.';

/** An openTCS plant model. A path's declared length is only a routing cost, so its geometry is used instead. */
export function readOpenTcs(input: TextFile): SiteFile {
  return new PlantModel(input, FIX).read();
}

class PlantModel extends XmlDocument {
  private readonly points = new Map<string, PlantPoint>();
  private readonly omissions = new Omissions();
  private vertices = 0;

  read(): SiteFile {
    const { root, points, omissions } = this;
    if (root.name !== 'model') {
      throw this.error(root, `An openTCS plant model begins with <model>, not <${root.name}>. Name one.`);
    }
    for (const element of childrenOf(root, 'point')) {
      const point = this.readPoint(element);
      if (points.has(point.id)) throw this.error(element, `Two points are named "${point.id}". Rename one.`);
      this.checkLimit(element, 'nodes', points.set(point.id, point).size);
    }
    for (const block of childrenOf(root, 'block')) {
      omissions.add('Blocks are not kept: footprints decide who may pass', this.word(block, 'name'));
    }
    const scale = this.drawingScale();
    const level = {
      name: attributeOf(root, 'name') ?? 'model',
      nodes: Array.from(points.values(), ({ id, place: [x, y] }) => ({ id, x, y })),
      lanes: childrenOf(root, 'path').flatMap((path) => this.readPath(path, scale)),
      stations: this.readStations(),
      walls: [],
    };
    return { levels: [{ ...level, notices: omissions.sentences() }] };
  }

  private readPoint(element: XmlElement): PlantPoint {
    const id = this.word(element, 'name');
    const type = attributeOf(element, 'type');
    if (type === 'REPORT_POSITION') this.omissions.add('Robots may halt at report positions too', id);
    const place = this.position(element);
    const layout = childrenOf(element, 'pointLayout').find(
      (child) => attributeOf(child, 'xPosition') ?? attributeOf(child, 'positionX'),
    );
    const hasAngle = (attributeOf(element, 'vehicleOrientationAngle') ?? 'NaN') !== 'NaN';
    const theta = hasAngle
      ? wrapAngle((this.number(element, 'vehicleOrientationAngle') * Math.PI) / 180)
      : undefined;
    return { id, place, drawnAt: layout ? this.position(layout) : place, theta, type };
  }

  private readPath(path: XmlElement, scale: Point): SiteLane[] {
    const id = this.word(path, 'name');
    const [from, to] = ['sourcePoint', 'destinationPoint'].map((key) => this.pointNamed(path, key));
    if (isLocked(path)) {
      this.omissions.add('Locked paths are left out', id);
      return [];
    }
    const via = this.readCurve(path, from, to, scale);
    this.checkLimit(path, 'vertices', (this.vertices += via?.length ?? 1));
    const forwards = this.number(path, 'maxVelocity') / MILLIMETRES;
    const backwards = Math.abs(this.number(path, 'maxReverseVelocity', 0)) / MILLIMETRES;
    if (backwards > 0) this.omissions.add('A path that allows reversing is two-way, facing either way', id);
    return [
      { id, from: from.id, to: to.id, via, maxSpeed: forwards },
      { id, from: to.id, to: from.id, via: via?.toReversed(), maxSpeed: backwards },
    ].filter(({ maxSpeed }) => maxSpeed > 0);
  }

  /** Control points are in the units of the drawing, whose y points down. */
  private readCurve(path: XmlElement, from: PlantPoint, to: PlantPoint, scale: Point): Point[] | undefined {
    const layout = childrenOf(path, 'pathLayout').at(0);
    const kind = layout && attributeOf(layout, 'connectionType');
    if (!layout || !['BEZIER', 'BEZIER_3', 'POLYPATH'].includes(kind ?? '')) return undefined;
    const fit = similarity([from.drawnAt, to.drawnAt], [from.place, to.place]) ?? ((point: Point) => point);
    const controls = childrenOf(layout, 'controlPoint').map((control) =>
      fit([scale[0] * this.number(control, 'x'), -scale[1] * this.number(control, 'y')]),
    );
    if (kind === 'POLYPATH') return controls;
    this.checkLimit(layout, 'curveDegree', controls.length + 1);
    const points = [from.place, ...controls, to.place];
    const pieces =
      kind === 'BEZIER_3' && controls.length === 5 ? [points.slice(0, 4), points.slice(3)] : [points];
    return pieces.flatMap((piece) => flatten(bezier(piece)).slice(1)).slice(0, -1);
  }

  private drawingScale(): Point {
    const layout = childrenOf(this.root, 'visualLayout').at(0) ?? this.root;
    const [x, y] = ['scaleX', 'scaleY'].map((key) => this.number(layout, key, DRAWING_SCALE) / MILLIMETRES);
    return [x, y];
  }

  /** Each location at the points that it is linked to, and the parking positions that have no location. */
  private readStations(): SiteStation[] {
    const charging = childrenOf(this.root, 'locationType')
      .filter(allowsCharging)
      .map((type) => this.word(type, 'name'));
    const linked = childrenOf(this.root, 'location').flatMap((location): SiteStation[] => {
      const name = this.word(location, 'name');
      if (isLocked(location)) {
        this.omissions.add('Locked locations are left out', name);
        return [];
      }
      const role = charging.includes(this.word(location, 'type')) ? 'charger' : undefined;
      return childrenOf(location, 'link').map((link) => {
        const { id, theta } = this.pointNamed(link, 'point');
        return { name, node: id, theta, role };
      });
    });
    const served = new Set(linked.map(({ node }) => node));
    const parking = [...this.points.values()]
      .filter(({ id, type }) => type === 'PARK_POSITION' && !served.has(id))
      .map(({ id, theta }): SiteStation => ({ name: id, node: id, theta, role: 'parking' }));
    return [...linked, ...parking];
  }

  private position(element: XmlElement): Point {
    const keys = 'xPosition' in element.attributes ? ['xPosition', 'yPosition'] : ['positionX', 'positionY'];
    const [x, y] = keys.map((key) => this.number(element, key) / MILLIMETRES);
    return [x, y];
  }

  private pointNamed(element: XmlElement, key: string): PlantPoint {
    const name = this.word(element, key);
    const point = this.points.get(name);
    if (point) return point;
    throw this.error(
      element,
      `The ${key} of this <${element.name}> is "${name}". Name a point of the model.`,
    );
  }

  private word(element: XmlElement, key: string): string {
    const word = attributeOf(element, key);
    if (word !== undefined) return word;
    throw this.error(element, `This <${element.name}> has no ${key}. ${FIX}`);
  }

  private number(element: XmlElement, key: string, fallback?: number): number {
    if (fallback !== undefined && attributeOf(element, key) === undefined) return fallback;
    const word = this.word(element, key);
    const value = decimalOf(word);
    if (value !== undefined && Math.abs(value) <= LARGEST) return value;
    throw this.error(
      element,
      `The ${key} of this <${element.name}> is "${word}". Give a number such as 1500.`,
    );
  }
}

function attributeOf({ attributes }: XmlElement, key: string): string | undefined {
  return key in attributes && attributes[key].trim() !== '' ? attributes[key] : undefined;
}

function isLocked(element: XmlElement): boolean {
  return /^\s*(true|1)\s*$/i.test(attributeOf(element, 'locked') ?? '');
}

/** Operations are named freely, but drivers call this one "charge" or "startCharging". */
function allowsCharging(type: XmlElement): boolean {
  return childrenOf(type, 'allowedOperation').some((operation) =>
    /^(re|start)?charg/i.test(attributeOf(operation, 'name') ?? ''),
  );
}

import type { Robot, Scenario } from '@fleetweave/core';
import {
  AgvController,
  VirtualAgvAdapter,
  type ActionContext,
  type ErrorReference,
  type Headerless,
  type RouteTraversableContext,
  type State,
  type VirtualAgvAdapterOptions,
} from 'vda-5050-lib';
import { onTestFinished } from 'vitest';
import { Cable } from './bad-links.js';
import { Floor } from './witness.js';

export interface LibraryOptions {
  readonly interfaceName: string;
  readonly timeLapse: number;
  readonly tickRate: number;
}

/**
 * The virtual AGVs of vda-5050-lib, one for each robot. They behave as the library has them, but for the orders
 * that a test has them reject.
 */
export class LibraryFleet {
  /** Where they truly are, at every tick. */
  readonly floor = new Floor();
  /** Each pick and drop that a vehicle has begun, as "robot action station". */
  readonly handled: string[] = [];
  /** Each error that a vehicle has raised, as "type: description". */
  readonly errors = new Set<string>();
  readonly vehicles: { readonly id: string; readonly agv: AgvController; readonly cable: Cable }[] = [];
  /** It is asked about each order and update that is well formed. */
  rejects?: (order: RouteTraversableContext) => boolean;

  constructor(private readonly scenario: Scenario) {}

  async start(brokerPort: number, options: LibraryOptions): Promise<void> {
    for (const robot of this.scenario.robots) {
      const cable = await Cable.lay(brokerPort);
      const agv = this.build(robot, cable.url, options);
      this.vehicles.push({ id: robot.id, agv, cable });
      await agv.start();
      onTestFinished(() => agv.stop());
    }
  }

  private build(robot: Robot, brokerUrl: string, { interfaceName, ...pace }: LibraryOptions): AgvController {
    const { floor, handled, errors, scenario } = this;
    const isRejected = (order: RouteTraversableContext): boolean | undefined => this.rejects?.(order);

    class WatchedAdapter extends VirtualAgvAdapter {
      override executeAction(context: ActionContext): void {
        const { x, y } = this.vehicleState.position;
        const station = scenario.stations?.find((place) => Math.hypot(place.x - x, place.y - y) < 0.01);
        const { actionType } = context.action;
        if (['pick', 'drop'].includes(actionType)) handled.push(`${robot.id} ${actionType} ${station?.name}`);
        super.executeAction(context);
      }

      override isRouteTraversable(order: RouteTraversableContext): ErrorReference[] {
        const refusal = { referenceKey: 'nodeId', referenceValue: order.nodes[0].nodeId };
        return isRejected(order) ? [refusal] : super.isRouteTraversable(order);
      }
    }

    class WatchedAgv extends AgvController {
      /** The library throws at an order that arrives while it disconnects. */
      protected override async onStopping(): Promise<void> {
        await super.onStopping();
        this.reset();
      }

      protected override onStateChanged(changes: Partial<Headerless<State>>): void {
        if (changes.agvPosition) floor.place(robot, changes.agvPosition);
        for (const error of changes.errors ?? []) errors.add(`${error.errorType}: ${error.errorDescription}`);
      }
    }

    const { x, y, theta } = robot.start;
    const adapterOptions: VirtualAgvAdapterOptions = {
      ...pace,
      initialPosition: { x, y, theta, mapId: 'local', lastNodeId: '0' },
    };
    floor.place(robot, robot.start);
    return new WatchedAgv(
      { manufacturer: 'library', serialNumber: robot.id },
      { interfaceName, vdaVersion: '2.0.0', transport: { brokerUrl, reconnectPeriod: 100 } },
      { agvAdapterType: WatchedAdapter },
      adapterOptions,
    );
  }
}

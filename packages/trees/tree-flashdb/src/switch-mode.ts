import type { NodeId } from '@floatgate/core';
import type { Access, Mode, ModePolicy, NodeEntry } from '@floatgate/node-translation';
import type { PageCosts } from './node-size.js';

/** One access to a node, as the switching rule saw it. */
export interface Charge {
  readonly node: NodeId;
  /** The mode that served it. */
  readonly mode: Mode;
  /** What serving it costs in each mode. */
  readonly cost: Readonly<Record<Mode, number>>;
  /** What a switch into each mode costs. */
  readonly switchCost: Readonly<Record<Mode, number>>;
}

// The paper's estimates of how a node that is in Disk mode would fare as a log.
const ASSUMED_LIST_PAGES = 3;
const ASSUMED_UNITS_A_WRITE = 2;
const USUAL_FILL = 0.7;

const otherThan = (mode: Mode): Mode => (mode === 'log' ? 'disk' : 'log');

/** The paper's SWITCHMODE: a node switches once its mode has lost the price of a round trip. */
export class SwitchMode implements ModePolicy {
  readonly firstMode = 'log';
  private readonly switchCost: Charge['switchCost'];

  constructor(
    private readonly page: PageCosts,
    private readonly onCharge: ((charge: Charge) => void) | undefined,
  ) {
    this.switchCost = {
      disk: ASSUMED_LIST_PAGES * page.read + page.write,
      log: page.read + USUAL_FILL * page.write,
    };
  }

  charge(node: NodeId, entry: NodeEntry, access: Access): Mode {
    const { switchCost } = this;
    const { mode } = entry;
    const cost = this.costOf(access, mode);
    this.onCharge?.({ node, mode, cost, switchCost });
    // Without the floor, a long good spell would put off the switch for as long again.
    entry.excess = Math.max(0, entry.excess + cost[mode] - cost[otherThan(mode)]);
    const isDue = entry.excess > 0 && entry.excess >= switchCost.disk + switchCost.log;
    return isDue ? otherThan(mode) : mode;
  }

  private costOf(access: Access, mode: Mode): Charge['cost'] {
    const { read, write } = this.page;
    if (access.kind === 'read') {
      return { disk: read, log: read * (mode === 'log' ? access.pages : ASSUMED_LIST_PAGES) };
    }
    const units = mode === 'log' ? access.units : Math.max(access.units, ASSUMED_UNITS_A_WRITE);
    return { disk: write, log: (write * access.pageShare * units) / access.units };
  }
}

/** What one node's charges came to, and the least that they could have, had they been foreseen. */
export function compareWithOptimum(charges: Iterable<Charge>): { paid: number; optimum: number } {
  let paid = 0;
  let previous: Mode = 'log';
  let least = { log: 0, disk: Number.POSITIVE_INFINITY };
  for (const { mode, cost, switchCost } of charges) {
    paid += cost[mode] + (mode === previous ? 0 : switchCost[mode]);
    previous = mode;
    least = {
      log: Math.min(least.log, least.disk + switchCost.log) + cost.log,
      disk: Math.min(least.disk, least.log + switchCost.disk) + cost.disk,
    };
  }
  return { paid, optimum: Math.min(least.log, least.disk) };
}

import { type Clock, IoCounters } from '@floatgate/core';
import type { Layer } from './part.js';

/** What a stack has cost its device. */
export interface Costs {
  /** The requests that software made of the device: of a cache or an FTL if there is one, or else of the bottom. */
  readonly host: IoCounters;
  /** The requests that reached a simulated chip, garbage collection included. */
  readonly nand: IoCounters | undefined;
  /** Undefined if the device keeps no time. */
  readonly simulatedUs: number | undefined;
  readonly energyUj: number | undefined;
}

/** The outermost part of the device: an FTL on a chip, or else the bottom itself. */
export function hostDevice(layers: readonly Layer[]): Layer {
  const bottom = layers[layers.length - 1];
  const above = layers.at(-2);
  const isFtl =
    above?.part.provides === 'BlockDevice' || above?.part.provides === 'TransactionalDevice';
  return above && isFtl && bottom.part.provides === 'Flash' ? above : bottom;
}

const ioOf = ({ instance }: Layer): IoCounters =>
  'io' in instance ? instance.io.snapshot() : new IoCounters();

/** Totals since the layers were built. */
export function readCosts(layers: readonly Layer[], clock: Clock): Costs {
  const bottom = layers[layers.length - 1];
  const tiered = layers.find(({ side }) => side);
  const chip = [bottom, tiered?.side?.at(-1)].find((layer) => layer?.part.provides === 'Flash');
  return {
    host: ioOf(tiered ?? hostDevice(layers)),
    nand: chip && ioOf(chip),
    simulatedUs: 'clock' in bottom.instance ? clock.nowUs : undefined,
    energyUj: 'energyUj' in bottom.instance ? Number(bottom.instance.energyUj) : undefined,
  };
}

export function costsBetween(earlier: Costs, later: Costs): Costs {
  const less = (now?: number, then = 0): number | undefined =>
    now === undefined ? undefined : now - then;
  return {
    host: later.host.since(earlier.host),
    nand: earlier.nand && later.nand?.since(earlier.nand),
    simulatedUs: less(later.simulatedUs, earlier.simulatedUs),
    energyUj: less(later.energyUj, earlier.energyUj),
  };
}

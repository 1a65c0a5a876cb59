import {
  FloatgateError,
  MIB,
  PowerSwitch,
  requireInteger,
  type SimulatedMedium,
  VirtualClock,
} from '@floatgate/core';
import type { ContractName, Layer, Part, PartContext } from './part.js';
import { builtInParts } from './parts/index.js';
import { resolveStack } from './resolve.js';

/** Every part that ships with Floatgate. */
export const parts: readonly Part[] = builtInParts;

export interface StackOptions {
  /** Default 1. */
  readonly seed?: number;
  /** For all the parts above the device together. Default 16 MiB. */
  readonly memoryBytes?: number;
  /** The size of the bottom device. Default: its own. */
  readonly capacityBytes?: number;
  /** Start a simulated device from this image instead of blank. */
  readonly image?: Uint8Array;
  /** Where `file` keeps its bytes. Default: a temporary file, gone on closing. */
  readonly path?: string;
  /** Let parts run on a device that promises less than they need. */
  readonly acceptUnsafeDevice?: boolean;
  /** Options for single parts' factories, by part name: `{ 'ftl-page': { spare: 0.25 } }`. */
  readonly partOptions?: Readonly<Record<string, object>>;
  /** Parts of your own, which stack names may then use. */
  readonly extraParts?: readonly Part[];
  /** The smallest settings that work, as power-cut runs use. */
  readonly isTiny?: boolean;
}

const DEFAULT_MEMORY_BYTES = 16 * MIB;
const TINY_MEMORY_BYTES_PER_PART = MIB / 4;

/** A resolved stack name: it builds the bottom device, and the rest on it, as often as asked. */
export class Blueprint {
  /** From top to bottom. */
  readonly parts: readonly Part[];

  constructor(
    readonly name: string,
    private readonly options: StackOptions,
    top?: ContractName,
  ) {
    if (typeof name !== 'string')
      throw new FloatgateError(
        'INVALID_STACK',
        'A stack is named by a string, such as btree/wal/file.',
      );
    this.parts = resolveStack(name, [...(options.extraParts ?? []), ...parts], top);
  }

  buildBottom(
    supply: Partial<Pick<PartContext, 'image' | 'seed' | 'power' | 'clock'>> = {},
  ): Bottom {
    const { options } = this;
    const part = this.parts[this.parts.length - 1];
    const {
      image = options.image,
      seed = options.seed ?? 1,
      power = new PowerSwitch(),
      clock = new VirtualClock(),
    } = supply;
    const shared = { image, seed, power, clock };
    return {
      ...shared,
      layer: { part, instance: part.create(undefined, this.contextFor(part, shared)) },
    };
  }

  /** The layers from top to bottom. `onBuilt` sees them grow, before the next is opened on them. */
  buildOn(bottom: Bottom, onBuilt?: (layers: readonly Layer[]) => void): Layer[] {
    const layers = [bottom.layer];
    try {
      for (const part of this.parts.slice(0, -1).reverse()) {
        layers.unshift({
          part,
          instance: part.create(layers[0].instance, this.contextFor(part, bottom)),
        });
        onBuilt?.(layers);
      }
    } catch (error) {
      closeLayers(layers);
      throw error;
    }
    return layers;
  }

  private contextFor(
    part: Part,
    { image, seed, power, clock }: Omit<Bottom, 'layer'>,
  ): PartContext {
    const {
      capacityBytes,
      path,
      isTiny = false,
      acceptUnsafeDevice = false,
      partOptions,
    } = this.options;
    const users = Math.max(1, this.parts.filter(({ usesMemory }) => usesMemory).length);
    const { memoryBytes = isTiny ? users * TINY_MEMORY_BYTES_PER_PART : DEFAULT_MEMORY_BYTES } =
      this.options;
    return {
      image,
      seed,
      power,
      clock,
      capacityBytes,
      path,
      isTiny,
      acceptUnsafeDevice,
      memoryBytes: Math.floor(requireInteger('memoryBytes', memoryBytes, 1) / users),
      options: partOptions?.[part.name] ?? {},
    };
  }
}

/** A bottom device, with what the layers above it share. */
export interface Bottom extends Pick<PartContext, 'image' | 'seed' | 'power' | 'clock'> {
  readonly layer: Layer;
}

export function asMedium({ part, instance }: Layer): SimulatedMedium {
  if ('power' in instance && 'image' in instance) return instance as SimulatedMedium;
  throw new FloatgateError(
    'UNSUPPORTED',
    `${part.name} is a real device, whose power cannot be cut. Put memory in its place.`,
  );
}

export function closeLayers(layers: readonly Layer[]): void {
  for (const { instance } of layers) if ('close' in instance) instance.close();
}

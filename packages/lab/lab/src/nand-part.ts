import { KIB, MIB } from '@floatgate/core';
import { createNand, type NandSpec, type SpecOverrides } from '@floatgate/nand';
import { definePart, type Part } from './part.js';

function tinyShapeOf(preset: NandSpec): SpecOverrides {
  return {
    channels: Math.min(preset.channels, 2),
    diesPerChannel: 1,
    planesPerDie: 1,
    pagesPerBlock: 16,
    pageBytes: Math.min(preset.pageBytes, 4 * KIB),
    capacityBytes: 4 * MIB,
  };
}

/** The catalogue entry for a NAND preset. */
export function nandPart(name: string, summary: string, preset: NandSpec): Part {
  const presetBytes =
    preset.channels *
    preset.diesPerChannel *
    preset.planesPerDie *
    preset.blocksPerPlane *
    preset.pagesPerBlock *
    preset.pageBytes;
  return definePart({
    name,
    package: '@floatgate/nand',
    summary,
    provides: 'Flash',
    needs: null,
    create(_, { isTiny, capacityBytes, image, seed, power, clock, options }) {
      const shape = isTiny ? tinyShapeOf(preset) : {};
      // Other page or block sizes keep the chip's size, unless the caller counts the blocks too.
      const usualBytes =
        'blocksPerPlane' in options ? undefined : (shape.capacityBytes ?? presetBytes);
      return createNand({
        preset,
        ...shape,
        capacityBytes: capacityBytes ?? usualBytes,
        image,
        seed,
        power,
        clock,
        ...options,
      });
    },
  });
}

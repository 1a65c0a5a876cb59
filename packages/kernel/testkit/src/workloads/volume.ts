import { ByteReader, ByteWriter, type Extent, type Random, type Volume } from '@floatgate/core';
import { digest } from '../checks.js';
import type { CrashWorkload, State, Step } from '../crash-model.js';

const SLOTS = 6;

/** The workload's manifest lists an extent for each slot, and then some padding. */
function readSlots(manifest: Uint8Array): Extent[] {
  const reader = new ByteReader(manifest);
  return Array.from({ length: SLOTS }, () =>
    manifest.length > 0
      ? { firstPage: reader.varint(), pageCount: reader.varint() }
      : { firstPage: 0, pageCount: 0 },
  );
}

function planAppend(volume: Volume, random: Random): Step {
  const record = random.bytes(random.below(random.chance(0.1) ? 40_000 : 900));
  return {
    changes: new Map([[`record ${volume.nextSequence}`, digest(record)]]),
    run: () => volume.append(record),
  };
}

/** Frees before it allocates, which goes wrong if published pages are handed out too early. */
function planPublish(volume: Volume, state: State, random: Random): Step {
  const slot = random.below(SLOTS);
  const data = random.bytes(random.between(1, 4) * volume.pageBytes);
  const padding = random.bytes(random.below(random.chance(0.2) ? 10_000 : 10));
  const keepLogFrom = Math.max(0, volume.nextSequence - random.pick([0, 0, 1, 5]));
  const changes = new Map<string, string | undefined>([[`slot ${slot}`, digest(data)]]);
  for (const name of state.keys()) {
    const [kind, number] = name.split(' ');
    if (kind === 'record' && Number(number) < keepLogFrom) changes.set(name, undefined);
  }
  const run = (): void => {
    const slots = readSlots(volume.manifest);
    volume.free(slots[slot]);
    slots[slot] = volume.allocate(data.length / volume.pageBytes);
    volume.write([{ page: slots[slot].firstPage, data }]);
    const writer = new ByteWriter();
    for (const { firstPage, pageCount } of slots) writer.varint(firstPage).varint(pageCount);
    volume.publish(writer.raw(padding).bytes(), keepLogFrom);
  };
  return { changes, run };
}

function planScratch(volume: Volume, random: Random): Step {
  const data = random.bytes(2 * volume.pageBytes);
  const run = (): void => {
    const scratch = volume.temporary();
    scratch.write([{ page: scratch.allocate(2).firstPage, data }]);
    scratch.release();
  };
  return { changes: new Map(), run };
}

/** Each step appends a record, replaces an extent and publishes, or uses temporary space. */
export function volumeWorkload(): CrashWorkload<Volume> {
  return {
    atomicity: 'step',
    plan(volume, state, random) {
      if (random.chance(0.75)) return planAppend(volume, random);
      return random.chance(0.7) ? planPublish(volume, state, random) : planScratch(volume, random);
    },
    observe(volume) {
      const found = new Map<string, string>();
      for (const { sequence, bytes } of volume.replay()) {
        found.set(`record ${sequence}`, digest(bytes));
      }
      readSlots(volume.manifest).forEach(({ firstPage, pageCount }, slot) => {
        if (pageCount === 0) return;
        const data = new Uint8Array(pageCount * volume.pageBytes);
        volume.read([{ page: firstPage, data }]);
        found.set(`slot ${slot}`, digest(data));
      });
      return found;
    },
  };
}

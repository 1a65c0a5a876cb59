import { ERASED_BYTE, FloatgateError, type Format, hasMagic, isFilledWith } from '@floatgate/core';
import type { Chip } from './chip.js';
import { EraseUnit } from './erase-unit.js';
import {
  HEAD_BYTES,
  type OverflowHead,
  readOverflowHead,
  readSystemHead,
  readUnitHead,
  type SystemHead,
  type UnitHead,
} from './heads.js';
import { chooseLayout, type InPageOptions, type Layout, layoutOf } from './layout.js';
import { damaged } from './sector-chain.js';
import { SystemLog } from './system-log.js';

export interface Mounted {
  readonly layout: Layout;
  readonly systemLog: SystemLog;
  readonly notes: Uint8Array[];
  /** By number. A gap is a unit whose head is damaged. */
  readonly units: (EraseUnit | undefined)[];
}

type Placed<Head> = Head & { readonly block: number };

/** The start of every good block. */
class Survey {
  readonly good: number[] = [];
  /** The blocks whose start is not erased, and what is there. */
  readonly written = new Map<number, Uint8Array>();
  /** Newest first. */
  readonly system: Placed<SystemHead>[];
  readonly units: Placed<UnitHead>[];
  readonly overflow: Placed<OverflowHead>[];

  constructor(chip: Chip, format: Format) {
    for (let block = 0; block < chip.flash.geometry.blockCount; block++) {
      if (!chip.flash.isBad(block)) this.good.push(block);
    }
    const starts = new Uint8Array(this.good.length * HEAD_BYTES);
    const spans = this.good.map((block, index) => ({
      address: block * chip.blockBytes,
      data: starts.subarray(index * HEAD_BYTES, (index + 1) * HEAD_BYTES),
    }));
    chip.read(spans, 'metadata');
    spans.forEach(({ data }, index) => {
      if (!isFilledWith(data, ERASED_BYTE)) this.written.set(this.good[index], data);
    });
    this.system = this.find((bytes) => readSystemHead(format, bytes));
    this.units = this.find(readUnitHead);
    this.overflow = this.find(readOverflowHead);
  }

  private find<Head extends { generation: number }>(
    read: (bytes: Uint8Array) => Head | undefined,
  ): Placed<Head>[] {
    const found = [...this.written].flatMap(([block, bytes]) => {
      const head = read(bytes);
      return head ? [{ ...head, block }] : [];
    });
    return found.sort((left, right) => right.generation - left.generation);
  }
}

/** Builds the block map from the heads. It writes only to format a blank chip. */
export function mount(chip: Chip, format: Format, options: InPageOptions): Mounted {
  const survey = new Survey(chip, format);
  const [newest] = [...survey.system.slice(0, 1), ...survey.units.slice(0, 1)].sort(
    (left, right) => right.generation - left.generation,
  );
  chip.goodBlocks = survey.good.length;
  chip.generation = newest?.generation ?? 0;
  const recovered = recoverSystemLog(chip, format, survey);
  if (!recovered) return formatChip(chip, format, options, survey);
  const units = chooseUnits(chip, recovered.layout, survey);
  const live = new Set([
    ...recovered.systemLog.blocks,
    ...units.flatMap((unit) => unit?.blocks ?? []),
  ]);
  // Going on after the newest block keeps restarts from wearing out the first ones.
  const turn = survey.good.indexOf(newest.block);
  for (const block of [...survey.good.slice(turn), ...survey.good.slice(0, turn)]) {
    if (!live.has(block)) chip.addFree(block, survey.written.has(block) ? 'stale' : 'doubtful');
  }
  return { ...recovered, units };
}

function blocksOf(
  heads: readonly Placed<OverflowHead | SystemHead>[],
  generation: number,
): number[] {
  return heads
    .filter((head) => head.generation === generation)
    .sort((left, right) => left.position - right.position)
    .map(({ block }) => block);
}

function recoverSystemLog(
  chip: Chip,
  format: Format,
  survey: Survey,
): Omit<Mounted, 'units'> | undefined {
  const { geometry } = chip.flash;
  for (const { generation, position, flashPagesPerFrame, pagesPerUnit } of survey.system) {
    if (position > 0) continue;
    const layout = layoutOf(geometry, flashPagesPerFrame * geometry.pageBytes, pagesPerUnit);
    const systemLog = new SystemLog(chip, layout, format);
    const notes = systemLog.recover(generation, blocksOf(survey.system, generation));
    if (notes) return { layout, systemLog, notes };
  }
  return undefined;
}

/** A unit has two copies if a crash fell in its merge. The newer counts if it was finished. */
function chooseUnits(chip: Chip, layout: Layout, survey: Survey): (EraseUnit | undefined)[] {
  const oldest = new Map(survey.units.map((head) => [head.number, head]));
  const units: (EraseUnit | undefined)[] = [];
  for (const head of survey.units) {
    if (units[head.number]) continue;
    const blocks = [head.block, ...blocksOf(survey.overflow, head.generation)];
    const unit = new EraseUnit(chip, layout, head, blocks);
    if (head === oldest.get(head.number) || unit.isComplete()) units[head.number] = unit;
  }
  return units;
}

function formatChip(chip: Chip, format: Format, options: InPageOptions, survey: Survey): Mounted {
  const [first, ...others] = survey.good;
  if (survey.written.size > (survey.written.has(first) ? 1 : 0) || !mayBeHead(survey, format)) {
    const isOurs = [...survey.written.values()].some((bytes) => hasMagic(format, bytes));
    if (survey.units.length > 0 && isOurs) throw damaged('The system log');
    throw new FloatgateError(
      'FOREIGN_FORMAT',
      `The chip holds something other than a Floatgate ${format.name}, and was left as it is. ` +
        'Open it with the parts that wrote it, or use a blank one.',
    );
  }
  const layout = chooseLayout(chip.flash.geometry, options);
  // An earlier attempt at formatting can only have touched the first block.
  if (first !== undefined) chip.addFree(first, 'doubtful');
  for (const block of others) chip.addFree(block, 'blank');
  const systemLog = new SystemLog(chip, layout, format);
  systemLog.checkpoint();
  return { layout, systemLog, notes: [], units: [] };
}

function mayBeHead(survey: Survey, format: Format): boolean {
  return [...survey.written.values()].every((bytes) => startsLike(format, bytes));
}

/** Whether the bytes could be this format's magic, with some of its bits still erased. */
function startsLike({ magic }: Format, bytes: Uint8Array): boolean {
  return [...magic].every((letter, at) => (letter.charCodeAt(0) & ~bytes[at]) === 0);
}

import { Random } from '@floatgate/core';
import { type Drive, DriveBuilder } from './drive.js';
import { Meter } from './meter.js';
import type { ReplayOptions } from './options.js';
import { place } from './placement.js';
import { DEFAULT_MAX_AGE_PROGRAMS, Preparation } from './preparation.js';
import type { DeviceSummary, ReplayReport } from './report.js';
import { Stamps } from './stamps.js';
import { noTotals, PROGRESS_EVERY, type SurveyedTrace } from './survey.js';

/** Enough that the few blocks which an FTL holds back hardly change its spare share. */
const UNIFORM_BLOCKS = 2048;
/** Each phase of `uniform` ends after so many passes, or sooner after programming so many chips. */
const WARM_UP = { passes: 2, chips: 8 };
const MEASURED = { passes: 1, chips: 3 };

/** Replays a trace on a stack such as `ftl-page/nand-mlc`. */
export function replayTrace(
  trace: SurveyedTrace,
  stack: string,
  options: ReplayOptions = {},
): ReplayReport {
  const { agePasses, maxAgePrograms = DEFAULT_MAX_AGE_PROGRAMS, seed = 1, onProgress } = options;
  const builder = new DriveBuilder(stack, options);
  const { drive, folding } = place(trace, builder, options);
  const fold = (offsetBytes: number): number => (folding ? folding.fold(offsetBytes) : offsetBytes);
  const usedBytes =
    agePasses === undefined ? fold(trace.reachBytes) : drive.front.traits.capacityBytes;
  const stamps = new Stamps(usedBytes, builder.pageBytes);
  const preparation = new Preparation(drive, stamps, onProgress);
  const agedPasses =
    agePasses === undefined ? null : preparation.age(agePasses, maxAgePrograms, new Random(seed));
  const preloadedPages = agedPasses === null ? preparation.preload(trace, fold) : 0;

  const meter = new Meter(drive, stamps);
  const isTimed = trace.account.timeUnit !== undefined;
  let done = 0;
  trace.forEach(({ kind, arrivalUs, offsetBytes, lengthBytes }) => {
    const startUs = isTimed ? arrivalUs : Math.max(arrivalUs, meter.idleAtUs);
    meter.serve(kind, startUs, fold(offsetBytes), fold(offsetBytes + lengthBytes));
    if (++done % PROGRESS_EVERY === 0) onProgress?.('replaying', done / trace.account.requests);
  });

  const report = {
    stack: builder.stack,
    ...trace.totals,
    ...meter.finish(trace.totals.hostBytesWritten),
    device: describe(drive, builder, options),
    folded: folding ? { unitBytes: folding.unitBytes, sizeBytes: folding.sizeBytes } : null,
    preloadedPages,
    agedPasses,
  };
  options.onProfile?.(meter.profile());
  return { ...report, notes: notesOn(report, agePasses) };
}

/** Random whole-page writes, one at a time, measured once the device is full and in steady state. */
export function replayUniform(stack: string, options: ReplayOptions = {}): ReplayReport {
  const {
    capacityBytes,
    agePasses,
    maxAgePrograms = DEFAULT_MAX_AGE_PROGRAMS,
    seed = 1,
    onProgress,
  } = options;
  const builder = new DriveBuilder(stack, {
    ...options,
    mapCacheBytes: options.mapCacheBytes ?? 0,
  });
  const { pageBytes, blockBytes } = builder;
  const drive =
    capacityBytes === undefined
      ? builder.build(UNIFORM_BLOCKS * blockBytes)
      : builder.buildOffering(capacityBytes);
  const { io, geometry } = drive.nand;
  const logicalBytes = drive.front.traits.capacityBytes;
  const chipPages = geometry.blockCount * geometry.pagesPerBlock;
  const stamps = new Stamps(logicalBytes, pageBytes);
  const random = new Random(seed);
  const warmUpPrograms =
    agePasses === undefined ? Math.min(maxAgePrograms, WARM_UP.chips * chipPages) : maxAgePrograms;
  const agedPasses = new Preparation(drive, stamps, onProgress).age(
    agePasses ?? WARM_UP.passes,
    warmUpPrograms,
    random,
  );

  const meter = new Meter(drive, stamps);
  const pageCount = logicalBytes / pageBytes;
  const programsBefore = io.writes;
  let writes = 0;
  for (let share = 0; share < 1; ) {
    const offsetBytes = random.below(pageCount) * pageBytes;
    meter.serve('write', meter.idleAtUs, offsetBytes, offsetBytes + pageBytes);
    share = Math.max(
      ++writes / (MEASURED.passes * pageCount),
      (io.writes - programsBefore) / (MEASURED.chips * chipPages),
    );
    if (writes % PROGRESS_EVERY === 0) onProgress?.('replaying', share);
  }

  const hostBytesWritten = writes * pageBytes;
  const report = {
    stack: builder.stack,
    ...noTotals(),
    writes,
    hostBytesWritten,
    ...meter.finish(hostBytesWritten),
    device: describe(drive, builder, options),
    folded: null,
    preloadedPages: 0,
    agedPasses,
  };
  options.onProfile?.(meter.profile());
  const wasCutShort = warmUpPrograms === maxAgePrograms;
  return {
    ...report,
    notes: notesOn(report, wasCutShort ? (agePasses ?? WARM_UP.passes) : undefined),
  };
}

function describe(
  { front, ftl, nand }: Drive,
  builder: DriveBuilder,
  options: ReplayOptions,
): DeviceSummary {
  const { blockCount, pageBytes, pagesPerBlock, parallelUnits } = nand.geometry;
  const physicalBytes = blockCount * builder.blockBytes;
  return {
    logicalBytes: front.traits.capacityBytes,
    physicalBytes,
    spare: physicalBytes / ftl.traits.capacityBytes - 1,
    pageBytes,
    pagesPerBlock,
    parallelUnits,
    writeCacheBytes: options.writeCacheBytes ?? 0,
    mapCacheBytes: builder.mapCacheBytes,
  };
}

function notesOn(report: Omit<ReplayReport, 'notes'>, wantedPasses: number | undefined): string[] {
  const { gcRuns, erases, hostBytesWritten, agedPasses, device } = report;
  const notes: string[] = [];
  if (gcRuns === 0 && erases === 0) {
    const consequence =
      ', so write amplification and lifetime are those of a fresh device. For a steady state, ' +
      'fold the trace and age the device.';
    notes.push(`Garbage collection never ran${hostBytesWritten > 0 ? consequence : '.'}`);
  }
  if (agedPasses !== null && agedPasses < (wantedPasses ?? 0)) {
    notes.push(
      `Ageing reached its limit after ${agedPasses.toFixed(2)} of ${wantedPasses} passes.`,
    );
  }
  if (device.mapCacheBytes > 0) {
    notes.push(
      'As in MQSim, the page map is on flash behind a cache, and a miss costs a flash read. Set ' +
        'the map cache to 0 for a map held wholly in RAM.',
    );
  }
  return notes;
}

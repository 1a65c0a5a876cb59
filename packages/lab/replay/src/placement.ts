import { FloatgateError, MIB } from '@floatgate/core';
import type { Drive, DriveBuilder } from './drive.js';
import { Folding, footprintOf } from './folding.js';
import type { ReplayOptions } from './options.js';
import type { SurveyedTrace } from './survey.js';

/** A drive, and how a trace's addresses fit on it. */
export interface Placement {
  readonly drive: Drive;
  readonly folding?: Folding;
}

export function place(
  trace: SurveyedTrace,
  builder: DriveBuilder,
  options: ReplayOptions,
): Placement {
  const { capacityBytes, fold } = options;
  const chosen = capacityBytes === undefined ? undefined : builder.buildOffering(capacityBytes);
  const drive = chosen ?? (fold ? undefined : builder.build());
  const offeredBytes = drive?.front.traits.capacityBytes ?? 0;
  if (drive && !fold && trace.reachBytes <= offeredBytes) return { drive };
  if (fold === false) {
    if (chosen) throw tooSmall(offeredBytes, 'reaches', trace.reachBytes, 'or fold it');
    return { drive: builder.buildHolding(trace.reachBytes) };
  }
  const footprint = footprintOf(trace);
  const tightest = new Folding(footprint, builder.pageBytes);
  if (!drive || tightest.sizeBytes > offeredBytes) {
    if (chosen) throw tooSmall(offeredBytes, 'touches', tightest.sizeBytes, 'or none');
    return { drive: builder.buildHolding(tightest.sizeBytes), folding: tightest };
  }
  // Whole erase blocks keep the alignment that block-mapped FTLs depend on.
  const byBlocks = new Folding(footprint, builder.blockBytes);
  return { drive, folding: byBlocks.sizeBytes <= offeredBytes ? byBlocks : tightest };
}

function tooSmall(
  offeredBytes: number,
  verb: string,
  neededBytes: number,
  alternative: string,
): FloatgateError {
  return new FloatgateError(
    'INVALID_ARGUMENT',
    `The trace ${verb} ${Math.ceil(neededBytes / MIB)} MiB, and the device holds ` +
      `${Math.floor(offeredBytes / MIB)} MiB. Give a larger capacity, ${alternative}.`,
  );
}

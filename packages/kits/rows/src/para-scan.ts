import { type Relation, type RowScan, requireInteger, roundUp } from '@floatgate/core';

export interface ParaScanOptions {
  /** It is cut into one buffer of a chunk for each domain. */
  readonly buffer: Uint8Array;
  readonly columns?: readonly number[];
  /** How many domains to keep busy. Default: as many as the buffer has chunks. */
  readonly domains?: number;
}

/** The bytes that lie together in one domain: a stripe, in whole pages. */
export function chunkBytes({ traits, pageBytes }: Relation): number {
  return roundUp(traits?.stripeBytes ?? pageBytes, pageBytes);
}

/**
 * ParaScan. Consecutive chunks lie in different domains of an SSD, so a batch of one request for
 * each domain keeps them all busy, as the paper's thread for each domain does.
 */
export function paraScan(
  relation: Relation,
  { buffer, columns, domains }: ParaScanOptions,
): RowScan {
  const chunks = Math.max(1, Math.floor(buffer.length / chunkBytes(relation)));
  const concurrency = Math.min(chunks, requireInteger('domains', domains ?? chunks, 1));
  return relation.scan({ buffer, columns, concurrency });
}

import {
  ByteReader,
  ByteWriter,
  type Format,
  type PageId,
  seal,
  unsealOrThrow,
} from '@floatgate/core';

const FORMAT: Format = { name: 'table', magic: 'FGtb', version: 1 };

/** The root page. Every write replaces it. */
export interface Header {
  /** The annex record that holds the schema. */
  schema: number;
  rowCount: number;
  /** Of all rows, packed. */
  rowBytes: number;
  movedRows: number;
  pageCount: number;
  lastDirectoryPage: PageId;
  /** One more than the number of the first page on the list of those with room, or 0. */
  firstVacancy: number;
  annexPages: number;
  /** The annex page that takes new records. */
  openAnnexPage: PageId;
}

/** Its keys are in the order of the layout. */
export const EMPTY_HEADER: Readonly<Header> = {
  schema: 0,
  rowCount: 0,
  rowBytes: 0,
  movedRows: 0,
  pageCount: 0,
  lastDirectoryPage: 0,
  firstVacancy: 0,
  annexPages: 0,
  openAnnexPage: 0,
};

const FIELDS = Object.keys(EMPTY_HEADER) as (keyof Header)[];

export function encodeHeader(header: Header): Uint8Array {
  const writer = new ByteWriter();
  for (const field of FIELDS) writer.uint48(header[field]);
  return seal(FORMAT, writer.bytes());
}

export function decodeHeader(page: Uint8Array): Header {
  const reader = new ByteReader(unsealOrThrow(FORMAT, page));
  const header = { ...EMPTY_HEADER };
  for (const field of FIELDS) header[field] = reader.uint48();
  return header;
}

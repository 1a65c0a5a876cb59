// The bits of a tag's `kind`. A page with neither log bit was programmed into a data block.

/** Its program made its block the data block, and outdated all before it in that logical block. */
export const SEAL = 1;
/** It holds nothing. A block needs a first page, and a merge needs a page to seal it. */
export const FILLER = 2;
export const OWN_LOG = 4;
export const SHARED_LOG = 8;

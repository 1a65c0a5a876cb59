import { type ExtentSpace, FloatgateError, type PageTransfer } from '@floatgate/core';

/**
 * A query's temporary space, with its pages counted. Where there is none, the first spill throws.
 * @param defaultPageBytes What to plan with in that case.
 */
export function spillSpace(
  { temporary, memoryBytes }: { readonly temporary?: ExtentSpace; readonly memoryBytes: number },
  defaultPageBytes: number,
  counters: { tempPagesRead: number; tempPagesWritten: number },
): ExtentSpace {
  const pageBytes = temporary?.pageBytes ?? defaultPageBytes;
  const pagesOf = (transfers: readonly PageTransfer[]): number =>
    transfers.reduce((sum, { data }) => sum + data.length / pageBytes, 0);
  const below = (): ExtentSpace => {
    if (temporary) return temporary;
    throw new FloatgateError(
      'INVALID_ARGUMENT',
      `This query does not fit in ${memoryBytes} bytes. Give it temporary space, or more memory.`,
    );
  };
  return {
    pageBytes,
    get traits() {
      return below().traits;
    },
    allocate: (pageCount, minPageCount) => below().allocate(pageCount, minPageCount),
    free: (extent) => below().free(extent),
    read(transfers): void {
      below().read(transfers);
      counters.tempPagesRead += pagesOf(transfers);
    },
    write(transfers): void {
      below().write(transfers);
      counters.tempPagesWritten += pagesOf(transfers);
    },
  };
}

import { memoryUsage } from 'node:process';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext, runInThisContext } from 'node:vm';

let collect: (() => void) | undefined;

/** The bytes of the objects and buffers that this process can still reach. */
export function reachableBytes(): number {
  collect ??= exposeCollector();
  finishCompiling();
  // Buffers are freed in the background, and the second collection waits for that.
  collect();
  collect();
  const { heapUsed, arrayBuffers } = memoryUsage();
  return heapUsed + arrayBuffers;
}

function exposeCollector(): () => void {
  setFlagsFromString('--expose-gc');
  return runInNewContext('gc');
}

/**
 * While V8 optimizes a function in the background, it holds on to objects that the function has
 * seen, and through them to a whole stack that was let go. It has no public way to wait for that.
 */
function finishCompiling(): void {
  setFlagsFromString('--allow-natives-syntax');
  try {
    runInThisContext('%FinalizeOptimization()');
  } catch {
    // A V8 without it still gives a figure, which on a busy machine may be too low.
  } finally {
    setFlagsFromString('--no-allow-natives-syntax');
  }
}

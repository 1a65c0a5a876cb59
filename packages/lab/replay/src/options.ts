import type { Profile, StackOptions } from '@floatgate/lab';

export interface ReplayOptions extends Pick<StackOptions, 'seed' | 'partOptions' | 'extraParts'> {
  /** Extra physical space as a share of the logical size. Default: the FTL's own. */
  readonly spare?: number;
  readonly pagesPerBlock?: number;
  readonly pageBytes?: number;
  /** The least logical size. Default: the preset's, or what the trace needs if that is more. */
  readonly capacityBytes?: number;
  /** True also makes the device no larger than the folded trace. Default: only if it must. */
  readonly fold?: boolean;
  /** Fill the device first, then overwrite this many times its size at random. Default: blank. */
  readonly agePasses?: number;
  /** Ageing stops after this many flash programs. Default 10 million. */
  readonly maxAgePrograms?: number;
  /** Default 0: none. */
  readonly writeCacheBytes?: number;
  /** Default 0, a map held wholly in RAM; for a trace on `ftl-page/nand-mqsim`, MQSim's 2 MiB. */
  readonly mapCacheBytes?: number;
  /** Called every few thousand requests, with the share of the phase that is done. */
  readonly onProgress?: (phase: 'ageing' | 'preloading' | 'replaying', share: number) => void;
  /** Asks for the detail behind the totals, which is handed over when the replay ends. */
  readonly onProfile?: (profile: Profile) => void;
}

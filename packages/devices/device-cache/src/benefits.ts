import { BufferPool } from '@floatgate/buffer-pool';
import type { Expansion } from './expansion.js';
import type { CacheOptions, PageCosts } from './settings.js';
import { SlotHeap } from './slot-heap.js';

/** A page's physical I/O while it was on the SSD and off it: the paper's rS, rD, wS and wD. */
interface History {
  readsOn: number;
  readsOff: number;
  writesOn: number;
  writesOff: number;
  /** The round up to which the counts have been decayed. */
  round: number;
}

/** A round is as many physical reads and writes as the SSD holds pages. Counts halve in 16. */
const DECAY_PER_ROUND = 2 ** (-1 / 16);
const OUTSIDERS_PER_RESIDENT = 2;

/** Estimates what the SSD saves on each page, and keeps the residents in that order. */
export class Benefits {
  private readonly heap: SlotHeap;
  private readonly residents = new Map<number, History>();
  /** A bounded memory of pages that are not on the SSD, in which each counts as one byte. */
  private readonly outsiders: BufferPool<History>;
  private round = 0;
  private ioInRound = 0;

  constructor(
    private readonly sizes: { readonly slots: number; readonly residentPages: number },
    private readonly costs: PageCosts,
    private readonly expansion: Expansion,
    private readonly options: Pick<CacheOptions, 'admission' | 'expansion'>,
  ) {
    this.heap = new SlotHeap(sizes.slots);
    this.outsiders = new BufferPool({ memoryBytes: OUTSIDERS_PER_RESIDENT * sizes.residentPages });
  }

  /** @param slot Where the page is on the SSD, if it is. */
  countPhysical(kind: 'read' | 'write', page: number, slot: number | undefined): void {
    if (slot === undefined) {
      this.outsider(page)[kind === 'read' ? 'readsOff' : 'writesOff']++;
    } else {
      const history = this.residents.get(slot) as History;
      history[kind === 'read' ? 'readsOn' : 'writesOn']++;
      this.heap.update(slot, this.benefitOf(history));
    }
    if (++this.ioInRound >= this.sizes.residentPages) this.endRound();
  }

  /** The slot with the lowest benefit. */
  get weakest(): number {
    return this.heap.lowest;
  }

  beatsWeakest(page: number): boolean {
    return this.benefitOf(this.outsider(page)) > this.heap.keyOf(this.weakest);
  }

  admit(page: number, slot: number): void {
    const history = this.outsider(page);
    this.outsiders.delete(page);
    this.residents.set(slot, history);
    this.heap.add(slot, this.benefitOf(history));
  }

  evict(page: number, slot: number): void {
    this.outsiders.set(page, this.residents.get(slot) as History, 1);
    this.residents.delete(slot);
    this.heap.remove(slot);
  }

  private benefitOf({ readsOn, readsOff, writesOn, writesOff }: History): number {
    const { hddRead, hddWrite, ssdRead, ssdWrite } = this.costs;
    if (this.options.admission === 'cc') {
      return (
        (readsOn + readsOff) * (hddRead - ssdRead) + (writesOn + writesOff) * (hddWrite - ssdWrite)
      );
    }
    // The counts had the page never been on the SSD. Had it always been, they would be α times these.
    const expansion = this.options.expansion ?? this.expansion.factor;
    const reads = readsOff + readsOn / expansion;
    const writes = writesOff + writesOn / expansion;
    return reads * (hddRead - expansion * ssdRead) + writes * (hddWrite - expansion * ssdWrite);
  }

  private outsider(page: number): History {
    const known = this.outsiders.get(page);
    if (known) return this.decayed(known);
    const history = { readsOn: 0, readsOff: 0, writesOn: 0, writesOff: 0, round: this.round };
    this.outsiders.set(page, history, 1);
    return history;
  }

  private decayed(history: History): History {
    if (history.round === this.round) return history;
    const factor = DECAY_PER_ROUND ** (this.round - history.round);
    history.readsOn *= factor;
    history.readsOff *= factor;
    history.writesOn *= factor;
    history.writesOff *= factor;
    history.round = this.round;
    return history;
  }

  private endRound(): void {
    this.round++;
    this.ioInRound = 0;
    this.expansion.endRound(DECAY_PER_ROUND);
    for (const [slot, history] of this.residents) {
      this.heap.update(slot, this.benefitOf(this.decayed(history)));
    }
  }
}

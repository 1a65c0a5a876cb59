import { fieldEnd, isNullField } from '@floatgate/core';
import { BatchBuilder } from '@floatgate/rows';
import type { Machine, Row } from './expression.js';
import { HashTable } from './hash-table.js';
import type { Plan } from './plan.js';

/** Rows with the fields that the plan reads. */
export interface Rows extends Row {
  next(): boolean;
}

/** A plan at work. The device feeds it from its pages, and the host from a scan. */
export class Program {
  readonly output: BatchBuilder;
  private readonly machine: Machine = { rows: [], steps: 0 };
  private readonly table: HashTable | undefined;
  private readonly totals: { count: number; value: number }[];
  /** Whether the current row may have more matches. */
  private isProbing = false;

  /** @param tableBytes For the hash table, if the plan has a join. */
  constructor(
    private readonly plan: Plan,
    outputBytes: number,
    tableBytes: number,
  ) {
    const { keys, reads, aggregates } = plan;
    this.output = new BatchBuilder(new Uint8Array(outputBytes));
    this.table = keys && new HashTable(new Uint8Array(tableBytes), reads[1].length, keys[1].field);
    if (this.table) this.machine.rows[1] = this.table;
    this.totals = aggregates.map(() => ({ count: 0, value: 0 }));
  }

  /** The work done so far: operators, operands, hashes, and fields stored or put out. */
  get steps(): number {
    return this.machine.steps + (this.table?.steps ?? 0);
  }

  /** Takes rows of the joined table. Returns false if they do not fit. */
  build(rows: Rows): boolean {
    const { table, plan } = this;
    while (table && plan.keys && rows.next()) {
      if (isNullField(rows.bytes, rows.fields[plan.keys[1].field])) continue;
      if (!table.add(rows)) return false;
    }
    return true;
  }

  /** Returns true at the end of the rows, or false when the output is full: empty it and go on. */
  consume(rows: Rows): boolean {
    const { machine, table } = this;
    const { beforeJoin, afterJoin, keys } = this.plan;
    const keyField = keys?.[0].field ?? 0;
    machine.rows[0] = rows;
    while (!this.output.isFull) {
      if (table && this.isProbing) {
        this.isProbing = table.nextMatch(rows.bytes, rows.fields[keyField]);
        if (this.isProbing && (!afterJoin || afterJoin(machine))) this.accept();
        continue;
      }
      if (!rows.next()) return true;
      if (beforeJoin && !beforeJoin(machine)) continue;
      this.isProbing = table !== undefined;
      if (table) table.startProbe(rows.bytes, rows.fields[keyField]);
      else this.accept();
    }
    return false;
  }

  /** Puts out the aggregates, if there are any. */
  finish(): void {
    const { output, totals } = this;
    this.plan.aggregates.forEach(({ kind }, at) => {
      const { count, value } = totals[at];
      if (kind === 'count') output.addInteger(count);
      else if (count === 0 || Number.isNaN(value)) output.addNull();
      else output.addFloat(kind === 'avg' ? value / count : value);
    });
    if (totals.length > 0) output.endRow();
  }

  private accept(): void {
    const { machine, output } = this;
    const { select, aggregates } = this.plan;
    machine.steps += select.length + aggregates.length;
    for (const { side, field } of select) {
      const { bytes, fields } = machine.rows[side];
      output.addPacked(bytes, fields[field], fieldEnd(bytes, fields[field]));
    }
    if (select.length > 0) output.endRow();
    for (let at = 0; at < aggregates.length; at++) {
      const { kind, of } = aggregates[at];
      const value = of(machine);
      if (Number.isNaN(value)) continue;
      const total = this.totals[at];
      if (total.count++ === 0) total.value = value;
      else if (kind === 'min') total.value = Math.min(total.value, value);
      else if (kind === 'max') total.value = Math.max(total.value, value);
      else total.value += value;
    }
  }
}

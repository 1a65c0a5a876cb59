import { DEFAULT_STACKS, keyValueContenders } from '../key-value/contenders.js';
import { getsPerSecond, load, scannedPerSecond, verify } from '../key-value/phases.js';
import { Records } from '../key-value/records.js';
import { folderMb, peakMemoryMb, settle } from '../measure.js';
import { defineSuite } from '../suite.js';

export const suite = defineSuite({
  summary: 'Ten million records in a 64 MiB budget: rates and peak memory',
  sizes: {
    records: { default: 10_000_000, help: 'Records to load' },
    gets: { default: 500_000, help: 'Random gets' },
    memory: { default: 64, help: 'Budget in MiB' },
  },
  defaultStacks: DEFAULT_STACKS,
  metrics: [
    { name: 'load', label: 'Load/s', better: 'higher' },
    { name: 'get', label: 'Get/s', better: 'higher' },
    { name: 'scan', label: 'Scan/s', better: 'higher' },
    { name: 'worstLoadMs', label: 'Worst load batch, ms', better: 'lower' },
    { name: 'fileMb', label: 'File, MB', better: 'lower' },
    { name: 'peakMb', label: 'Peak memory, MB', better: 'lower' },
  ],
  contenders: (settings) =>
    keyValueContenders(settings, async (open, folder) => {
      const records = new Records(settings.sizes.records);
      const db = await open();
      const loaded = await load(db, records, settings.sizes.records);
      await settle(folder);
      const get = await getsPerSecond(db, records, settings.sizes.gets);
      const scan = await scannedPerSecond(db, records);
      await verify(db, records);
      await db.close();
      return { ...loaded, get, scan, fileMb: folderMb(folder), peakMb: peakMemoryMb() };
    }),
});

import { expect, it } from 'vitest';
import { Latencies } from '../src/index.js';

it('summarises latencies, with percentiles within 0.2%', () => {
  const latencies = new Latencies();
  expect(latencies.summary()).toBeNull();
  for (let latencyUs = 10_000; latencyUs > 0; latencyUs--) latencies.add(latencyUs);
  const summary = latencies.summary();
  expect(summary).toMatchObject({ count: 10_000, mean: 5000.5, max: 10_000 });
  for (const [name, exact] of Object.entries({ p50: 5000, p90: 9000, p99: 9900, p999: 9990 })) {
    expect(Math.abs(summary[name] / exact - 1)).toBeLessThan(0.002);
  }
});

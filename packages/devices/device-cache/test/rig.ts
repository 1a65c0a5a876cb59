import { joinMedia, PowerSwitch, splitImage } from '@floatgate/core';
import { openCache } from '@floatgate/device-cache';
import { createHdd } from '@floatgate/device-hdd';
import { createMemoryDevice } from '@floatgate/device-memory';

export const PAGE = 1024;
export const COSTS = { hddRead: 12, hddWrite: 12.5, ssdRead: 0.16, ssdWrite: 0.4 };

/** An SSD and a disk on one switch. */
export function media({ image, seed = 1, power = new PowerSwitch() } = {}) {
  const [ssdImage, hddImage] = image ? splitImage(image) : [];
  const ssd = createMemoryDevice({ image: ssdImage, seed, power });
  const hdd = createHdd({ image: hddImage, seed: seed + 1000, power, capacityBytes: 2048 * PAGE });
  return { ssd, hdd, ...joinMedia([ssd, hdd]) };
}

export function open(devices, frames, slots, options = {}) {
  const sizes = { pageBytes: PAGE, memoryBytes: frames * PAGE, cacheBytes: slots * PAGE };
  return openCache(devices, { ...sizes, costs: COSTS, ...options });
}

export function put(device, page, byte) {
  device.write([{ offsetBytes: page * PAGE, data: new Uint8Array(PAGE).fill(byte) }]);
}

export function get(device, page) {
  const data = new Uint8Array(PAGE);
  device.read([{ offsetBytes: page * PAGE, data }]);
  return data[0];
}

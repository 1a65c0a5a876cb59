import { joinMedia, PowerSwitch, splitImage } from '@floatgate/core';
import { expect, test } from 'vitest';

const holding = (bytes, power) => ({ power, image: () => Uint8Array.from(bytes) });

test('a joint image splits into those of its media', () => {
  const power = new PowerSwitch();
  const contents = [[1, 2], [], [3]];
  const image = joinMedia(contents.map((bytes) => holding(bytes, power))).image();
  expect(splitImage(image).map((part) => [...part])).toEqual(contents);
  expect(() => splitImage(image.subarray(0, -1))).toThrow(/damaged or cut short/);
});

test('media on separate switches cannot be joined', () => {
  const media = [holding([], new PowerSwitch()), holding([], new PowerSwitch())];
  expect(() => joinMedia(media)).toThrow(/one power switch/);
});

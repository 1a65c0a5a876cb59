import { ByteReader, ByteWriter } from './byte-stream.js';
import { FloatgateError } from './errors.js';
import { type Format, seal, unsealOrThrow } from './format.js';
import type { SimulatedMedium } from './power.js';

const FORMAT: Format = { name: 'image of several devices', magic: 'FGji', version: 1 };

/** Media on one power switch as one medium. Its image holds each of theirs after its length (uint48). */
export function joinMedia(media: readonly SimulatedMedium[]): SimulatedMedium {
  const { power } = media[0];
  if (media.some((medium) => medium.power !== power)) {
    throw new FloatgateError(
      'INVALID_ARGUMENT',
      'Media that are joined must share one power switch.',
    );
  }
  return {
    power,
    image(): Uint8Array {
      const images = media.map((medium) => medium.image());
      const writer = new ByteWriter(images.reduce((total, { length }) => total + 6 + length, 0));
      for (const image of images) writer.uint48(image.length).raw(image);
      return seal(FORMAT, writer.bytes());
    },
  };
}

/** Views of the images that {@link joinMedia} put together, in the same order. */
export function splitImage(image: Uint8Array): Uint8Array[] {
  const reader = new ByteReader(unsealOrThrow(FORMAT, image));
  const images: Uint8Array[] = [];
  while (reader.remaining > 0) images.push(reader.raw(reader.uint48()));
  return images;
}

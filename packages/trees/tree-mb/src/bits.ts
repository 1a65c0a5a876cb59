/** How many bits hold every number up to `largest`. */
export function bitsFor(largest: number): number {
  let bits = 0;
  while (2 ** bits <= largest) bits++;
  return bits;
}

export function packedBytes(count: number, bits: number): number {
  return Math.ceil((count * bits) / 8);
}

/** Numbers of up to 32 bits each, lowest bit first. */
export function packBits(numbers: readonly number[], bits: number): Uint8Array {
  const bytes = new Uint8Array(packedBytes(numbers.length, bits));
  numbers.forEach((number, index) => {
    let at = (index * bits) >>> 3;
    for (let rest = number * 2 ** ((index * bits) & 7); rest > 0; rest = Math.floor(rest / 256)) {
      bytes[at++] |= rest % 256;
    }
  });
  return bytes;
}

export function unpackAt(bytes: Uint8Array, bits: number, index: number): number {
  const start = index * bits;
  let window = 0;
  for (let at = (start + bits - 1) >> 3; at >= start >>> 3; at--) window = window * 256 + bytes[at];
  return Math.floor(window / 2 ** (start & 7)) % 2 ** bits;
}

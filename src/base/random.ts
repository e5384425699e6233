/** Scrambles 32 bits so that each input bit affects every output bit. */
function scramble(bits: number): number {
  let mixed = Math.imul(bits ^ (bits >>> 16), 0x21f0aaad);
  mixed = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
  return (mixed ^ (mixed >>> 15)) >>> 0;
}

const scratch = new DataView(new ArrayBuffer(8));

/** Folds a number into a 32-bit hash, the same on every platform. */
export function hashWith(hash: number, value: number): number {
  scratch.setFloat64(0, value + 0); // adding zero turns -0 into 0
  return scramble(scramble((hash + 0x9e3779b9) ^ scratch.getUint32(0)) ^ scratch.getUint32(4));
}

/** A number in (0, 1) that depends on its three arguments alone. */
export function uniformAt(seed: number, x: number, y: number): number {
  return (hashWith(hashWith(hashWith(0, seed), x), y) + 0.5) / 2 ** 32;
}

/** A repeatable stream of numbers in (0, 1). */
export function randomStream(seed: number): () => number {
  const key = hashWith(1, seed);
  let position = 0;
  return () => (hashWith(key, position++) + 0.5) / 2 ** 32;
}

/** Nearly normal, with mean 0 and variance 1. It takes only sums, so every engine gives the same numbers. */
export function normalStream(seed: number): () => number {
  const random = randomStream(seed);
  return () => {
    let total = -6;
    for (let term = 0; term < 12; term++) total += random();
    return total;
  };
}

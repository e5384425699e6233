const bits = new Float64Array(2);
const words = new Int32Array(bits.buffer);

/** For each pair of numbers, the place of the first pair that equals it. A Map with text keys takes ten times as long. */
export function firstOfEach(first: ArrayLike<number>, second: ArrayLike<number>): Int32Array {
  const shift = Math.clz32(2 * first.length + 1);
  const slots = new Int32Array(2 ** (32 - shift)).fill(-1);
  const firsts = new Int32Array(first.length);
  for (let at = 0; at < first.length; at++) {
    // Adding 0 makes −0 the same as 0.
    bits[0] = first[at] + 0;
    bits[1] = second[at] + 0;
    let hash = 0;
    for (let word = 0; word < 4; word++) hash = Math.imul((hash ^ (hash >>> 15)) + words[word], 0x9e3779b1);
    let slot = Math.imul(hash ^ (hash >>> 15), 0x85ebca6b) >>> shift;
    while (slots[slot] >= 0 && (first[slots[slot]] !== first[at] || second[slots[slot]] !== second[at]))
      slot = (slot + 1) & (slots.length - 1);
    if (slots[slot] < 0) slots[slot] = at;
    firsts[at] = slots[slot];
  }
  return firsts;
}

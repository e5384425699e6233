const ZERO = 0x30;
const encoder = new TextEncoder();
/** Up to 10²², each is exact. */
const POWERS = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));
const SPLITTER = 2 ** 27 + 1;

/** What rounding took from the product of two numbers, exactly (Dekker). */
function productError(a: number, b: number): number {
  const aHigh = SPLITTER * a - (SPLITTER * a - a);
  const bHigh = SPLITTER * b - (SPLITTER * b - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - a * b + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

/** The four digits of each number below 10,000, as one word. */
const QUADS = Int32Array.from({ length: 10_000 }, (_, value) =>
  [1, 10, 100, 1000].reduce((word, unit) => (word << 8) | (ZERO + (Math.floor(value / unit) % 10)), 0),
);
/** Words are written whole, and may run past what counts. */
const OVERRUN = 8;

/** Text that is written many times, four bytes at once. */
export interface Snippet {
  words: Int32Array;
  length: number;
}

export function snippetOf(text: string): Snippet {
  const bytes = new Uint8Array(3 * text.length + 4);
  const { written } = encoder.encodeInto(text, bytes);
  const view = new DataView(bytes.buffer);
  return {
    words: Int32Array.from({ length: Math.ceil(written / 4) }, (_, word) => view.getInt32(4 * word, true)),
    length: written,
  };
}

/** Builds UTF-8 text straight into bytes. That spares the garbage collector a dozen strings for each feature. */
export class ByteSink {
  length = 0;
  private bytes = new Uint8Array(0);
  private view = new DataView(this.bytes.buffer);

  private reserve(count: number): Uint8Array {
    const wanted = this.length + count + OVERRUN;
    if (wanted > this.bytes.length) this.grow(2 * wanted);
    return this.bytes;
  }

  private grow(size: number): void {
    const grown = new Uint8Array(size);
    grown.set(this.bytes);
    this.bytes = grown;
    this.view = new DataView(grown.buffer);
  }

  snippet({ words, length }: Snippet): void {
    this.reserve(length);
    const { view, length: start } = this;
    for (let word = 0; word < words.length; word++) view.setInt32(start + 4 * word, words[word], true);
    this.length = start + length;
  }

  byte(code: number): void {
    this.reserve(1)[this.length++] = code;
  }

  text(text: string): void {
    const bytes = this.reserve(3 * text.length);
    let at = this.length;
    for (let i = 0; i < text.length; i++) {
      const code = text.charCodeAt(i);
      if (code >= 0x80) {
        at += encoder.encodeInto(text.slice(i), bytes.subarray(at)).written;
        break;
      }
      bytes[at++] = code;
    }
    this.length = at;
  }

  /** The last so many digits, from 1 to 4, of a number below 10,000. */
  private quad(value: number, width: number): void {
    this.view.setInt32(this.length, QUADS[value] >> (32 - 8 * width), true);
    this.length += width;
  }

  /** A whole number below 2³¹, padded with zeros to a width that it fits. */
  private padded(value: number, width: number): void {
    this.reserve(width);
    let left = width;
    for (; left > 12; left--) this.bytes[this.length++] = ZERO;
    const upper = ((value | 0) / 10_000) | 0;
    if (left > 8) this.quad((upper / 10_000) | 0, left - 8);
    if (left > 4) this.quad(upper % 10_000, Math.min(4, left - 4));
    this.quad((value | 0) - 10_000 * upper, Math.min(4, left));
  }

  integer(value: number): void {
    if (!(value >= 0 && value < 1e9)) {
      this.text(String(value));
      return;
    }
    let width = 1;
    while (value >= POWERS[width]) width++;
    this.padded(value, width);
  }

  /** Reads back as exactly the same number, and always has a decimal point. */
  real(value: number): void {
    const size = Math.abs(value);
    if (size !== 0 && !(size >= 1e-6 && size < 1e9)) {
      const numeral = String(value);
      this.text(numeral.includes(".") ? numeral : numeral.replace(/e|$/, ".0$&"));
      return;
    }
    if (value < 0) this.byte(0x2d);
    const whole = Math.floor(size);
    this.integer(whole);
    this.byte(0x2e);
    if (whole === size) {
      this.byte(ZERO);
      return;
    }
    // Coordinates and counts have few decimals.
    const millionths = Math.round(size * 1e6);
    if (millionths / 1e6 === size) this.padded(millionths - whole * 1e6, 6);
    else this.decimals(size, whole);
    while (this.bytes[this.length - 1] === ZERO && this.bytes[this.length - 2] >= ZERO) this.length--;
  }

  /** To 15 or 16 significant digits if those are proven to read back, and else to 17, which always do. Five times as quick as String. */
  private decimals(size: number, whole: number): void {
    let places = 14;
    if (whole > 0) while (whole >= POWERS[15 - places]) places--;
    else while (size * POWERS[places] < 1e14) places++;
    for (let more = 0; more < 2; more++, places++) {
      const scaled = Math.round(size * POWERS[places]);
      if (scaled < 2 ** 53 && scaled / POWERS[places] === size) break;
    }
    const scaled = (size - whole) * POWERS[places];
    let upper = Math.floor(scaled / 1e8);
    let lower = Math.round(scaled - upper * 1e8 + productError(size - whole, POWERS[places]));
    const carry = Math.floor(lower / 1e8);
    upper += carry;
    lower -= carry * 1e8;
    if (places > 8) this.padded(upper, places - 8);
    this.padded(lower, Math.min(8, places));
  }

  take(): Uint8Array {
    const taken = this.bytes.slice(0, this.length);
    this.length = 0;
    return taken;
  }
}

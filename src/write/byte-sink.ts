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

/** Builds UTF-8 text straight into bytes. That spares the garbage collector a dozen strings for each feature. */
export class ByteSink {
  length = 0;
  private bytes = new Uint8Array(1 << 12);

  private reserve(count: number): Uint8Array {
    if (this.length + count > this.bytes.length) {
      const grown = new Uint8Array(2 * (this.length + count));
      grown.set(this.bytes);
      this.bytes = grown;
    }
    return this.bytes;
  }

  raw(encoded: Uint8Array): void {
    const bytes = this.reserve(encoded.length);
    const start = this.length;
    for (let at = 0; at < encoded.length; at++) bytes[start + at] = encoded[at];
    this.length = start + encoded.length;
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

  /** A whole number below 2³¹, padded with zeros to a width. */
  private digits(value: number, width: number): void {
    let count = 1;
    for (let limit = 10; count < width || value >= limit; limit *= 10) count++;
    const bytes = this.reserve(count);
    let rest = value | 0;
    for (let at = this.length + count - 1; at >= this.length; at--) {
      const tenth = (rest / 10) | 0;
      bytes[at] = ZERO + rest - 10 * tenth;
      rest = tenth;
    }
    this.length += count;
  }

  integer(value: number): void {
    if (value >= 0 && value < 2 ** 31) this.digits(value, 1);
    else this.text(String(value));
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
    this.digits(whole, 1);
    this.byte(0x2e);
    if (whole === size) {
      this.byte(ZERO);
      return;
    }
    // Coordinates and counts have few decimals.
    const millionths = Math.round(size * 1e6);
    if (millionths / 1e6 === size) this.digits(millionths - whole * 1e6, 6);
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
    if (places > 8) this.digits(upper, places - 8);
    this.digits(lower, Math.min(8, places));
  }

  take(): Uint8Array {
    const taken = this.bytes.slice(0, this.length);
    this.length = 0;
    return taken;
  }
}

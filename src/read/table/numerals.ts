// One number as people write it.

export type Mark = "point" | "comma";

export interface Numeral {
  value: number;
  /** The decimal mark that the text shows, if it shows one beyond doubt. */
  mark: Mark | null;
  /** For 1,234 and 1.234, the mark it has. `value` is then a little over one, and may stand for a thousand times that. */
  doubtful: Mark | null;
}

const PLAIN = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;
const TWO_WAYS = /^[-+]?[1-9]\d{0,2}[.,]\d{3}$/;
const SPACED_THOUSANDS = /^[-+]?\d{1,3}([\s'’]\d{3})+([.,]\d*)?$/;
const COMMA_THOUSANDS = /^[-+]?[1-9]\d{0,2}(,\d{2,3})*,\d{3}(\.\d*)?$/;
const POINT_THOUSANDS = /^[-+]?[1-9]\d{0,2}(\.\d{3})+(,\d*)?$/;
const ANGLE =
  /^([NSEWO])? ?([-+])?(\d{1,3}(?:\.\d+)?) ?[°º˚d:]? ?(?:(?<=\D)(\d{1,2}(?:\.\d+)?) ?['’′m:]? ?(?:(?<=\D)(\d{1,2}(?:\.\d+)?) ?(?:["”″]|''|’’|′′)?)?)? ?([NSEWO])?$/i;
/** Not the cent sign, which is a hundredth. */
const CURRENCY = String.raw`(?:US|R|N)?\$|[€£¥₦₹₵₱₨]|USD|EUR|GBP|F ?CFA|CFA|XOF|XAF|K[Ss]h|KES|UGX|TZS|RWF|NGN|GHS|ETB|ZAR|ZMW|MWK|MZN|MGA|CDF|DJF|INR|Rs\.?`;
const PRICE = new RegExp(String.raw`^(?:(${CURRENCY})\s*(?=[\d.])(.*\d)|(.*\d)\s*(${CURRENCY}))$`);

/** Most numbers of a large file: up to 15 digits with at most a point, which a division gives exactly. Else null. */
function simpleNumeral(text: string): Numeral | null {
  const start = text.charCodeAt(0) === 0x2d ? 1 : 0;
  let digits = 0;
  let scale = 0;
  for (let at = start; at < text.length; at++) {
    const digit = text.charCodeAt(at) - 0x30;
    if (digit >= 0 && digit <= 9) {
      digits = 10 * digits + digit;
      scale *= 10;
    } else if (digit === -2 && scale === 0 && at > start) scale = 1;
    else return null;
  }
  // Three decimals may be thousands.
  if (text.length === start || text.length > 15 || scale === 1000) return null;
  return { value: ((1 - 2 * start) * digits) / (scale || 1), mark: scale > 0 ? "point" : null, doubtful: null };
}

const sure = (mark: Mark | null, numeral: string): Numeral => ({ value: Number(numeral), mark, doubtful: null });

/** NaN as the value where the text is no number. */
export function parseNumeral(written: string): Numeral {
  return simpleNumeral(written) ?? anyNumeral(written);
}

function anyNumeral(written: string): Numeral {
  const isPlain = PLAIN.test(written);
  const text = isPlain ? written : written.replace(/^[−–]/, "-");
  if (TWO_WAYS.test(text))
    return { value: Number(text.replace(",", ".")), mark: null, doubtful: text.includes(",") ? "comma" : "point" };
  const joined = !isPlain && SPACED_THOUSANDS.test(text) ? text.replace(/[\s'’]/g, "") : text;
  if (isPlain || PLAIN.test(joined)) return sure(joined.includes(".") ? "point" : null, joined);
  if (PLAIN.test(joined.replace(",", "."))) return sure("comma", joined.replace(",", "."));
  if (COMMA_THOUSANDS.test(text)) return sure("point", text.replaceAll(",", ""));
  if (POINT_THOUSANDS.test(text)) return sure("comma", text.replaceAll(".", "").replace(",", "."));
  return sure(null, "NaN");
}

/** The two parts of "$0.25" or "150 FCFA"; null for any other text. */
export function splitPrice(text: string): { currency: string; numeral: string } | null {
  const match = PRICE.exec(text);
  return match && { currency: match[1] ?? match[4], numeral: match[2] ?? match[3] };
}

/** Degrees from degrees-minutes-seconds, or NaN. O is the French "ouest". */
export function parseAngle(text: string, axis: "longitude" | "latitude"): number {
  const match = ANGLE.exec(text.replace(/^[−–]/, "-").replace(/\s+/g, " ").replaceAll(",", "."));
  if (!match) return Number.NaN;
  const [, before, sign, degrees, minutes = "0", seconds = "0", after] = match;
  const side = (before ?? after ?? "").toUpperCase();
  const fractionTooEarly = (degrees.includes(".") && match[4]) || (minutes.includes(".") && match[5]);
  const wrongSide = !(axis === "longitude" ? "EWO" : "NS").includes(side) || (sign === "-" && /[NE]/.test(side));
  if ((before && after) || wrongSide || fractionTooEarly || Number(minutes) >= 60 || Number(seconds) > 60)
    return Number.NaN;
  const size = Number(degrees) + Number(minutes) / 60 + Number(seconds) / 3600;
  return sign === "-" || /[SWO]/.test(side) ? -size : size;
}

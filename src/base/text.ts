/** A figure for people to read: grouped thousands, and about four significant digits. */
export function figure(value: number): string {
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-4 || size >= 1e15)) return value.toExponential(2);
  const [whole, fraction] = String(
    Number(size >= 100 ? value.toFixed(size >= 1e5 ? 0 : 1) : value.toPrecision(4)),
  ).split(".");
  return whole.replace(/\B(?=(\d{3})+$)/g, ",") + (fraction ? `.${fraction}` : "");
}

export function percent(share: number): string {
  if (share > 0 && share < 1e-6) return "<0.0001%";
  return share > 0 && share < 0.01 ? `${Number((100 * share).toPrecision(2))}%` : `${(100 * share).toFixed(1)}%`;
}

export function counted(count: number, noun: string, plural: string = `${noun}s`): string {
  return `${figure(count)} ${count === 1 ? noun : plural}`;
}

/** A user's value inside a message: quoted, cut short, and free of control characters. */
export function quoted(value: unknown): string {
  const text = String(value).replace(/\p{Cc}/gu, " ");
  return `"${text.length > 60 ? `${text.slice(0, 60)}…` : text}"`;
}

/** For XML and HTML. Characters that XML cannot hold become spaces. */
export function escapeMarkup(text: string): string {
  return text.replace(/[\p{Cc}\ufffe\uffff]/gu, " ").replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);
}

/** 1.23M for 1,234,567. */
export function compact(value: number): string {
  const [unit, suffix] = value >= 1e9 ? [1e9, "bn"] : value >= 1e6 ? [1e6, "M"] : value >= 1e4 ? [1e3, "k"] : [1, ""];
  return figure(Number((value / unit).toPrecision(3))) + suffix;
}

/** Without case, accents or stray spaces. */
export function foldText(text: string): string {
  return text.normalize("NFKD").replace(/\p{M}/gu, "").replace(/\s+/g, " ").trim().toLowerCase();
}

/** Text as it must be typed in a shell. */
export function asArgument(text: string): string {
  return /^[\w.=-]+$/.test(text) ? text : text.includes("!") ? `'${text}'` : quoted(text);
}

/** Lines of at most so many characters, broken at spaces. A longer word has a line of its own. */
export function wrapped(text: string, width: number): string[] {
  return text.match(new RegExp(`\\S.{0,${width - 1}}(?=\\s|$)|\\S+`, "g")) ?? [];
}

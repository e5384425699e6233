/** The user's files or settings are at fault. The message names the cause and the remedy. */
export class InputError extends Error {
  override readonly name = "InputError";
}

/** The input is well formed, but no plan can serve its demand. */
export class InfeasibleError extends Error {
  override readonly name = "InfeasibleError";
  /** Demand that cannot be served, in the units of the input. */
  readonly shortfall: number;

  constructor(message: string, shortfall: number) {
    super(message);
    this.shortfall = shortfall;
  }
}

/** proj4 and sql.js throw plain strings. */
export function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : String(thrown);
}

/** What a platform with threads offers a solver. Each lane is one thread, and takes one task at a time. */
export interface Helpers {
  /** How many threads the machine can run at once, this one included. */
  cores: number;
  run(lane: number, task: object): Promise<unknown>;
}

/** Set by whatever knows the platform. Without helpers, all work is done on this thread, with the same result. */
export const threadSupply: { helpers: Helpers | null } = { helpers: null };

/** What a platform with threads offers a solver. Each task gets a thread that is free. */
export interface Helpers {
  /** How many threads the machine can run at once, this one included. */
  cores: number;
  run(task: object): Promise<unknown>;
}

/** Set by whatever knows the platform. Without helpers, all work is done on this thread, with the same result. */
export const threadSupply: { helpers: Helpers | null } = { helpers: null };

/** How many threads to put on so many tasks, this one included. Null asks for one on each core. */
export function threadsFor(tasks: number, wanted: number | null): number {
  const { helpers } = threadSupply;
  return helpers ? Math.max(1, Math.min(tasks, wanted ?? helpers.cores)) : 1;
}

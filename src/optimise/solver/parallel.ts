import { threadSupply, threadsFor } from "../../base/threads.ts";
import { Diagnostics } from "../../messages/diagnostics.ts";
import { message } from "../../messages/message.ts";
import { SolverControl } from "../solver-control.ts";

/** A task as a helper thread gets it, which has only the clock to stop it. */
export type Sent<Task> = Task & { seconds: number };

export function controlOnHelper(seconds: number): SolverControl {
  return new SolverControl({ gap: 0, timeLimit: seconds }, message("stage.solving"), new Diagnostics());
}

/** Each thread takes the next task as it comes free. This one works too, by `runHere`. */
export async function inParallel<Task extends object, Result>(
  count: number,
  control: SolverControl,
  runHere: (task: Task, control: SolverControl) => Promise<Result>,
  prepare: (number: number) => { task: Task; take(result: Result): void },
): Promise<void> {
  const { helpers } = threadSupply;
  const lanes = threadsFor(count, control.threads);
  let next = 0;
  const work = async (lane: number): Promise<void> => {
    while (next < count && !control.mustStop) {
      const { task, take } = prepare(next++);
      const result =
        helpers && lane < lanes - 1 ? helpers.run({ ...task, seconds: control.secondsLeft }) : runHere(task, control);
      take((await result) as Result);
    }
  };
  await Promise.all(Array.from({ length: lanes }, (_, lane) => work(lane)));
}

import { message } from "../messages/message.ts";
import type { Terminal } from "./terminal.ts";

/** Turns the first Ctrl-C into a request to stop and keep the best plan. The second one ends the program as usual. */
export class Interrupt {
  private readonly controller = new AbortController();
  private readonly onInterrupt: () => void;
  private isListening = false;

  constructor(terminal: Terminal) {
    this.onInterrupt = () => {
      terminal.say(message("terminal.stopping"));
      this.controller.abort();
    };
  }

  get signal(): AbortSignal {
    return this.controller.signal;
  }

  /** Only once a solver has a plan to keep: with a listener, Ctrl-C could not end one that holds the event loop. */
  listen(): void {
    if (!this.isListening) process.once("SIGINT", this.onInterrupt);
    this.isListening = true;
  }

  release(): void {
    process.off("SIGINT", this.onInterrupt);
  }
}

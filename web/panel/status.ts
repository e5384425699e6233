import { figure, percent } from "../../src/page/kit.ts";
import { html } from "../dom.ts";
import type { Store } from "../store.ts";
import { button } from "./controls.ts";

/** Progress with its stop button, and errors. Both sit on the map, where the eye is. */
export function statusBanner(store: Store): HTMLElement {
  const words = html("span");
  const stop = button("", () => store.stop());
  const working = html("div", { class: "working" }, html("i", { class: "spinner" }), words, stop);
  const message = html("span");
  const undo = button("Take the change back", () => store.undo());
  const failure = html(
    "div",
    { class: "failure", role: "alert" },
    message,
    undo,
    button("Dismiss", () => store.setStatus(store.progress, null)),
  );
  store.watch(["status"], () => {
    const { progress, error } = store;
    const { stage = "", objective, lowerBound = 0 } = progress ?? {};
    working.hidden = progress === null;
    words.textContent = objective
      ? `${stage}: best ${figure(objective)}, gap ${percent(Math.max(0, 1 - lowerBound / objective))}`
      : `${stage}…`;
    stop.textContent = objective === undefined ? "Stop" : "Stop and keep the best plan";
    undo.hidden = !(store.isStale && store.canUndo);
    failure.hidden = error === null;
    message.textContent = error === null ? "" : error + (store.shown ? " The map still shows the last good plan." : "");
  });
  return html("div", { class: "corner status" }, working, failure);
}

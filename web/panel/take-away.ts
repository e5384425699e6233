import { pageWith } from "../../src/page/kit.ts";
import { commandOf, SCENARIO_FILE } from "../command.ts";
import { html } from "../dom.ts";
import { isExample } from "../example.ts";
import type { Request } from "../solver/client.ts";
import type { Store } from "../store.ts";
import { button, field, fold, hint } from "./controls.ts";

function save(name: string, content: Blob | Uint8Array | string): void {
  const href = URL.createObjectURL(new Blob([content as BlobPart]));
  html("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** This page as it was before the script filled it. */
function blankPage(): string {
  const copy = document.documentElement.cloneNode(true) as HTMLElement;
  copy.querySelector("#app")?.replaceChildren();
  // Browser extensions add elements of their own, which are not ours to pass on.
  for (const child of copy.querySelectorAll("body > :not(#app, #plan-data, noscript)")) child.remove();
  return `<!doctype html>\n${copy.outerHTML}`;
}

export function takeAwayPanel(store: Store, picture: () => Promise<Blob>): HTMLElement {
  const download = (
    label: string,
    name: string,
    make: (request: Request) => Promise<Blob | Uint8Array | string>,
  ): HTMLButtonElement => {
    const control = button(label, async () => {
      const request = store.shown?.request;
      if (!request || control.ariaBusy === "true") return;
      control.ariaBusy = "true";
      await make(request).then(
        (content) => save(name, content),
        (thrown) => store.fail(thrown),
      );
      control.ariaBusy = "false";
    });
    return control;
  };
  const page = async (request: Request): Promise<string> => {
    const data = await store.solver.ask(request, (solver, order) => solver.pageData(order));
    return pageWith(blankPage(), {
      ...data,
      isExample: isExample(request.files.demand) && isExample(request.files.existing),
    });
  };
  const scenario = download(
    "Scenario file",
    SCENARIO_FILE,
    async () => `${JSON.stringify(store.shown?.view.summary.settings.scenario, null, 2)}\n`,
  );
  const feeders = download("MATPOWER case", "feeders.m", (request) =>
    store.solver.ask(request, (solver, order) => solver.matpower(order)),
  );
  const language = html(
    "select",
    { name: "language" },
    html("option", { value: "en" }, "English"),
    html("option", { value: "fr", lang: "fr", selected: navigator.language.startsWith("fr") }, "Français"),
  );
  const chosen = (): "en" | "fr" => (language.value === "fr" ? "fr" : "en");
  const downloads = [
    download("Report", "report.html", (request) =>
      store.solver.ask(request, (solver, order) => solver.report(order, chosen())),
    ),
    download("Tables", "gridspan-tables.zip", (request) =>
      store.solver.ask(request, (solver, order) => solver.zipped(order, "tables", chosen())),
    ),
    download("GeoJSON and QML", "gridspan-layers.zip", (request) =>
      store.solver.ask(request, (solver, order) => solver.zipped(order, "files")),
    ),
    download("GeoPackage", "plan.gpkg", (request) =>
      store.solver.ask(request, (solver, order) => solver.geoPackage(order)),
    ),
    download("This page with the plan", "gridspan-plan.html", page),
    scenario,
    feeders,
  ];
  const png = button("Map as PNG", () =>
    picture().then(
      (image) => save("gridspan-map.png", image),
      (thrown) => store.fail(thrown),
    ),
  );
  const command = html("pre", { class: "command" });
  const copy = button("Copy the command", async () => {
    getSelection()?.selectAllChildren(command);
    const isCopied = await navigator.clipboard?.writeText(command.textContent ?? "").then(
      () => true,
      () => false,
    );
    copy.textContent = isCopied ? "Copied" : "Selected: press Ctrl+C";
  });
  const repeat = html(
    "div",
    { class: "stack" },
    hint("The same plan on the command line, in the folder of its files:"),
    command,
    html("div", {}, copy),
  );
  const panel = fold(
    "Take away",
    html("div", { class: "buttons" }, ...downloads, png),
    field("Report and tables in", language),
    repeat,
  );
  store.watch(["plan", "status"], () => {
    const request = store.shown?.request;
    panel.hidden = !store.shown;
    repeat.hidden = !request;
    scenario.hidden = feeders.hidden = !request?.scenario;
    for (const control of downloads) control.disabled = !request || store.progress !== null;
    command.textContent = request ? commandOf(request) : "";
    copy.textContent = "Copy the command";
  });
  return panel;
}

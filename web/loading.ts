import { COMPANION_ENDINGS, type InputFile } from "../src/page/kit.ts";
import { html } from "./dom.ts";
import type { Role } from "./draft.ts";
import type { Store } from "./store.ts";

export const ROLE_NAMES: Record<Role, string> = {
  demand: "Demand points",
  existing: "Existing grid",
  sources: "Plants and substations",
  roads: "Roads",
  avoid: "Areas to avoid",
  within: "Area to stay within",
  terrain: "Terrain",
  costSurface: "Cost surface",
  candidates: "Candidate lines",
};
export const MAIN_ROLES: Role[] = ["demand", "existing", "sources"];

const LARGEST_FILE = 500e6;

export async function readFile(file: File): Promise<InputFile> {
  return { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) };
}

/** Takes one file, with those that belong with it. */
export async function loadFiles(store: Store, role: Role, chosen: File[]): Promise<void> {
  if (chosen.length === 0) return;
  const [main = chosen[0], ...others] = chosen.filter(({ name }) => !COMPANION_ENDINGS.test(name));
  if (others.length > 0)
    return store.setStatus(
      null,
      `${chosen.length} files came at once. Give one at a time, with the files that belong with it, such as a shapefile's.`,
    );
  if (main.size > LARGEST_FILE)
    return store.setStatus(null, `${main.name} is over the limit of ${LARGEST_FILE / 1e6} MB. Cut it to your region.`);
  try {
    const companions = await Promise.all(chosen.filter((file) => file !== main).map(readFile));
    store.setFile(role, { ...(await readFile(main)), ...(companions.length > 0 && { companions }) });
  } catch {
    store.setStatus(null, `${main.name} could not be read. If it is a folder, zip it first.`);
  }
}

/** A button that opens the file chooser. */
export function fileButton(
  label: string,
  attributes: Record<string, string>,
  onFiles: (files: File[]) => void,
): HTMLElement {
  const input = html("input", { type: "file", multiple: true, hidden: true, name: attributes.name });
  input.addEventListener("change", () => {
    onFiles([...(input.files ?? [])]);
    input.value = "";
  });
  return html(
    "span",
    {},
    html("button", { type: "button", ...attributes, name: undefined, onclick: () => input.click() }, label),
    input,
  );
}

/** Covers the window while files are dragged over it, with a place to drop each kind. */
export function dropZones(store: Store): HTMLElement {
  const zones = MAIN_ROLES.map((role) =>
    html("div", { "data-role": role }, html("b", {}, ROLE_NAMES[role]), "drop here"),
  );
  const cover = html("div", { class: "drop", hidden: true }, ...zones);
  const zoneOf = ({ target }: DragEvent): HTMLElement | undefined =>
    zones.find((zone) => zone.contains(target as Node));
  window.addEventListener("dragover", (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    cover.hidden = false;
    for (const zone of zones) zone.classList.toggle("over", zone === zoneOf(event));
  });
  window.addEventListener("dragleave", ({ relatedTarget }) => {
    if (relatedTarget === null) cover.hidden = true;
  });
  window.addEventListener("drop", (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    cover.hidden = true;
    loadFiles(store, (zoneOf(event)?.dataset.role ?? "demand") as Role, [...event.dataTransfer.files]);
  });
  return cover;
}

import { counted, figure, isParsed, type MapView, type Reading, type SettingName } from "../../src/page/kit.ts";
import { type Child, html, setChildren } from "../dom.ts";
import { type Role, settingsOfFile } from "../draft.ts";
import { isExample } from "../example.ts";
import { fileButton, loadFiles, MAIN_ROLES, ROLE_NAMES } from "../loading.ts";
import type { Store } from "../store.ts";
import { button, field, fold, hint, settingField, table } from "./controls.ts";

const LABELS: Record<string, string> = {
  demand: "Demand column",
  cost: "Cost column",
  capacity: "Capacity column",
  x: "Longitude or x",
  y: "Latitude or y",
  where: "Only rows with",
  layer: "Layer or sheet",
  crs: "Coordinates",
  encoding: "Text encoding",
  decimal: "Decimal mark",
  voltage: "Voltage column",
};
const COLUMN_SETTINGS = ["demand", "cost", "capacity", "x", "y", "voltage"];

function understood(
  role: Role,
  { input, existing, sources }: MapView["summary"],
): { reading: Reading; size: string } | null {
  if (role === "demand")
    return { reading: input, size: `${counted(input.points, "point")}, total ${figure(input.totalDemand)}` };
  if (!MAIN_ROLES.includes(role)) return null;
  if (role === "sources") return sources && { reading: sources, size: counted(sources.points, "source") };
  return (
    existing && { reading: existing.input, size: `${counted(existing.lines, "line")}, ${figure(existing.lengthKm)} km` }
  );
}

function facts(role: Role, { reading, size }: { reading: Reading; size: string }): Child[][] {
  const { format, layer, crs, used, skipped } = reading;
  const demand = used.demand ?? (format === "GeoTIFF" ? "pixel values" : "1 for each point");
  const rows: [string, string | undefined | false][] = [
    ["Read as", layer === null ? format : `${format}, ${layer}`],
    ["Found", size],
    ["Skipped", skipped > 0 && figure(skipped)],
    ["Coordinates", /^\w+\["([^"]+)"/.exec(crs)?.[1] ?? crs],
    ["Position from", used.x && `${used.x}, ${used.y}`],
    ["Demand from", role === "demand" && demand],
    ["Cost from", used.cost],
    ["Capacity from", used.capacity],
    ["Power from", used.served],
    ["Voltage from", used.voltage],
  ];
  return rows.filter(([, value]) => value);
}

function fileCard(store: Store, role: Role): HTMLElement {
  const shortName = (name: SettingName): string => (role === "demand" ? name : name.slice(role.length).toLowerCase());
  const columns = html("datalist", { id: `${role}-columns` });
  const fields = settingsOfFile(role).map((name) =>
    settingField(
      store,
      name,
      LABELS[shortName(name)],
      COLUMN_SETTINGS.includes(shortName(name)) ? { list: columns.id } : {},
    ),
  );
  const corrections = html(
    "details",
    { class: "corrections" },
    html("summary", {}, "Correct how it is read"),
    ...fields,
    columns,
  );
  const about = html("div", { class: "about" });
  const remove = button("Remove", () => store.setFile(role, null));
  const choose = fileButton(
    "Choose…",
    { name: `${role}-file`, "aria-label": `Choose a file of ${ROLE_NAMES[role].toLowerCase()}` },
    (files) => loadFiles(store, role, files),
  );

  let last: unknown[] = [];
  store.watch(["draft", "plan", "status"], () => {
    const { shown, draft, error } = store;
    const file = draft.files[role];
    const read = shown && file && shown.request?.files[role] === file ? understood(role, shown.view.summary) : null;
    const state = [file, JSON.stringify(read), error, Boolean(draft.files.demand)];
    if (state.every((part, index) => part === last[index])) return;
    last = state;
    remove.hidden = !file || role === "demand";
    corrections.hidden = !file || isParsed(file) || fields.length === 0;
    if (file && !read && error !== null) corrections.open = true;
    setChildren(columns, ...(read?.reading.columns ?? []).map((value) => html("option", { value })));
    setChildren(
      about,
      file && html("p", { class: "file-name" }, file.name),
      read
        ? table(null, facts(role, read))
        : file &&
            MAIN_ROLES.includes(role) &&
            hint(draft.files.demand ? "Not read yet." : "It will be read once there are demand points."),
      isParsed(file) && hint("This page holds only the columns in use. Choose the file again to read it another way."),
    );
  });
  return html(
    "div",
    { class: "card", "data-role": role },
    html("div", { class: "row" }, html("b", {}, ROLE_NAMES[role]), remove, choose),
    about,
    corrections,
  );
}

export function routesPanel(store: Store): HTMLElement {
  const branch = html(
    "select",
    { name: "branch" },
    ...[
      ["", "with typical prices"],
      ["true", "yes"],
      ["false", "no"],
    ].map(([value, label]) => html("option", { value }, label)),
  );
  branch.addEventListener("change", () =>
    store.set("branch", branch.value === "" ? undefined : branch.value === "true"),
  );
  store.watch(["draft"], () => {
    branch.value = String(store.draft.settings.branch ?? "");
  });
  return fold(
    "Routes",
    settingField(store, "within", "Stay within the country"),
    field("Junctions in open country", branch),
    settingField(store, "offRoad", "Cost off the roads"),
    ...(Object.keys(ROLE_NAMES) as Role[])
      .filter((role) => !MAIN_ROLES.includes(role))
      .map((role) => fileCard(store, role)),
  );
}

export function dataPanel(store: Store): HTMLElement {
  const panel = fold(
    "Data",
    ...MAIN_ROLES.map((role) => fileCard(store, role)),
    hint("Or drop files anywhere on the page. They stay on this computer."),
  );
  let files = store.draft.files;
  // Open on the empty page; once there is a plan, only for a file of the user's own.
  panel.open = true;
  let hadPlan = false;
  store.watch(["plan"], () => {
    const demand = store.shown?.request?.files.demand;
    if (store.shown && !hadPlan && (!demand || isParsed(demand) || isExample(demand))) panel.open = false;
    hadPlan = store.shown !== null;
  });
  store.watch(["draft"], () => {
    const fresh = Object.values(store.draft.files).filter((file) => file && !Object.values(files).includes(file));
    if (fresh.some((file) => !isExample(file) && !isParsed(file))) panel.open = true;
    files = store.draft.files;
  });
  return panel;
}

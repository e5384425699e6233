/** The folders of src. Each may import only from those before it. docs/architecture.md gives their jobs. */
const ORDER =
  "base messages settings geo weather read scenario existing graph routes compare write lp network electric reinforce optimise phases model paper demand plant supply village design finance results pipeline project sweep page cli".split(
    " ",
  );

/** @param {string} name @param {object} from @param {object} to */
const forbid = (name, from, to) => ({ name, severity: "error", from, to });

export default {
  forbidden: [
    forbid("no-cycles", {}, { circular: true }),
    ...ORDER.map((folder, place) =>
      forbid(
        `order-of-folders-${folder}`,
        { path: `^src/${folder}/` },
        { path: "^(src|web)/", pathNot: `^src/(${ORDER.slice(0, place + 1).join("|")})/` },
      ),
    ),
    forbid("every-file-in-a-listed-folder", {}, { path: "^src/", pathNot: `^src/((${ORDER.join("|")})/|index\\.ts$)` }),
    forbid(
      "optimiser-knows-no-money",
      { path: "^src/optimise/" },
      { pathNot: "^src/(base|messages|settings|lp|optimise)/" },
    ),
    forbid(
      "audit-without-the-register",
      { path: "^src/design/audit\\.ts$" },
      { path: "^src/(design/(arcs|assets|costs|register)|supply/(asset-items|cost-curves|equipment))\\.ts$" },
    ),
    forbid("verifiers-without-solvers", { path: "/verify\\.ts$" }, { path: "/solver/|^src/lp/", reachable: true }),
    forbid(
      "page-through-its-two-entries",
      { path: "^web/" },
      { path: "^src/", pathNot: "^src/page/(kit|queries)\\.ts$" },
    ),
  ],
  options: {
    includeOnly: "^(src|web)/",
    tsPreCompilationDeps: true,
    tsConfig: { fileName: "tsconfig.json" },
  },
};

/** The folders of src. Each may import only from those before it. docs/architecture.md gives their jobs. */
const ORDER =
  "base language settings geo read scenario graph routes compare write lp electric phases models results pipeline project sweep page cli".split(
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
      "models-only-through-their-list",
      { path: "^(src|web)/", pathNot: "^src/models/(list\\.ts|[^/]+/)" },
      { path: "^src/models/[^/]+/" },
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

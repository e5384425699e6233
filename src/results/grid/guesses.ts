// A point at each guess that made a network of the drawn lines, so that the file can be corrected there.

import { groupBy, indicesWhere, sum } from "../../base/arrays.ts";
import { LINE_STATE } from "../../existing/join.ts";
import { type LinePoint, SAME_POINT_KM } from "../../existing/measured-lines.ts";
import type { ExistingNetwork } from "../../existing/network.ts";
import { message } from "../../messages/message.ts";
import { integer, type Layer, real, text } from "../../write/layer.ts";
import { PALETTE } from "../../write/palette.ts";
import { byValue } from "./styles.ts";

const KINDS = {
  gap: "A gap that was bridged",
  "substation gap": "A line that was joined to a substation",
  "opened loop": "A loop that was opened",
  repeated: "A line that is drawn twice",
  "no supply": "A piece with no supply",
};

interface Guess {
  kind: keyof typeof KINDS;
  at: LinePoint;
  /** Of the gap, the line or the piece. */
  km: number;
}

export function guessesLayer({ joined, opened }: ExistingNetwork): Layer {
  const { measured, joints, outlets, state, piece, grid } = joined;
  const linesIn = (wanted: number): Int32Array => indicesWhere(state.length, (line) => state[line] === wanted);
  const middleOf = (line: number): LinePoint => ({ line, km: measured.lengthKm(line) / 2 });
  const isGap = ({ gapKm }: { gapKm: number }): boolean => gapKm > SAME_POINT_KM;
  const guesses: Guess[] = [
    ...joints.filter(isGap).map(({ from, gapKm }): Guess => ({ kind: "gap", at: from, km: gapKm })),
    ...outlets.filter(isGap).map((at): Guess => ({ kind: "substation gap", at, km: at.gapKm })),
    ...opened.map((at): Guess => ({ kind: "opened loop", at, km: Number.NaN })),
    ...Array.from(
      linesIn(LINE_STATE.repeated),
      (line): Guess => ({ kind: "repeated", at: middleOf(line), km: measured.lengthKm(line) }),
    ),
    ...Array.from(
      groupBy(linesIn(LINE_STATE.unfed), (line) => piece[line]).values(),
      (lines): Guess => ({
        kind: "no supply",
        at: middleOf(lines[0]),
        km: sum(lines.map((line) => measured.lengthKm(line))),
      }),
    ),
  ];
  return {
    name: "guesses",
    geometry: "Point",
    plane: grid.plane,
    count: guesses.length,
    description: "Where the drawn lines were not clear, and what was made of them.",
    coordinates: (at) => measured.positionOf(guesses[at].at),
    fields: [
      integer("existing_id", message("field.existingLine"), (at) => guesses[at].at.line + 1),
      text("kind", message("field.kind"), (at) => guesses[at].kind),
      real("metres", message("field.metres"), (at) => 1000 * guesses[at].km),
    ],
    style: {
      ...byValue(
        "kind",
        Object.entries(KINDS).map(([kind, label], at) => [kind, label, PALETTE.components[at]]),
      ),
      // Most gaps are a few metres, and harmless.
      sizeMm: `if("kind" = 'gap' and "metres" < 20, 0.6, 2)`,
    },
  };
}

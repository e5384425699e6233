import { counted, figure } from "../../base/text.ts";
import { withInterval, withMargin } from "../tables.ts";
import type { PointResult } from "../tally.ts";
import type { Reproduction } from "./paper.ts";

export interface Claim {
  setting: string;
  paper: string;
  measured: string;
  /** By the rule in `test`; null where one random draw cannot tell. */
  agrees: boolean | null;
  test: string;
}

/** The paper's claims beside our measurements. Each verdict follows from its stated rule, whichever way it falls. */
export function claimsOf({ basic, reliability, countrySweep, tree, lowR, highR, towers }: Reproduction): Claim[] {
  const resultAt = (w: number, r: number): PointResult | undefined =>
    reliability.results.find((result) => result.w === w && result.r === r);
  const size = (w: number, r: number): number => resultAt(w, r)?.meanComponentSize?.mean ?? Number.NaN;
  const sizes = (settings: [w: number, r: number][], axis: "w" | "r"): string =>
    settings
      .map(([w, r]) => `${withMargin(resultAt(w, r)?.meanComponentSize)} at ${axis} = ${axis === "w" ? w : r}`)
      .join("; ");
  const rs = reliability.settings.r ?? [];
  const jump = rs.findIndex((r) => size(0.01, r) > 50);
  const exponentClaim = (setting: string, paper: string, fit: (typeof basic.fits)[number]): Claim => ({
    setting,
    paper,
    measured: withInterval(fit),
    agrees: Math.abs(fit.exponent + 0.648) <= 0.03,
    test: "within 0.03 of −0.648",
  });
  const steady = (w: number): Claim => ({
    setting: `n = 100, w = ${w}`,
    paper: "size does not change substantially with r",
    measured: sizes(
      [
        [w, rs[0]],
        [w, 1],
      ],
      "r",
    ),
    agrees: size(w, 1) / size(w, rs[0]) < 1.5,
    test: "less than 1.5 times",
  });
  const { label } = towers.sites.reading;
  return [
    {
      setting: "Figure 1",
      paper: "a forest, of 2 networks in its draw",
      measured: `${counted(tree.loops, "loop")}, ${counted(tree.components, "network")}`,
      agrees: tree.loops === 0,
      test: "no loop",
    },
    ...basic.fits
      .toReversed()
      .map((fit) =>
        exponentClaim(`Exponent over w = 0.0001 to 1, n = ${fit.nodes}`, "−0.648, about −2/3 at every size", fit),
      ),
    {
      setting: "Figure 3, r = 0.1",
      paper: "a forest",
      measured: counted(lowR.loops, "loop"),
      agrees: null,
      test: "one draw",
    },
    {
      setting: "Figure 3, r = 1",
      paper: "meshed, with capacity 82.2",
      measured: `${counted(highR.loops, "loop")}, capacity ${figure(highR.productionCapacity)}`,
      agrees: null,
      test: "one draw",
    },
    {
      setting: "n = 100, w = 0.01, small r",
      paper: "about 20 nodes a network",
      measured: sizes(
        [
          [0.01, 0.001],
          [0.01, 0.01],
        ],
        "r",
      ),
      agrees: Math.abs(size(0.01, 0.001) - 20) <= 6,
      test: "14 to 26",
    },
    {
      setting: "n = 100, r = 1",
      paper: "one network, falling to about 4 above w = 0.03",
      measured: sizes(
        [0.01, 0.03, 0.05, 0.1].map((w) => [w, 1]),
        "w",
      ),
      agrees: size(0.03, 1) > 50 && Math.abs(size(0.1, 1) - 4) <= 2,
      test: "over 50 at 0.03, and 2 to 6 at 0.1",
    },
    {
      setting: "n = 100, w = 0.01, jump to one network",
      paper: "as r passes 0.01",
      measured: jump > 0 ? `between r = ${rs[jump - 1]} and ${rs[jump]}` : "no jump in this range",
      agrees: size(0.01, 0.03) > 50,
      test: "over 50 by r = 0.03",
    },
    steady(0.001),
    steady(0.1),
    ...countrySweep.fits.map((fit) =>
      exponentClaim(`Exponent for the ${label ? `${label} ` : ""}towers`, "follows the same law", fit),
    ),
  ];
}

export function claimRows(claims: readonly Claim[]): string[][] {
  return claims.map(({ setting, paper, measured, agrees, test }) => [
    setting,
    paper,
    measured,
    agrees === null ? test : agrees ? `yes (${test})` : `NO (the test: ${test})`,
  ]);
}

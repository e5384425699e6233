// In a large plan in money, most places are often too small to pay for any line. They are left out of the candidate graph.

import { sum } from "../base/arrays.ts";
import { placesThatStayAlone } from "../design/screening.ts";
import { predatesBackbone } from "../design/stored.ts";
import { withoutEdges } from "../graph/build.ts";
import { withSources } from "../graph/existing-supply.ts";
import type { Nodes } from "../graph/graph.ts";
import type { Inputs } from "../read/data.ts";
import { FORCED } from "../read/data.ts";
import { heldPlaces } from "../routes/edited.ts";
import type { Prices } from "../scenario/scenario.ts";
import type { Run } from "./run.ts";
import { stage } from "./stage.ts";

/** With fewer places, or if fewer than this share can go, the plan is quick as it is. */
export const SCREENING = { leastPlaces: 5000, leastShare: 0.25 };

/** Holds the last result, so that a new price which changes no place's mark keeps the graph and its routes. */
const lastScreenedStage = stage("graphMs", [], (_, __, _places: Nodes): { places?: Nodes } => ({}));

async function staysAloneAmong(run: Run, places: Nodes, inputs: Inputs, scenario: Prices): Promise<Uint8Array> {
  const { settings, given } = run;
  const { nodes } = inputs.sources ? await withSources(withoutEdges(places), inputs.sources, 1) : { nodes: places };
  const marks = placesThatStayAlone(nodes, { settings, given, scenario, inputs, stored: null });
  const force = heldPlaces(places, inputs.edits);
  const isHeldToNetwork = (place: number): boolean =>
    force?.[place] === FORCED.grid || force?.[place] === FORCED.miniGrid;
  return marks.map((mark, place) => (isHeldToNetwork(place) ? 0 : mark));
}

/** The same places, marked where they need no candidate lines. */
export async function screened(run: Run, places: Nodes, inputs: Inputs): Promise<Nodes> {
  const { scenario, settings, known } = run;
  // With a cost for each place, a small one may be the best site for a plant.
  const hasOwnChoices = inputs.land.candidates !== null || inputs.sites.cost !== null;
  const needsAll = settings.allPlaces || hasOwnChoices || (known !== null && predatesBackbone(known));
  if (scenario === null || needsAll || places.count < SCREENING.leastPlaces) return places;
  const staysAlone = await run.clock.time("graphMs", () => staysAloneAmong(run, places, inputs, scenario));
  if (sum(staysAlone) < SCREENING.leastShare * places.count) return places;
  const last = await run.stage(lastScreenedStage, places);
  if (!last.places?.staysAlone?.every((mark, place) => mark === staysAlone[place]))
    last.places = { ...places, staysAlone };
  return last.places;
}

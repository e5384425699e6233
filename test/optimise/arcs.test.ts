import fc from "fast-check";
import { expect, test } from "vitest";
import { indices, sum } from "../../src/base/arrays.ts";
import { randomStream } from "../../src/base/random.ts";
import { Diagnostics } from "../../src/messages/diagnostics.ts";
import { message } from "../../src/messages/message.ts";
import { arcsOf } from "../../src/optimise/arcs.ts";
import { inequalityOf } from "../../src/optimise/cuts.ts";
import { Annealing } from "../../src/optimise/solver/annealing.ts";
import { greedy, grow, withWaysOn } from "../../src/optimise/solver/construct.ts";
import { ExactNeighbourhoods } from "../../src/optimise/solver/exact-neighbourhoods.ts";
import { Forest } from "../../src/optimise/solver/forest.ts";
import { LocalSearch } from "../../src/optimise/solver/local-search.ts";
import { PARTITIONS } from "../../src/optimise/solver/partitions.ts";
import { optimise } from "../../src/optimise/solver/solve.ts";
import { SolverControl } from "../../src/optimise/solver-control.ts";
import { provenBound } from "../../src/optimise/verify.ts";
import { seeded } from "../support/instances.ts";
import { longTest } from "../support/programs.ts";

const whole = (min, max) => fc.integer({ min, max });

/** Nodes with any number of supplies, and links that may be parallel, one-way, or cost more one way than the other. */
function graphs({ mostNodes, mostLinks, hasCapacities }) {
  const costs = fc.record({
    fixed: whole(0, 30),
    unit: whole(0, 4),
    capacity: hasCapacities ? fc.oneof(fc.constant(Infinity), whole(1, 8)) : fc.constant(Infinity),
  });
  return whole(2, mostNodes).chain((count) => {
    const node = whole(0, count - 1);
    const place = fc.record({
      demand: fc.oneof(fc.constant(0), whole(1, 5), whole(1, 5)),
      alone: fc.oneof({ arbitrary: whole(10, 120), weight: 5 }, fc.constant(Infinity)),
      connection: whole(0, 8),
      premium: whole(0, 20),
    });
    const link = fc.record({
      ends: fc.uniqueArray(node, { minLength: 2, maxLength: 2 }),
      forward: costs,
      backward: fc.option(costs, { freq: 3 }),
    });
    return fc.record({
      places: fc.array(place, { minLength: count, maxLength: count }),
      supplies: fc.array(fc.record({ node, isOffGrid: fc.boolean(), costs }), {
        minLength: 1,
        maxLength: Math.ceil(0.7 * count),
      }),
      links: fc.array(link, { minLength: count - 1, maxLength: mostLinks, size: "max" }),
    });
  });
}

function toArcs({ places, supplies, links }) {
  const column = (rows, name) => Float64Array.from(rows, (row) => row?.[name] ?? (name === "unit" ? 0 : Infinity));
  const columns = (rows, ...names) => Object.fromEntries(names.map((name) => [name, column(rows, name)]));
  const costsOf = (rows) => columns(rows, "fixed", "unit", "capacity");
  return arcsOf({
    places: columns(places, "demand", "alone", "connection", "premium"),
    supplies: {
      ...costsOf(supplies.map(({ costs }) => costs)),
      node: Int32Array.from(supplies, ({ node }) => node),
      isOffGrid: Uint8Array.from(supplies, ({ isOffGrid }) => isOffGrid),
    },
    links: {
      from: Int32Array.from(links, ({ ends }) => ends[0]),
      to: Int32Array.from(links, ({ ends }) => ends[1]),
      forward: costsOf(links.map(({ forward }) => forward)),
      backward: costsOf(links.map(({ backward }) => backward)),
    },
  });
}

/** The cheapest forest, from every choice of one way into each node and of the places that connect. */
function bruteForce({ places, supplies, links }) {
  const waysIn = places.map((_, node) => [
    null,
    ...supplies
      .filter((supply) => supply.node === node)
      .map(({ costs, isOffGrid }) => ({ ...costs, from: null, isOffGrid })),
    ...links.flatMap(({ ends, forward, backward }) => [
      ...(ends[1] === node ? [{ ...forward, from: ends[0] }] : []),
      ...(ends[0] === node && backward ? [{ ...backward, from: ends[1] }] : []),
    ]),
  ]);
  const costOf = (chosen, connected) => {
    const load = places.map(() => 0);
    let cost = 0;
    for (const [place, { demand, alone, connection, premium }] of places.entries()) {
      if (demand === 0) continue;
      if (!((connected >> place) & 1)) {
        cost += alone;
        continue;
      }
      cost += connection;
      for (let node = place, steps = 0; node !== null; node = chosen[node].from) {
        if (chosen[node] === null || ++steps > places.length) return Infinity;
        load[node] += demand;
        if (chosen[node].isOffGrid) cost += premium;
      }
    }
    for (const [node, way] of chosen.entries())
      if (load[node] > 0) cost += load[node] > way.capacity ? Infinity : way.fixed + way.unit * load[node];
    return cost;
  };
  const cheapest = (chosen) => {
    if (chosen.length < places.length)
      return Math.min(...waysIn[chosen.length].map((way) => cheapest([...chosen, way])));
    return Math.min(...Array.from({ length: 2 ** places.length }, (_, connected) => costOf(chosen, connected)));
  };
  return cheapest([]);
}

function solved(arcs, method) {
  const control = new SolverControl({ gap: 0, timeLimit: null }, message("stage.solving"), new Diagnostics());
  return optimise(arcs, (arc) => arcs.fixed[arc], method, control);
}
const SEARCH = { search: true, exact: null };
const EXACT = { search: false, exact: "highs" };

/** Each built arc is open and within its capacity, and each node is in balance. */
function expectFeasible(arcs, { built, carried, standAlone }) {
  const surplus = Array.from(arcs.demand, (amount, node) => (standAlone[node] ? 0 : -amount));
  for (const [at, arc] of built.entries()) {
    expect([arcs.fixed[arc] < Infinity, carried[at] <= arcs.capacity[arc] + 1e-9]).toEqual([true, true]);
    surplus[arcs.head[arc]] += carried[at];
    if (arcs.tail[arc] !== arcs.root) surplus[arcs.tail[arc]] -= carried[at];
  }
  expect(Math.max(...surplus.map(Math.abs))).toBeLessThan(1e-9);
}

test.each([
  ["without capacities", false, 8000],
  ["with capacities", true, 8000],
  ["with capacities, in partitions", true, 2],
])("%s: bound ≤ brute force ≤ plan, and the program is exact", async (_, hasCapacities, leastPlaces) => {
  PARTITIONS.leastPlaces = leastPlaces;
  let [planned, optimal] = [0, 0];
  await fc.assert(
    fc.asyncProperty(graphs({ mostNodes: 5, mostLinks: 7, hasCapacities }), async (graph) => {
      const optimum = bruteForce(graph);
      fc.pre(optimum < Infinity && graph.places.some(({ demand }) => demand > 0));
      const arcs = toArcs(graph);
      const exact = await solved(arcs, EXACT);
      expectFeasible(arcs, exact.dispatch);
      // Where capacities bind, the program may feed a node by two arcs, and so beat every forest.
      expect(exact.lowerBound).toBeLessThanOrEqual(optimum + 1e-6);
      if (!exact.isShared) expect(exact.objective).toBeCloseTo(optimum, 6);
      else expect(hasCapacities).toBe(true);

      const found = await solved(arcs, SEARCH);
      // The search may find no plan within the capacities, if some place cannot stand alone.
      if (found === null) return hasCapacities && arcs.alone.includes(Infinity);
      expectFeasible(arcs, found.dispatch);
      expect(provenBound(arcs, found.proof)).toBeCloseTo(found.lowerBound, 6);
      expect(found.lowerBound).toBeLessThanOrEqual(exact.lowerBound + 1e-6);
      expect(found.objective).toBeGreaterThanOrEqual(found.isShared ? exact.lowerBound - 1e-6 : optimum - 1e-9);
      planned++;
      optimal += Number(found.objective <= optimum + 1e-9);
      return true;
    }),
    seeded(70),
  );
  PARTITIONS.leastPlaces = 8000;
  expect(optimal / planned).toBeGreaterThan(0.9);
});

/** Towns and small sources in a square. A source's power is far cheaper than a town's own plant. */
function townsAndSources(seed) {
  const random = randomStream(seed);
  const [towns, count] = [6, 9];
  const points = Array.from({ length: count }, () => [30 * random(), 30 * random()]);
  const places = points.map((_, node) => {
    const demand = node < towns ? 1 + 9 * random() : 0;
    return { demand, alone: 9 * demand, connection: demand, premium: 0.2 * demand };
  });
  const supplies = points.map((_, node) => ({
    node,
    isOffGrid: node < towns,
    costs: node < towns ? { fixed: 3, unit: 6 } : { fixed: 0, unit: 1, capacity: 2 + 10 * random() },
  }));
  const links = points.flatMap(([x, y], from) =>
    points.slice(0, from).map(([otherX, otherY], to) => {
      const costs = { fixed: Math.hypot(x - otherX, y - otherY), unit: 0.01 };
      return { ends: [from, to], forward: costs, backward: costs };
    }),
  );
  return toArcs({ places, supplies, links });
}

longTest(
  "with small sources, the search shares supplies as the program does, and its cuts keep the optimum",
  async () => {
    const [above, below, without] = [[], [], []];
    let shared = 0;
    for (let seed = 1; seed <= 8; seed++) {
      const arcs = townsAndSources(seed);
      const [exact, found] = [await solved(arcs, EXACT), await solved(arcs, SEARCH)];
      expectFeasible(arcs, found.dispatch);
      expect(provenBound(arcs, found.proof)).toBeCloseTo(found.lowerBound, 6);
      expect(found.lowerBound).toBeLessThanOrEqual(exact.objective + 1e-6);
      const { built, carried, standAlone } = exact.dispatch;
      for (const { cut } of found.proof.cuts ?? []) {
        const { supplies, perFlow, constant, arcs: crossing, perArc, places, perPlace } = inequalityOf(arcs, cut);
        const flow = sum(carried.filter((_, at) => supplies.includes(built[at])));
        const allowed = perArc * built.filter((arc) => crossing.includes(arc)).length;
        const ofPlaces = sum(perPlace.filter((_, at) => standAlone[places[at]]));
        expect(perFlow * flow).toBeLessThanOrEqual(constant + allowed + ofPlaces + 1e-9);
      }
      shared += Number(found.isShared);
      above.push(found.objective / exact.objective - 1);
      below.push(1 - found.lowerBound / exact.objective);
      without.push(found.forest.cost() / exact.objective - 1);
    }
    expect(shared).toBeGreaterThan(2);
    expect(Math.max(...above)).toBeLessThan(0.005);
    expect(Math.max(...without)).toBeGreaterThan(0.03);
    expect(sum(below) / below.length).toBeLessThan(0.02);
  },
);

test("a proof is refused if a cut names a supply outside its set, or places that the supply can serve", async () => {
  const arcs = townsAndSources(1);
  const { proof } = await solved(arcs, SEARCH);
  const withCut = (kind, nodes, places) => {
    const cut = { kind, nodes: Int32Array.from(nodes), supplies: Int32Array.of(arcs.first[6]), places };
    return () => provenBound(arcs, { ...proof, cuts: [{ cut, multiplier: 1 }] });
  };
  expect(withCut("export", [7], Int32Array.of())).toThrow(/a cut that does not hold/);
  expect(withCut("cover", [6, 7], Int32Array.of(7))).toThrow(/a cut that does not hold/);
});

test("on larger graphs, each move changes the cost by what the search reckons, and keeps every capacity", async () => {
  await fc.assert(
    fc.asyncProperty(graphs({ mostNodes: 30, mostLinks: 80, hasCapacities: true }), async (graph) => {
      const arcs = toArcs({
        ...graph,
        places: graph.places.map((place) => ({ ...place, alone: Math.min(150, place.alone) })),
      });
      const start = greedy(arcs, (arc) => -arcs.fixed[arc]);
      const annealing = new Annealing(start, 1);
      for (let sweep = 0; sweep < 10; sweep++) annealing.sweep(indices(arcs.root), 20);
      const forest = withWaysOn(annealing.forest, 2, 0.5);
      const before = forest.cost();
      expect(before).toBeLessThan(Infinity);
      const search = new LocalSearch(forest);
      let change = search.sweep(0, arcs.root);
      for (let arc = 0; arc < arcs.tail.length; arc++) change += search.trial(arc, false);
      expect(new Forest(arcs, forest.parentArc, forest.joined).cost()).toBeCloseTo(before + change, 6);
    }),
    seeded(300),
  );
});

test("a transformer is never run backwards, though that would be cheap", async () => {
  const free = { fixed: 1, unit: 0, capacity: Infinity };
  const place = { demand: 1, alone: Infinity, connection: 0, premium: 0 };
  const arcs = toArcs({
    places: [place, place],
    supplies: [
      { node: 0, isOffGrid: false, costs: { ...free, fixed: 100 } },
      { node: 1, isOffGrid: false, costs: { ...free, fixed: 5 } },
    ],
    links: [{ ends: [0, 1], forward: free, backward: null }],
  });
  expect(await solved(arcs, SEARCH)).toMatchObject({ objective: 101, lowerBound: expect.closeTo(101, 9) });
});

test("exact neighbourhoods reach the optimum of a Steiner problem with a few places, from any tree", () => {
  for (let seed = 1; seed <= 40; seed++) {
    const random = randomStream(seed);
    const count = 12;
    const links = Array.from({ length: 24 }, (_, link) => {
      const to = link < count - 1 ? link + 1 : 1 + Math.floor(random() * (count - 1));
      return { from: Math.floor(random() * to), to, cost: 1 + Math.floor(9 * random()) };
    });
    const places = [0, 3, 6, 9, 11];
    const costs = { fixed: Float64Array.from(links, ({ cost }) => cost), unit: new Float64Array(links.length) };
    const arcs = arcsOf({
      places: { demand: Float64Array.from({ length: count }, (_, node) => Number(places.includes(node))) },
      supplies: {
        node: Int32Array.of(0),
        isOffGrid: Uint8Array.of(1),
        fixed: Float64Array.of(0),
        unit: Float64Array.of(0),
      },
      links: {
        from: Int32Array.from(links, ({ from }) => from),
        to: Int32Array.from(links, ({ to }) => to),
        forward: costs,
        backward: costs,
      },
    });
    // The least spanning tree of the places and each set of other nodes.
    let optimum = Infinity;
    for (let set = 0; set < 2 ** count; set++) {
      const nodes = [...Array(count).keys()].filter((node) => (set >> node) & 1);
      if (!places.every((place) => nodes.includes(place))) continue;
      const reached = [0];
      let total = 0;
      while (reached.length < nodes.length && total < Infinity) {
        const [next] = links
          .filter(
            ({ from, to }) =>
              nodes.includes(from) && nodes.includes(to) && reached.includes(from) !== reached.includes(to),
          )
          .sort((a, b) => a.cost - b.cost);
        total += next?.cost ?? Infinity;
        reached.push(reached.includes(next?.from) ? next.to : next?.from);
      }
      optimum = Math.min(optimum, total);
    }
    const search = new ExactNeighbourhoods(
      new Forest(
        arcs,
        grow(arcs, (arc) => (arcs.fixed[arc] < Infinity ? random() : Infinity)),
      ),
    );
    for (let pass = 0; pass < 12; pass++) Array.from(search.pass(5, 0, random, Infinity));
    expect(search.forest.cost()).toBe(optimum);
  }
});

// The cheapest way to supply two towns in a row from a line, at two voltages, by trying every design.
// It shares no code with the planner.

const AGEING = { lifetimeYears: 1, upkeepShare: 0 };
const POWER_FACTOR = 0.9;
const TANGENT = Math.tan(Math.acos(POWER_FACTOR));
const [ALONE_PER_KWH, GRID_PER_KWH, PER_KVAR] = [0.06, 0.01, 2];
const MEDIUM = { kv: 30, name: "medium", rOhmPerKm: 0.3, xOhmPerKm: 0.35, amperes: 350, costPerKm: 3000 };
const LEVELS = [
  {
    kv: 110,
    name: "high",
    rOhmPerKm: 0.19,
    xOhmPerKm: 0.41,
    amperes: 470,
    costPerKm: 12_000,
    substationCost: 150_000,
    substationKva: 16_000,
  },
  {
    kv: 220,
    name: "higher",
    rOhmPerKm: 0.06,
    xOhmPerKm: 0.41,
    amperes: 1050,
    costPerKm: 30_000,
    substationCost: 400_000,
    substationKva: 60_000,
  },
];

export const twoTownScenario = (compensates) => ({
  demandUnit: "kWh",
  discountRate: 0,
  loadFactor: 1,
  lines: { costPerKm: MEDIUM.costPerKm, costPerKwKm: 0, detourFactor: 1, ...AGEING },
  grid: { pricePerKWh: GRID_PER_KWH, connectionCost: 0, ...AGEING },
  miniGrid: { fixedCost: 1e10, ...AGEING },
  standAlone: { fixedCost: 0, costPerKw: 0, costPerKWh: ALONE_PER_KWH, ...AGEING },
  electrical: {
    limits: "enforce",
    maxCircuits: 2,
    secondCircuitShare: 0.6,
    conductors: [{ name: MEDIUM.name, rOhmPerKm: 0.3, xOhmPerKm: 0.35, amperes: 350, extraCostPerKm: 0 }],
    highVoltageKv: 66,
    highVoltageTypes: LEVELS,
    compensationCostPerKvar: compensates ? PER_KVAR : null,
  },
});

const NOTHING = { p: 0, q: 0, cost: 0 };
const load = (mw) => ({ p: mw, q: mw * TANGENT, cost: 0 });
const both = (a, b) => ({ p: a.p + b.p, q: a.q + b.q, cost: a.cost + b.cost });

/**
 * What a chain of [km, draw, MW without losses] takes from a busbar at full voltage, for each choice of circuits that
 * holds. The voltage at its far end is found by bisection, walking up from there.
 */
function chains(sections, type, hasAngleLimit = false) {
  const choices = sections.reduce((all) => all.flatMap((some) => [1, 2].map((count) => [...some, count])), [[]]);
  return choices.flatMap((circuits) => {
    const walk = (farPu) => {
      let [total, pu, angle, mw, holds] = [NOTHING, farPu, 0, 0, true];
      for (let at = sections.length - 1; at >= 0; at--) {
        const [km, draw, ownMw = 0] = sections[at];
        const [r, x] = [type.rOhmPerKm, type.xOhmPerKm].map((ohms) => (ohms * km) / circuits[at] / type.kv ** 2);
        const { p, q, cost } = both(total, draw);
        const current = Math.hypot(p, q) / pu;
        mw += ownMw;
        angle += x * mw;
        holds &&= pu >= 0.9 && pu <= 1.05 && current <= (Math.sqrt(3) * type.kv * type.amperes * circuits[at]) / 1000;
        pu = Math.hypot(pu + (r * p + x * q) / pu, (x * p - r * q) / pu);
        total = {
          p: p + r * current ** 2,
          q: q + x * current ** 2,
          cost: cost + km * (circuits[at] === 2 && type !== MEDIUM ? 1.6 : circuits[at]) * type.costPerKm,
        };
      }
      return { total, pu, holds: holds && !(hasAngleLimit && angle > (15 * Math.PI) / 180) };
    };
    let [low, high] = [0.9, 1.3];
    if (walk(low).pu > 1) return [];
    for (let step = 0; step < 45; step++)
      if (walk((low + high) / 2).pu > 1) high = (low + high) / 2;
      else low = (low + high) / 2;
    return walk(low).holds ? [walk(low).total] : [];
  });
}

/** `tangent` is that to which capacitors bring it, or null. One unit more than the least lessens its own Mvar. */
function substations({ p, q, cost }, level, tangent) {
  const least = Math.ceil((1000 * Math.hypot(p, q)) / level.substationKva);
  return [least, least + 1].map((units) => {
    const mvar = q + (100 / (units * level.substationKva)) * (p * p + q * q);
    const capacitors = tangent === null ? 0 : mvar - tangent * p;
    return { p, q: mvar - capacitors, cost: cost + units * level.substationCost + 1000 * capacitors * PER_KVAR };
  });
}

/** The first town is `near` km from the line and draws `a` MW. The second is `further` km beyond it, and draws `b`. */
export function cheapestForTwoTowns([near, a], [further, b], compensates) {
  const least = (draws) => Math.min(...draws.map(({ p, cost }) => cost + p * 8.76e6 * GRID_PER_KWH));
  const alone = (mw) => mw * 8.76e6 * ALONE_PER_KWH;
  const feeders = (...sections) =>
    chains(
      sections.map(([km, mw]) => [km, load(mw)]),
      MEDIUM,
    );
  /** Each stop is [km, the draws that its substation may have beneath it, their MW without losses]. */
  const trunks = (...stops) =>
    LEVELS.flatMap((level) =>
      (compensates ? [null, 0, -0.15] : [null]).flatMap((tangent) =>
        stops
          .reduce(
            (all, [km, draws, mw]) =>
              all.flatMap((some) =>
                (draws?.flatMap((draw) => substations(draw, level, tangent)) ?? [NOTHING]).map((each) => [
                  ...some,
                  [km, each, mw],
                ]),
              ),
            [[]],
          )
          .flatMap((sections) => chains(sections, level, compensates))
          .flatMap((draw) => substations(draw, level, null)),
      ),
    );
  const withFeeder = (ownMw, farMw) => feeders([further, farMw]).map((feeder) => both(feeder, load(ownMw)));
  const single = (km, mw) => Math.min(alone(mw), least(feeders([km, mw])), least(trunks([km, [load(mw)], mw])));
  return Math.min(
    single(near, a) + single(near + further, b),
    single(near, a) + least(trunks([near, withFeeder(0, b), b])),
    // A trunk may pass the first town without a substation, and change its circuits there.
    single(near, a) + least(trunks([near, null, 0], [further, [load(b)], b])),
    least(feeders([near, a], [further, b])),
    least(trunks([near, withFeeder(a, b), a + b])),
    least(trunks([near + further, withFeeder(b, a), a + b])),
    least(trunks([near, [load(a)], a], [further, [load(b)], b])),
  );
}

import { expect, test } from "vitest";
import { randomStream } from "../../src/base/random.ts";
import { runsByReturn } from "../../src/phases/forest.ts";
import { leastMoney, mostValue } from "../../src/phases/knapsack.ts";

function forestOf(random, count) {
  const draw = (value) => Float64Array.from({ length: count }, value);
  return {
    parent: Int32Array.from({ length: count }, (_, item) => Math.floor(random() * (item + 1)) - 1),
    cost: draw(() => (random() < 0.1 ? 0 : Math.ceil(100 * random() ** 2))),
    value: draw(() => (random() < 0.3 ? 0 : Math.ceil(50 * random()))),
    use: draw(() => Math.ceil(10 * random())),
  };
}
const total = (amounts, taken) => amounts.reduce((all, amount, item) => all + amount * taken[item], 0);
const isClosed = ({ parent }, taken) => parent.every((above, item) => !taken[item] || above < 0 || taken[above]);
const everyChoice = (forest) =>
  Array.from({ length: 2 ** forest.parent.length }, (_, bits) =>
    forest.parent.map((_, item) => (bits >> item) & 1),
  ).filter((taken) => isClosed(forest, taken));

test("budgets, targets and a second limit against every subset, on 300 forests", () => {
  const random = randomStream(16);
  for (let round = 0; round < 300; round++) {
    const forest = forestOf(random, 1 + (round % 12));
    const [runs, choices] = [runsByReturn(forest), everyChoice(forest)];
    const [budget, target, most] = [forest.cost, forest.value, forest.use].map(
      (amounts) => random() * total(amounts, choices.at(-1)),
    );
    const affordable = choices.filter((taken) => total(forest.cost, taken) <= budget);
    const bestOf = (some) => Math.max(...some.map((taken) => total(forest.value, taken)));

    const rich = mostValue(forest, runs, budget, { use: forest.use, most: Infinity });
    expect(total(forest.value, rich.taken)).toBe(bestOf(affordable));
    expect(total(forest.cost, rich.taken)).toBeLessThanOrEqual(budget);
    expect(rich.bound).toBeCloseTo(bestOf(affordable), 6);

    const cheap = leastMoney(forest, runs, target);
    const least = Math.min(
      ...choices.filter((taken) => total(forest.value, taken) >= target).map((taken) => total(forest.cost, taken)),
    );
    expect(total(forest.cost, cheap.taken)).toBe(least);
    expect(total(forest.value, cheap.taken)).toBeGreaterThanOrEqual(target);
    expect(cheap.bound).toBeCloseTo(least, 6);

    const limited = mostValue(forest, runs, budget, { use: forest.use, most });
    expect(total(forest.use, limited.taken)).toBeLessThanOrEqual(most);
    expect(total(forest.cost, limited.taken)).toBeLessThanOrEqual(budget);
    expect(limited.bound + 1e-9).toBeGreaterThanOrEqual(
      bestOf(affordable.filter((taken) => total(forest.use, taken) <= most)),
    );
    expect([rich, cheap, limited].every(({ taken }) => isClosed(forest, taken))).toBe(true);
  }
});

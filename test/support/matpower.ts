/** The rows of one of a case's matrices. */
export const matrixIn = (text, name) =>
  text
    .split(`mpc.${name} = [\n`)[1]
    .split("];")[0]
    .trim()
    .split("\n")
    .map((row) => row.replace(";", "").trim().split("\t").map(Number));

/**
 * The voltage at each bus of a radial case, by MATPOWER's own model: a fixed ratio at a branch's first bus, and shunts
 * as admittances. It walks up each branch from its far end, and corrects the far voltages until they stand still.
 */
export function voltagesOfCase(text) {
  const buses = new Map(matrixIn(text, "bus").map((row) => [row[0], row]));
  const closed = matrixIn(text, "branch").filter((row) => row[10] === 1);
  const volts = new Map(Array.from(buses, ([id, row]) => [id, row[7]]));
  const drawn = (id) => {
    const [, , mw, mvar, , shunt] = buses.get(id);
    let [p, q] = [mw, mvar - shunt * volts.get(id) ** 2];
    for (const [, to, r, x, , , , , ratio] of closed.filter(([from]) => from === id)) {
      const [a, b] = drawn(to);
      const squaredCurrent = (a * a + b * b) / volts.get(to) ** 2;
      const half = (volts.get(id) / (ratio || 1)) ** 2 / 2 - r * a - x * b;
      const squared = half + Math.sqrt(Math.max(0, half ** 2 - (r * r + x * x) * (a * a + b * b)));
      volts.set(to, (volts.get(to) + Math.sqrt(Math.max(0.25, squared))) / 2);
      [p, q] = [p + a + r * squaredCurrent, q + b + x * squaredCurrent];
    }
    return [p, q];
  };
  for (let round = 0; round < 600; round++) for (const [id, row] of buses) if (row[1] === 3) drawn(id);
  return volts;
}

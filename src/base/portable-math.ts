// Engines round the last bit of a sine or a power in their own ways, and a search that starts from other bits may end
// in another plan. These use only sums and products, which every engine rounds alike.

/** π/2 in two parts. The first has few bits, so that its multiples are exact. */
const QUARTER_TURN = [1.5707963267341256, 6.077100506506192e-11];

/** The minimax coefficients of (sin x − x) / x³ and (cos x − 1 + x²/2) / x⁴ up to π/4, from the highest power down. */
const SINE = [
  1.58969099521155e-10, -2.5050760253406863e-8, 2.7557313707070068e-6, -0.0001984126982985795, 0.00833333333332249,
  -0.16666666666666632,
];
const COSINE = [
  -1.1359647557788195e-11, 2.087572321298175e-9, -2.7557314351390663e-7, 2.480158728947673e-5, -0.001388888888887411,
  0.0416666666666666,
];

function polynomial(coefficients: readonly number[], x: number): number {
  let value = 0;
  for (let at = 0; at < coefficients.length; at++) value = value * x + coefficients[at];
  return value;
}

/** The sine of an angle that is so many quarter turns further on. */
function sineAfter(radians: number, quarterTurns: number): number {
  const turns = Math.round(radians / (Math.PI / 2));
  const coarse = radians - turns * QUARTER_TURN[0];
  const x = coarse - turns * QUARTER_TURN[1];
  const lost = coarse - x - turns * QUARTER_TURN[1];
  const square = x * x;
  const quadrant = (turns + quarterTurns) & 3;
  const value =
    quadrant % 2 === 0
      ? x + (lost + square * x * polynomial(SINE, square))
      : 1 - (square / 2 - (square * square * polynomial(COSINE, square) - x * lost));
  return quadrant < 2 ? value : -value;
}

export function sine(radians: number): number {
  return sineAfter(radians, 0);
}

export function cosine(radians: number): number {
  return sineAfter(radians, 1);
}

/** For a base above 0. A whole exponent is multiplied out, and the rest goes by square roots, which are exact too. */
export function power(base: number, exponent: number): number {
  if (exponent < 0) return 1 / power(base, -exponent);
  let result = 1;
  for (let whole = Math.floor(exponent), factor = base; whole > 0; whole = Math.floor(whole / 2), factor *= factor)
    if (whole % 2 === 1) result *= factor;
  for (let rest = exponent % 1, root = base; rest > 0 && root !== 1; rest = (2 * rest) % 1) {
    root = Math.sqrt(root);
    if (rest >= 0.5) result *= root;
  }
  return result;
}

/** The tangent of the angle that has this cosine, such as the Mvar for each MW at a power factor. */
export function tangentOf(cosineOfAngle: number): number {
  return Math.sqrt(1 - cosineOfAngle * cosineOfAngle) / cosineOfAngle;
}

const ARCSINE = [63 / 2816, 35 / 1152, 5 / 112, 3 / 40, 1 / 6];

/** Exact to the last bit under 0.04. */
export function smallArcsine(x: number): number {
  return x + x * x * x * polynomial(ARCSINE, x * x);
}

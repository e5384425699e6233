import type { Position } from "geojson";

/** In steps of 4°, chords fall short of an arc's length by 0.02%. */
const STEP = Math.PI / 45;
const TURN = 2 * Math.PI;

/** The points after `from` on the circle through all three. */
function arc(from: Position, via: Position, to: Position): Position[] {
  const [ax, ay, bx, by] = [via[0] - from[0], via[1] - from[1], to[0] - from[0], to[1] - from[1]];
  const [cross, aa, bb] = [ax * by - ay * bx, ax * ax + ay * ay, bx * bx + by * by];
  const isCircle = bb === 0;
  if (!isCircle && !(Math.abs(cross) > 1e-9 * bb)) return [via, to];
  const [cx, cy] = isCircle ? [ax / 2, ay / 2] : [(by * aa - ay * bb) / (2 * cross), (ax * bb - bx * aa) / (2 * cross)];
  const [start, radius] = [Math.atan2(-cy, -cx), Math.hypot(cx, cy)];
  const leftwards = (Math.atan2(by - cy, bx - cx) - start + TURN) % TURN;
  const sweep = isCircle ? TURN : cross > 0 ? leftwards : leftwards - TURN;
  const steps = Math.ceil(Math.abs(sweep) / STEP);
  const between = Array.from({ length: Math.max(0, steps - 1) }, (_, step) => {
    const angle = start + (sweep * (step + 1)) / steps;
    return [from[0] + cx + radius * Math.cos(angle), from[1] + cy + radius * Math.sin(angle)];
  });
  return [...between, to];
}

/** A circular string as short straight pieces. */
export function straightened(points: Position[]): Position[] {
  const line = points.slice(0, 1);
  for (let at = 0; at + 2 < points.length; at += 2) line.push(...arc(points[at], points[at + 1], points[at + 2]));
  return line;
}

export interface Vertex {
  point: number[];
  value: number;
}

interface Search {
  /** The first simplex has the start, and the start moved by one of these along each axis. */
  steps: readonly number[];
  /** It ends when the vertices' values are within this share of each other. */
  tolerance: number;
  mostTrials: number;
}

/** The simplex search of Nelder and Mead (1965). It needs no slope, so kinks and small jumps do not mislead it. */
export function nelderMead(
  valueAt: (point: number[]) => number,
  start: number[],
  { steps, tolerance, mostTrials }: Search,
): Vertex {
  let trials = 0;
  const vertexAt = (point: number[]): Vertex => {
    trials++;
    // Rounding keeps the path of the search the same in every engine.
    return { point, value: Math.fround(valueAt(point)) };
  };
  const moved = steps.map((step, axis) => start.with(axis, start[axis] + step));
  let simplex = [start, ...moved].map(vertexAt);
  for (;;) {
    simplex.sort((a, b) => a.value - b.value);
    const others = simplex.slice(0, -1);
    const best = simplex[0];
    const worst = simplex[others.length];
    if (trials >= mostTrials || worst.value - best.value <= tolerance * best.value) return best;
    const centre = start.map((_, axis) => others.reduce((total, { point }) => total + point[axis], 0) / others.length);
    const beyondCentre = (factor: number): Vertex =>
      vertexAt(centre.map((middle, axis) => middle + factor * (middle - worst.point[axis])));
    const reflected = beyondCentre(1);
    if (reflected.value < best.value) {
      const expanded = beyondCentre(2);
      simplex = [...others, expanded.value < reflected.value ? expanded : reflected];
    } else if (reflected.value < others[others.length - 1].value) simplex = [...others, reflected];
    else {
      const contracted = beyondCentre(reflected.value < worst.value ? 0.5 : -0.5);
      const shrunk = ({ point }: Vertex): Vertex => vertexAt(point.map((own, axis) => (own + best.point[axis]) / 2));
      simplex =
        contracted.value < Math.min(reflected.value, worst.value)
          ? [...others, contracted]
          : [best, ...simplex.slice(1).map(shrunk)];
    }
  }
}

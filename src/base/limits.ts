/** Past these sizes gridspan refuses at once, rather than run out of memory later. */
export const LIMITS = {
  /** Just under the longest string that V8 can hold. */
  fileBytes: 500e6,
  unpackedBytes: 500e6,
  archiveMembers: 10_000,
  archiveDepth: 2,
  sheetCells: 50_000_000,
  /** Levels of JSON, XML or WKT. */
  nesting: 64,
  /** Demand points, and so nodes. */
  points: 5_000_000,
  gridVertices: 10_000_000,
  rasterPixels: 2_000_000_000,
  candidateEdges: 25_000_000,
  /** Side by side, where a scenario sets no limit. */
  circuits: 200,
  phases: 50,
  regions: 20_000,
  priceCases: 5000,
  sweepPoints: 10_000,
  sweepRuns: 10_000_000,
  /** Keeps sums and products of inputs far from overflow. */
  magnitude: 1e15,
} as const;

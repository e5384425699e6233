import { indices } from "./arrays.ts";

/** Tracks which nodes have been joined. */
export class UnionFind {
  setCount: number;
  private readonly parent: Int32Array;

  constructor(count: number) {
    this.parent = indices(count);
    this.setCount = count;
  }

  /** The lowest-numbered node of its set. */
  find(node: number): number {
    const parent = this.parent;
    let at = node;
    while (parent[at] !== at) {
      parent[at] = parent[parent[at]];
      at = parent[at];
    }
    return at;
  }

  /** False if the two were joined already. */
  join(a: number, b: number): boolean {
    const rootA = this.find(a);
    const rootB = this.find(b);
    if (rootA === rootB) return false;
    this.parent[Math.max(rootA, rootB)] = Math.min(rootA, rootB);
    this.setCount--;
    return true;
  }
}

import { fromBase64 } from "../src/page/kit.ts";

/** Opens what the build packed as gzip in base64. */
export function unpack(packed: string): Response {
  return new Response(new Blob([fromBase64(packed)]).stream().pipeThrough(new DecompressionStream("gzip")));
}

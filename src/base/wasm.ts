/** Where no file can be fetched, as in the one-file page, the host hands over the WebAssembly itself. */
export const wasmBinaries: Partial<Record<"highs" | "sqlite", () => Promise<ArrayBuffer>>> = {};

type Instantiate = (imports: WebAssembly.Imports, receive: (instance: WebAssembly.Instance) => void) => object;

/** Options for an Emscripten loader. They use its own hook, as this build of HiGHS ignores `wasmBinary`. */
export async function wasmOptions(name: keyof typeof wasmBinaries): Promise<object> {
  const binary = await wasmBinaries[name]?.();
  if (!binary) return {};
  const module = await WebAssembly.compile(binary);
  const instantiateWasm: Instantiate = (imports, receive) => WebAssembly.instantiate(module, imports).then(receive);
  return { instantiateWasm };
}

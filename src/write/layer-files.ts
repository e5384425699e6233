import { type OutputFile, textFile } from "../base/files.ts";
import { geoJsonChunks } from "./geojson.ts";
import type { Layer } from "./layer.ts";
import { otherStyles, qmlOf } from "./qml.ts";

export function layerFiles(layer: Layer): OutputFile[] {
  return [
    { name: `${layer.name}.geojson`, chunks: () => geoJsonChunks(layer) },
    textFile(`${layer.name}.qml`, () => qmlOf(layer)),
    ...otherStyles(layer).map(([name, qml]) => textFile(`${name}.qml`, qml)),
  ];
}

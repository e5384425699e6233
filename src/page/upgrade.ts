// Brings what earlier releases stored, in a page or in the browser, to today's form.

import type { InputFile } from "../base/files.ts";
import type { Phrase } from "../messages/message.ts";
import type { Notice } from "../messages/notice.ts";
import { noticeOf } from "../messages/notice.ts";
import { inEnglish } from "../messages/wording.ts";
import { isParsed } from "../read/data.ts";
import type { LayerView, MapView } from "./map-view.ts";

/** Earlier releases called the attributes of places "traits". */
function upgradedFile<File extends InputFile | null | undefined>(file: File): File {
  if (!isParsed(file) || !("traits" in file.parsed)) return file;
  const { traits: attributes, ...others } = file.parsed;
  return { ...file, parsed: { ...others, attributes } };
}

export function upgradedFiles<Files extends object>(files: Files): Files {
  return Object.fromEntries(Object.entries(files).map(([role, file]) => [role, upgradedFile(file)])) as Files;
}

/** Earlier releases stored English only. The first had no notices. */
interface StoredView extends Omit<MapView, "caveats" | "notices" | "usesBasePrices"> {
  caveats?: Phrase[];
  notices?: (Omit<Notice, "message"> & { message?: Phrase })[];
  usesBasePrices?: boolean;
}

/** A stored message whose id or values this release does not know gives way to what else was stored. */
function ifKnown(phrase: Phrase | null | undefined, otherwise: string): Phrase {
  try {
    return phrase && inEnglish(phrase) ? phrase : otherwise;
  } catch {
    return otherwise;
  }
}

export function upgradedView(view: StoredView): MapView {
  const { caveats, warnings } = view.summary;
  const withLabels = (layer: LayerView): LayerView => ({
    ...layer,
    fields: layer.fields.map((field) => ({ ...field, label: ifKnown(field.label, field.name) })),
  });
  return {
    ...view,
    caveats: caveats.map((english, at) => ifKnown(view.caveats?.[at], english)),
    notices: warnings.slice(caveats.length).map((english, at) => {
      const { message, code, setting, remedies } = view.notices?.[at] ?? noticeOf(english, "assumed");
      return { message: ifKnown(message, english), code, setting, remedies };
    }),
    usesBasePrices: view.usesBasePrices ?? caveats.some((caveat) => /(default|typical) scenario/.test(caveat)),
    thinning: ifKnown(view.thinning, "") || null,
    nodes: withLabels(view.nodes),
    lines: withLabels(view.lines),
    existing: view.existing && withLabels(view.existing),
    substations: view.substations && withLabels(view.substations),
  };
}

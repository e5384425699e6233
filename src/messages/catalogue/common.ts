// Lists, units and single words. The French is model-translated.

import type { Catalogue } from "../entry.ts";

export const COMMON_MESSAGES = {
  "list.andMore": { en: "and more", fr: "et d’autres" },
  "list.comma": { en: "{first}, {second}", fr: "{first}, {second}" },
  "list.semicolon": { en: "{first}; {second}", fr: "{first} ; {second}" },
  "list.and": { en: "{first} and {second}", fr: "{first} et {second}" },
  "list.commaAnd": { en: "{first}, and {second}", fr: "{first}, et {second}" },
  "list.or": { en: "{first} or {second}", fr: "{first} ou {second}" },
  "list.nor": { en: "{first}, nor {second}", fr: "{first}, ni {second}" },
  "list.also": { en: "{first}. Also, {second}", fr: "{first}. De plus, {second}" },
  "list.space": { en: "{first} {second}", fr: "{first} {second}" },
  "list.more": { en: "{shown} and {more, number} more", fr: "{shown} et {more, number} autres" },
  "list.with": { en: "{first} with {second}", fr: "{first} avec {second}" },

  "unit.kWhAYear": { en: "kWh a year", fr: "kWh par an" },
  "unit.people": { en: "people", fr: "personnes" },
  "unit.households": { en: "households", fr: "ménages" },
  "unit.kWh": { en: "kWh", fr: "kWh" },
  "unit.plane": { en: "units", fr: "unités" },

  "word.row": { en: "row", fr: "ligne" },
  "word.feature": { en: "feature", fr: "entité" },
  "word.rows": {
    en: "{count, plural, one {# row} other {# rows}}",
    fr: "{count, plural, one {# ligne} other {# lignes}}",
  },
  "word.features": {
    en: "{count, plural, one {# feature} other {# features}}",
    fr: "{count, plural, one {# entité} other {# entités}}",
  },
  "word.nodes": {
    en: "{count, plural, one {# node} other {# nodes}}",
    fr: "{count, plural, one {# nœud} other {# nœuds}}",
  },
  "word.node": { en: "node {id}", fr: "nœud {id}" },
  "word.tap": { en: "Tap on the existing grid", fr: "Raccordement au réseau" },
  "word.points": { en: "points", fr: "points" },
  "word.lines": { en: "lines", fr: "lignes" },
  "word.areas": { en: "areas", fr: "polygones" },
  "word.grid": { en: "grid", fr: "réseau" },
  "word.mini-grid": { en: "mini-grid", fr: "mini-réseau" },
  "word.stand-alone": { en: "stand-alone", fr: "individuel" },
  "word.none": { en: "none", fr: "aucune" },
  "word.existing": { en: "existing", fr: "existant" },
  "word.noRegion": { en: "(no region)", fr: "(sans région)" },
  "word.allGrid": { en: "all grid", fr: "tout réseau" },
  "word.allStandAlone": { en: "all stand-alone", fr: "tout individuel" },
  "word.greedy": { en: "nearest-first", fr: "au plus proche" },
  "word.standIn": { en: "stand-in", fr: "de substitution" },
  "word.schematic": { en: "schematic", fr: "schématique" },
  "word.quoted": { en: '"{text}"', fr: "« {text} »" },
} satisfies Catalogue;

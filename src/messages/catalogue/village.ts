import type { Catalogue } from "../entry.ts";

export const VILLAGE_MESSAGES = {
  "village.tooLarge": {
    setting: "cluster",
    en: "This settlement is too large for one medium-voltage line. Divide it with <flag>--cluster</flag>, or raise <field>electrical.voltageKv</field>.",
    fr: "Cette localité est trop grande pour une seule ligne moyenne tension. Divisez-la avec <flag>--cluster</flag>, ou augmentez <field>electrical.voltageKv</field>.",
  },
  "village.noVoltage": {
    en: "No cable holds the voltage of these buildings. Raise <field>settlement.layout.maxVoltageDrop</field>, or add a thicker cable to the scenario.",
    fr: "Aucun câble ne tient la tension de ces bâtiments. Augmentez <field>settlement.layout.maxVoltageDrop</field>, ou ajoutez un câble plus gros au scénario.",
  },
  "village.plantAvoided": {
    setting: "plantAt",
    en: "The plant's site lies in an avoided area. Choose another site.",
    fr: "Le site de la centrale est dans une zone à éviter. Choisissez un autre site.",
  },
  "village.plantOnBuilding": {
    setting: "plantAt",
    en: "There is no free ground within 40 m of the plant's site. Choose another site.",
    fr: "Il n’y a pas de terrain libre à moins de 40 m du site de la centrale. Choisissez un autre site.",
  },
  "village.cannotSpan": {
    en: "A line would have to cross a building that is wider than the longest span. Draw that building as an area to avoid, or raise <field>settlement.layout.maxSpanMetres</field>.",
    fr: "Une ligne devrait traverser un bâtiment plus large que la portée maximale. Dessinez ce bâtiment comme zone à éviter, ou augmentez <field>settlement.layout.maxSpanMetres</field>.",
  },
} satisfies Catalogue;

// What columns mean, and the questions where that is not clear. The French is model-translated.

import type { Catalogue } from "../entry.ts";

export const COLUMNS_MESSAGES = {
  "readAs.people": { en: "people", fr: "personnes" },
  "readAs.households": { en: "households", fr: "ménages" },
  "readAs.buildings": { en: "buildings, each one household", fr: "bâtiments, chacun un ménage" },
  "readAs.kWh": { en: "kWh a year", fr: "kWh par an" },
  "readAs.perKm2": { en: "a number for each km²", fr: "un nombre par km²" },
  "readAs.serial": { en: "a serial number of one household", fr: "un numéro d’ordre d’un seul ménage" },
  "readAs.householdSize": { en: "people in a household", fr: "personnes par ménage" },
  "readAs.yesOrNo": { en: "yes or no", fr: "oui ou non" },
  "readAs.share": { en: "a share from 0 to 1", fr: "une part de 0 à 1" },
  "readAs.percent": { en: "per cent", fr: "pour cent" },
  "readAs.classes": { en: "classes", fr: "classes" },
  "readAs.weight": { en: "a weight", fr: "un poids" },
  "readAs.brightness": { en: "brightness", fr: "luminosité" },
  "readAs.km": { en: "km", fr: "km" },
  "readAs.km2": { en: "km²", fr: "km²" },
  "readAs.squareDegrees": { en: "square degrees", fr: "degrés carrés" },
  "readAs.degrees": { en: "degrees", fr: "degrés" },
  "readAs.kv": { en: "kV", fr: "kV" },
  "readAs.kWhPerM2": { en: "kWh on a m² in a year", fr: "kWh par m² et par an" },
  "readAs.times": { en: "{unit}, after × {factor}", fr: "{unit}, après × {factor}" },
  "readAs.withBasis": {
    en: "{unit} ({basis, select, user {as you stated} heading {by its heading} values {by its values} other {assumed}})",
    fr: "{unit} ({basis, select, user {selon vous} heading {d’après son titre} values {d’après ses valeurs} other {supposé}})",
  },
  "columnUse.x": { en: "longitude", fr: "longitude" },
  "columnUse.y": { en: "latitude", fr: "latitude" },
  "columnUse.demand": { en: "demand", fr: "demande" },
  "columnUse.people": { en: "people", fr: "habitants" },
  "columnUse.households": { en: "households", fr: "ménages" },
  "columnUse.voltage": { en: "voltage", fr: "tension" },
  "columnUse.length": { en: "length", fr: "longueur" },
  "columnUse.served": { en: "who has power", fr: "desserte" },
  "columnUse.nightLights": { en: "light at night", fr: "lumière nocturne" },
  "columnUse.gridDistance": { en: "distance to the grid", fr: "distance au réseau" },
  "columnUse.area": { en: "area", fr: "superficie" },
  "columnUse.urban": { en: "urban or rural", fr: "urbain ou rural" },
  "columnUse.tier": { en: "tier", fr: "niveau" },
  "columnUse.sunshine": { en: "sunshine", fr: "ensoleillement" },
  "columnUse.extraDemand": { en: "other demand", fr: "autre demande" },
  "columnUse.force": { en: "held supply", fr: "solution imposée" },
  "columnUse.priority": { en: "priority", fr: "priorité" },
  "doubt.hugeDistance": {
    en: "reaches {largest, number} km. Is it in metres?",
    fr: "atteint {largest, number} km. Est-elle en mètres ?",
  },
  "doubt.area": {
    en: "reaches {largest, number} km², which does not fit its places. Is it in m² or ha?",
    fr: "atteint {largest, number} km², ce qui ne convient pas à ses localités. Est-elle en m² ou en ha ?",
  },
  "doubt.codes": {
    en: "holds the codes {codes}. Which of them means {isUrban, select, true {urban} other {yes}}?",
    fr: "contient les codes {codes}. Lequel signifie {isUrban, select, true {urbain} other {oui}} ?",
  },
  "doubt.percentOrCount": {
    en: "has no value over 100, in places that are far larger. Does it hold percentages, or a count?",
    fr: "n’a aucune valeur au-delà de 100, dans des localités bien plus grandes. Contient-elle des pourcentages, ou un nombre ?",
  },
  "doubt.overTheWhole": {
    en: "seems to hold {whole, select, 100 {percentages, but some are over 100} other {shares, but some are over 1}}, up to {largest, number}. Correct those, or say what it holds.",
    fr: "semble contenir {whole, select, 100 {des pourcentages, mais certains dépassent 100} other {des parts, mais certaines dépassent 1}}, jusqu’à {largest, number}. Corrigez-les, ou indiquez son contenu.",
  },
  "doubt.densityWithoutArea": {
    en: "is a density per km2, and the areas of the places are not known. Name their column with <flag>--area</flag>, or say that it is a count.",
    fr: "est une densité par km2, et la superficie des localités est inconnue. Nommez sa colonne avec <flag>--area</flag>, ou indiquez qu’il s’agit d’un nombre.",
  },
  "doubt.noCount": {
    en: "seems to hold a percentage or a ratio, and not a count. Choose another with <flag>--demand</flag>, or say that it is a count.",
    fr: "semble contenir un pourcentage ou un rapport, et non un nombre. Choisissez-en une autre avec <flag>--demand</flag>, ou indiquez qu’il s’agit d’un nombre.",
  },
  "doubt.energy": {
    en: "seems to hold something else, and <flag>--extra-demand</flag> takes kWh a year. Convert it, or state its unit.",
    fr: "semble contenir autre chose, or <flag>--extra-demand</flag> attend des kWh par an. Convertissez-la, ou indiquez son unité.",
  },
  "finding.squareDegrees": {
    en: "is far too small for km², so it is read in square degrees.",
    fr: "est bien trop petite pour des km² : elle est lue en degrés carrés.",
  },
  "finding.hemisphere": {
    en: "says {isSouth, select, true {south} other {west}}, so its values are made negative.",
    fr: "indique {isSouth, select, true {le sud} other {l’ouest}} : ses valeurs sont rendues négatives.",
  },
  "finding.sharesNotPercent": {
    en: "has no value over 1, so it is read as shares and not as percentages.",
    fr: "n’a aucune valeur au-delà de 1 : elle est lue en parts et non en pourcentages.",
  },
  "finding.percentages": { en: "is read as percentages.", fr: "est lue en pourcentages." },
  "finding.overHundred": {
    en: "has values over 100%, up to {largest, number}%. Those are read as 100%.",
    fr: "a des valeurs au-delà de 100 %, jusqu’à {largest, number} %. Elles sont lues comme 100 %.",
  },
  "finding.households": { en: "is read as a count of households.", fr: "est lue comme un nombre de ménages." },
  "finding.serials": {
    en: "holds consecutive serial numbers, so each row is read as one household.",
    fr: "contient des numéros d’ordre consécutifs : chaque ligne est lue comme un ménage.",
  },
  "finding.density": {
    en: "is a density, so it is multiplied by the area of each row.",
    fr: "est une densité : elle est multipliée par la superficie de chaque ligne.",
  },
  "finding.repeats": {
    en: "repeats the figure of a whole village in {rows, number} rows. Each village is counted once, which gives {total, number} in all and not {written, number}.",
    fr: "répète le chiffre d’un village entier sur {rows, number} lignes. Chaque village est compté une fois, ce qui donne {total, number} au total et non {written, number}.",
  },
  "finding.householdSize": {
    en: "is far too small for a count of households, so it is read as the household size.",
    fr: "est bien trop petite pour un nombre de ménages : elle est lue comme la taille d’un ménage.",
  },
  "finding.noHouseholds": {
    en: "is not used as a count of households. That would give {size, number} people in each household.",
    fr: "n’est pas utilisée comme nombre de ménages. Cela donnerait {size, number} personnes par ménage.",
  },
  "unit.flag": { en: "<flag>--unit</flag> {argument}", fr: "<flag>--unit</flag> {argument}" },
  "unit.question": {
    setting: "unit",
    en: "{table}: the column {column} {doubt}<remedy> Give {flags}.</remedy>",
    fr: "{table} : la colonne {column} {doubt}<remedy> Donnez {flags}.</remedy>",
  },
  "unit.finding": {
    setting: "unit",
    en: "{table}: the column {column} {finding}<remedy> If that is wrong, give {flags}.</remedy>",
    fr: "{table} : la colonne {column} {finding}<remedy> Si c’est faux, donnez {flags}.</remedy>",
  },
  "unit.unknown": {
    setting: "unit",
    en: '{statement} is no unit that gridspan knows for the column {column}. Write one such as people, thousands, households, kWh a day, percent, m or ha, or a coding such as "1 is yes".',
    fr: '{statement} n’est pas une unité connue pour la colonne {column}. Écrivez par exemple people, thousands, households, kWh a day, percent, m ou ha, ou un codage tel que "1 is yes".',
  },
  "unit.noSuchColumn": {
    setting: "unit",
    en: "<flag>--unit</flag> {statement} names no column of the files. Write the column's whole name, an equals sign and its unit.",
    fr: "<flag>--unit</flag> {statement} ne désigne aucune colonne des fichiers. Écrivez le nom entier de la colonne, un signe égal et son unité.",
  },
  "attribute.unused": {
    en: "{table}: the column {column} seems to say {isUrban, select, true {which places are urban} other {who has power}}, and is not used.<remedy> To use it, give <flag>{flag}</flag> {argument}.</remedy>",
    fr: "{table} : la colonne {column} semble indiquer {isUrban, select, true {les localités urbaines} other {qui a l’électricité}}, et n’est pas utilisée.<remedy> Pour l’utiliser, donnez <flag>{flag}</flag> {argument}.</remedy>",
  },
  "places.demandWithoutUnit": {
    setting: "unit",
    en: "{table}: the column {column} has no unit, so the plan follows {other}.<remedy> To plan for that demand, state its unit, as in <flag>--unit</flag> {argument}.</remedy>",
    fr: "{table} : la colonne {column} n’a pas d’unité : le plan suit donc {other}.<remedy> Pour planifier selon cette demande, indiquez son unité, comme dans <flag>--unit</flag> {argument}.</remedy>",
  },
  "places.arePixels": {
    setting: "cluster",
    en: "{table}: its rows lie on a regular lattice, so they are read as pixels, and gathered into settlements. To keep them apart, give <flag>--cluster</flag> 0.",
    fr: "{table} : ses lignes forment un maillage régulier : elles sont lues comme des pixels, et regroupées en localités. Pour les garder séparées, donnez <flag>--cluster</flag> 0.",
  },
  "raster.voids": {
    en: "{table}: pixels with the value {marks} are taken to have no data.",
    fr: "{table} : les pixels de valeur {marks} sont pris pour des données manquantes.",
  },
  "raster.density": {
    en: "{table}: its unit is {unit}, which is a density, so each pixel is multiplied by its area.",
    fr: "{table} : son unité est {unit}, soit une densité : chaque pixel est donc multiplié par sa superficie.",
  },
  "raster.mayBeDensity": {
    en: "{table}: by its name it may hold a density, but its pixels are read as counts of people. Check the total. If it is a density, set the band's unit to people/km2.",
    fr: "{table} : d’après son nom, il contient peut-être une densité, mais ses pixels sont lus comme des nombres d’habitants. Vérifiez le total. Si c’est une densité, donnez à la bande l’unité people/km2.",
  },
  "table.twoHeaderRows": {
    en: "its header is read from rows {first} and {second} together.",
    fr: "son en-tête est lu sur les lignes {first} et {second} ensemble.",
  },
  "spreadsheet.merged": {
    en: "{cells, plural, one {# merged cell gives its text} other {# merged cells give their text}} to every row beneath.",
    fr: "{cells, plural, one {# cellule fusionnée donne son texte} other {# cellules fusionnées donnent leur texte}} à chaque ligne couverte.",
  },
  "price.otherUnit": {
    en: "{subject} is no price in {currency} a kWh by its heading, so it is not used. Convert it, or rename it.",
    fr: "{subject} n’est pas, d’après son titre, un prix en {currency} par kWh : elle n’est pas utilisée. Convertissez-la, ou renommez-la.",
  },
  "lines.unknownMarks": {
    en: "{table}: {marks} in the column {column} is taken to mean that the voltage is not known.",
    fr: "{table} : {marks} dans la colonne {column} est pris pour une tension inconnue.",
  },
  "lines.takenAsTransmission": {
    en: "{table}: {lines, plural, one {# line has} other {# lines have}} power=line and no voltage. In OpenStreetMap that is transmission, so {kv} kV is assumed.",
    fr: "{table} : {lines, plural, one {# ligne a} other {# lignes ont}} power=line sans tension. Dans OpenStreetMap, c’est du transport : on suppose {kv} kV.",
  },
  "lines.lowVoltage": {
    en: "{table}: {lines, plural, one {# line is} other {# lines are}} low voltage, which shows who has power and feeds no new line.",
    fr: "{table} : {lines, plural, one {# ligne est} other {# lignes sont}} en basse tension, ce qui montre qui a l’électricité et n’alimente aucune ligne nouvelle.",
  },
  "skipped.notInService": {
    en: "planned or not in service, as {column} is {value} (<flag>--supply-all</flag> keeps them)",
    fr: "prévu ou hors service, car {column} vaut {value} (<flag>--supply-all</flag> les garde)",
  },
} satisfies Catalogue;

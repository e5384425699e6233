import type { Catalogue } from "../entry.ts";

export const EXISTING_GRID_MESSAGES = {
  "stage.joining": { en: "Joining the existing lines", fr: "Raccordement des lignes existantes" },
  "stage.powerFlow": { en: "Running the power flow", fr: "Calcul des flux de puissance" },
  "conflict.substationsNeedGrid": {
    setting: "substations",
    en: "<flag>--substations</flag> limits what the existing lines can supply. It needs <flag>--existing</flag>, <flag>--extend</flag> and <flag>--scenario</flag>. For substations with no lines, use <flag>--sources</flag>.",
    fr: "<flag>--substations</flag> limite ce que les lignes existantes peuvent fournir. Il faut aussi <flag>--existing</flag>, <flag>--extend</flag> et <flag>--scenario</flag>. Pour des postes sans lignes, utilisez <flag>--sources</flag>.",
  },
  "conflict.loadsNeedSubstations": {
    setting: "existingLoads",
    en: "<flag>--existing-loads</flag> is the load of a grid whose substations are known. Add <flag>--substations</flag>.",
    fr: "<flag>--existing-loads</flag> est la charge d’un réseau dont les postes sont connus. Ajoutez <flag>--substations</flag>.",
  },
  "conflict.gridNeedsSubstations": {
    setting: "substations",
    en: "A power flow needs to know where the lines are fed. Add <flag>--substations</flag>.",
    fr: "Un calcul de flux doit savoir où les lignes sont alimentées. Ajoutez <flag>--substations</flag>.",
  },
  "conflict.loadsAndPlaces": {
    setting: "existingLoads",
    en: "<flag>--existing-loads</flag> and <flag>--places</flag> both give the load of the grid. Leave one of them out.",
    fr: "<flag>--existing-loads</flag> et <flag>--places</flag> donnent tous deux la charge du réseau. Retirez l’un des deux.",
  },
  "idle.withoutFile": { en: "without <flag>{file}</flag>", fr: "sans <flag>{file}</flag>" },
  "assumed.substations": { en: "The substations", fr: "Les postes" },
  "assumed.loads": { en: "The loads", fr: "Les charges" },
  "skipped.lowVoltageStation": { en: "a transformer for low voltage", fr: "un transformateur basse tension" },
  "substations.badSetpoint": {
    en: "{value, number} in column {column} is no voltage in per unit. Give a value near 1, such as 1.02, or leave it blank.",
    fr: "{value, number} dans la colonne {column} n’est pas une tension en valeur réduite. Donnez une valeur proche de 1, comme 1,02, ou laissez vide.",
  },
  "finding.ratingWithoutUnit": {
    en: "has no unit, so it is not used as the rating.",
    fr: "n’a pas d’unité et n’a donc pas servi de puissance assignée.",
  },
  "loads.noColumn": {
    setting: "existingLoads",
    en: '{table} has no column of kW. {columns} Name the column of peak loads "kw", or state its unit, as in <flag>--unit</flag> load=kW.',
    fr: '{table} n’a pas de colonne en kW. {columns} Nommez "kw" la colonne des pointes, ou indiquez son unité, comme <flag>--unit</flag> load=kW.',
  },
  "loads.blank": {
    setting: "existingLoads",
    en: "{table}: {loads, plural, one {# load is} other {# loads are}} blank in column {column}, and counted as 0.",
    fr: "{table} : {loads, plural, one {# charge est vide} other {# charges sont vides}} dans la colonne {column}, et comptent pour 0.",
  },
  "grid.highVoltageHolds": {
    en: "The high-voltage grid is taken to hold its voltage at every substation, whatever is drawn.",
    fr: "On suppose que le réseau haute tension tient sa tension à chaque poste, quelle que soit la charge.",
  },
  "grid.assumedConductors": {
    en: "The figures of the existing conductors come from their names for {named, number}% of the km, and are assumed for {assumed, number}%.",
    fr: "Les caractéristiques des conducteurs existants viennent de leur nom pour {named, number} % des km, et sont supposées pour {assumed, number} %.",
  },
  "grid.assumedRatings": {
    en: 'The rating is assumed at {assumed, number} of {substations, plural, one {# substation} other {# substations}}. A column "mva" would give it.',
    fr: 'La puissance est supposée pour {assumed, number} {substations, plural, one {poste sur #} other {postes sur #}}. Une colonne "mva" la donnerait.',
  },
  "grid.unfed": {
    en: "{km, number} km of existing line reach no substation. {isPlan, select, true {The plan takes them to supply any load at full voltage.} other {They are left out of the power flow.}}",
    fr: "{km, number} km de lignes existantes n’atteignent aucun poste. {isPlan, select, true {Le plan suppose qu’elles fournissent toute charge à pleine tension.} other {Elles sont exclues du calcul de flux.}}",
  },
  "grid.loadFromPeople": {
    en: "The present load is estimated from the households that have power. Industry and commerce are missing from it.",
    fr: "La charge actuelle est estimée d’après les ménages desservis. L’industrie et le commerce n’y figurent pas.",
  },
  "grid.noLoad": {
    en: "The existing grid is taken to carry no load today, so its headroom is too large. Give its loads, or say who has power.",
    fr: "On suppose que le réseau existant n’a aucune charge aujourd’hui ; sa marge est donc trop grande. Donnez ses charges, ou indiquez qui a l’électricité.",
  },
  "grid.assumedPrices": {
    en: "The prices of reinforcement are assumed. Those of reconductoring and regulators come from the United States.",
    fr: "Les prix des renforcements sont supposés. Ceux du changement de conducteurs et des régulateurs viennent des États-Unis.",
  },
  "grid.nothingFed": {
    setting: "substations",
    en: "No medium-voltage line comes within 500 m of a substation in {file}. Check that the two files belong together.",
    fr: "Aucune ligne moyenne tension ne passe à moins de 500 m d’un poste de {file}. Vérifiez que les deux fichiers vont ensemble.",
  },
  "grid.guesses": {
    en: "To make a network of the lines, {gapsBridged, plural, =0 {no gap was} one {# gap of {metres, number} m was} other {# gaps of up to {metres, number} m were}} bridged and {loopsOpened, plural, =0 {no loop was} one {# loop was} other {# loops were}} opened. {repeatedKm, plural, =0 {} other {# km that are drawn twice count once. }}The layer guesses.geojson shows where.",
    fr: "Pour relier les lignes en réseau, {gapsBridged, plural, =0 {aucun écart n’a été comblé} one {# écart de {metres, number} m a été comblé} other {# écarts allant jusqu’à {metres, number} m ont été comblés}} et {loopsOpened, plural, =0 {aucune boucle n’a été ouverte} one {# boucle a été ouverte} other {# boucles ont été ouvertes}}. {repeatedKm, plural, =0 {} other {# km tracés deux fois ne comptent qu’une fois. }}La couche guesses.geojson montre où.",
  },
  "grid.unfedLoad": {
    en: "{kw, number} kW of the present load are left out of the power flow. Their nearest line has no supply, or is over 15 km away.",
    fr: "{kw, number} kW de la charge actuelle sont exclus du calcul de flux. Leur ligne la plus proche n’est pas alimentée, ou se trouve à plus de 15 km.",
  },
  "grid.shedding": {
    en: "The voltage collapses under the present load on {feeders, plural, one {# existing feeder} other {# existing feeders}}. The power flow sheds load there until 70% of the voltage is left. Check the loads, and whether a substation is missing.",
    fr: "La tension s’effondre sous la charge actuelle sur {feeders, plural, one {# départ existant} other {# départs existants}}. Le calcul y déleste jusqu’à garder 70 % de la tension. Vérifiez les charges, et s’il manque un poste.",
  },
  "grid.faults": {
    en: "The existing grid is outside its limits today: {underVoltageKm, number} km have too low a voltage, and {overloadedKm, number} km are overloaded.{hasOverloadedSubstation, select, true { A substation is overloaded too.} other {}} It would cost {investment, number} {currency} to cure {isComplete, select, true {these faults} other {them as far as reinforcement can}}.{isPlan, select, true { That is not a part of the plan’s cost.} other {}}",
    fr: "Le réseau existant dépasse déjà ses limites : {underVoltageKm, number} km ont une tension trop basse, et {overloadedKm, number} km sont surchargés.{hasOverloadedSubstation, select, true { Un poste est aussi surchargé.} other {}} Il en coûterait {investment, number} {currency} pour y remédier{isComplete, select, true {} other { autant que le permet un renforcement}}.{isPlan, select, true { Cette somme ne fait pas partie du coût du plan.} other {}}",
  },
  "grid.unpricedTransformers": {
    setting: "scenario",
    en: "Substations need further transformers, and the scenario gives them no price. Set <field>electrical.substationCost</field>.",
    fr: "Des postes demandent d’autres transformateurs, et le scénario ne leur donne pas de prix. Renseignez <field>electrical.substationCost</field>.",
  },
  "grid.madeWorse": {
    setting: "scenario",
    en: 'The plan takes {feeders, plural, one {# existing feeder or substation} other {# existing feeders or substations}} beyond the limits. This scenario only reports that. Set <field>electrical.limits</field> to "enforce" for a plan that keeps within them.',
    fr: 'Le plan fait dépasser leurs limites à {feeders, plural, one {# départ ou poste existant} other {# départs ou postes existants}}. Ce scénario ne fait que le signaler. Mettez <field>electrical.limits</field> à "enforce" pour un plan qui les respecte.',
  },
  "grid.noTies": {
    en: "With <flag>--substations</flag>, no tie line is planned on the lines that they feed. Outages are still valued.",
    fr: "Avec <flag>--substations</flag>, aucune ligne de bouclage n’est prévue sur les lignes qu’ils alimentent. Les coupures restent chiffrées.",
  },
  "grid.noPlan": {
    setting: "scenario",
    en: "No reinforcement lets the lines of substation {substation} carry the places that must stay on the grid. Allow more circuits with <field>electrical.maxCircuits</field>, or check the loads there with <flag>gridspan grid</flag>.",
    fr: "Aucun renforcement ne permet aux lignes du poste {substation} d’alimenter les localités qui doivent rester sur le réseau. Autorisez plus de circuits avec <field>electrical.maxCircuits</field>, ou vérifiez les charges avec <flag>gridspan grid</flag>.",
  },
  "source.reinforcement": {
    en: "Assumed, after NREL’s prices for the United States",
    fr: "Supposé, d’après les prix du NREL pour les États-Unis",
  },
  "asset.reconductoring": {
    en: "Heavier conductor on existing line at {kv, number} kV, {conductor} (assumed price)",
    fr: "Conducteur plus gros sur ligne existante à {kv, number} kV, {conductor} (prix supposé)",
  },
  "asset.secondCircuit": {
    en: "Further circuit beside existing line at {kv, number} kV, {conductor}",
    fr: "Circuit ajouté le long d’une ligne existante à {kv, number} kV, {conductor}",
  },
  "asset.regulator": {
    en: "Voltage regulators on existing lines (assumed price)",
    fr: "Régulateurs de tension sur lignes existantes (prix supposé)",
  },
  "asset.addedTransformer": {
    en: "Further transformers at existing substations",
    fr: "Transformateurs ajoutés aux postes existants",
  },
  "chart.notInTheFlow": { en: "Not in the power flow", fr: "Hors du calcul de flux" },
  "chart.noHeadroom": { en: "No headroom", fr: "Aucune marge" },
  "chart.underKw": { en: "Under {kw, number} kW", fr: "Moins de {kw, number} kW" },
  "chart.fromKw": { en: "{kw, number} kW or more", fr: "{kw, number} kW ou plus" },
  "chart.overloaded": { en: "Overloaded", fr: "En surcharge" },
} satisfies Catalogue;

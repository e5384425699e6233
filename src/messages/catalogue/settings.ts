// Settings, scenarios, projects and sweeps. The French is model-translated.

import type { Catalogue } from "../entry.ts";

export const SETTINGS_MESSAGES = {
  "setting.atLeast": { en: "of {min} or more", fr: "d’au moins {min}" },
  "setting.between": { en: "from {min} to {max}", fr: "de {min} à {max}" },
  "setting.badNumber": {
    en: "<flag>{flag}</flag> takes a {isWhole, select, true {whole } other {}}number {span}, not {given}.",
    fr: "<flag>{flag}</flag> prend un nombre {isWhole, select, true {entier } other {}}{span}, et non {given}.",
  },
  "setting.tooManyValues": {
    en: "<flag>{flag}</flag> takes at most {limit} values. Give fewer.",
    fr: "<flag>{flag}</flag> prend au plus {limit} valeurs. Donnez-en moins.",
  },
  "setting.commaInAmount": {
    en: "<flag>{flag}</flag> {items}: a comma separates phases here. Write numbers with no separator, such as 50000000 or 50M.",
    fr: "<flag>{flag}</flag> {items} : ici, la virgule sépare les phases. Écrivez les nombres sans séparateur, comme 50000000 ou 50M.",
  },
  "setting.badSeries": {
    en: "<flag>{flag}</flag> takes {isAmounts, select, true {amounts of 0 or more, such as 500000 or 50M} other {shares from 0 to 1, such as 0.8 or 80%}}, not {item}.",
    fr: "<flag>{flag}</flag> prend {isAmounts, select, true {des montants de 0 ou plus, comme 500000 ou 50M} other {des parts de 0 à 1, comme 0.8 ou 80%}}, et non {item}.",
  },
  "setting.badValue": {
    en: "<flag>{flag}</flag> takes {wanted}, not {given}.",
    fr: "<flag>{flag}</flag> prend {wanted}, et non {given}.",
  },
  "setting.text": { en: "some text", fr: "un texte" },
  "setting.switch": { en: "true or false", fr: "true ou false" },
  "setting.choice": { en: "one of {choices}", fr: "l’une des valeurs {choices}" },
  "setting.filter": {
    en: "COLUMN=VALUE, or != < <= > >= in place of =",
    fr: "COLONNE=VALEUR, ou != < <= > >= à la place de =",
  },
  "setting.unknown": {
    en: "There is no setting {name}. The settings are {settingNames}.",
    fr: "Il n’existe pas de réglage {name}. Les réglages sont {settingNames}.",
  },
  "setting.badLanguage": {
    setting: "language",
    en: "<flag>--language</flag> takes en or fr, not {given}.",
    fr: "<flag>--language</flag> prend en ou fr, et non {given}.",
  },

  "conflict.lineCosts": {
    setting: "w",
    en: "<flag>--w</flag> and <flag>--line-cost</flag> both set the cost of lines, and they disagree. Give only one of them.",
    fr: "<flag>--w</flag> et <flag>--line-cost</flag> fixent tous deux le coût des lignes, et se contredisent. N’en donnez qu’un.",
  },
  "conflict.holdsNeedScenario": {
    setting: "edits",
    en: "<flag>--edits</flag> holds places to a kind of supply, of which the paper's models know nothing. Add <flag>--scenario</flag><cli> typical</cli>, or take the points out of that file.",
    fr: "<flag>--edits</flag> impose une solution à des localités, ce que les modèles de l’article ignorent. Ajoutez <flag>--scenario</flag><cli> typical</cli>, ou retirez les points de ce fichier.",
  },
  "conflict.candidatesAsTheyAre": {
    setting: "candidates",
    en: "<flag>--candidates</flag> join the points as they are, so <flag>{flag}</flag> cannot be given with them. Leave one out.",
    fr: "<flag>--candidates</flag> relie les points tels quels ; <flag>{flag}</flag> ne peut donc pas être donné en même temps. Retirez l’un des deux.",
  },
  "conflict.countryOnPlane": {
    setting: "within",
    en: "<flag>--within</flag> a country needs places on the Earth. Give it a file of polygons.",
    fr: "<flag>--within</flag> avec un pays demande des localités situées sur la Terre. Donnez-lui un fichier de polygones.",
  },
  "conflict.candidatesWithRoads": {
    setting: "candidates",
    en: "<flag>--candidates</flag> are all the lines that may be built, so <flag>--roads</flag> can add none. Give one of them.",
    fr: "<flag>--candidates</flag> donne toutes les lignes constructibles ; <flag>--roads</flag> ne peut donc pas en ajouter. Donnez l’un des deux.",
  },
  "conflict.gridDistanceWithExtend": {
    setting: "gridDistance",
    en: "<flag>--grid-distance</flag> stands in for the lines of the grid, and <flag>--extend</flag> builds on those of <flag>--existing</flag>. Leave one of them out.",
    fr: "<flag>--grid-distance</flag> tient lieu des lignes du réseau, et <flag>--extend</flag> part de celles de <flag>--existing</flag>. Retirez l’un des deux.",
  },
  "conflict.extendNeedsGrid": {
    setting: "extend",
    en: "<flag>--extend</flag> builds on an existing grid. Give its lines with <flag>--existing</flag>.",
    fr: "<flag>--extend</flag> prolonge un réseau existant. Donnez ses lignes avec <flag>--existing</flag>.",
  },
  "conflict.planeAndEarth": {
    setting: "crs",
    en: '<flag>--crs</flag> and <flag>{flag}</flag> must both be "plane", or neither. Leave out <flag>{flag}</flag>, or correct one of them.',
    fr: '<flag>--crs</flag> et <flag>{flag}</flag> doivent valoir "plane" tous les deux, ou aucun. Retirez <flag>{flag}</flag>, ou corrigez l’un des deux.',
  },
  "conflict.matpowerNeedsScenario": {
    setting: "matpower",
    en: "<flag>--matpower</flag> needs a scenario, as the paper's models have no kW and no voltage. Add <flag>--scenario</flag><cli> typical</cli>.",
    fr: "<flag>--matpower</flag> demande un scénario, car les modèles de l’article n’ont ni kW ni tension. Ajoutez <flag>--scenario</flag><cli> typical</cli>.",
  },
  "conflict.reliabilityAlone": {
    setting: "r",
    en: '<flag>--r</flag> cannot be combined with <flag>--scenario</flag>, <flag>--line-fixed</flag> or <flag>--plant-fixed</flag>, as it is the paper\'s model. To weigh outages in money, give the scenario "outages"<cli>: see docs/electrical.md</cli>.',
    fr: '<flag>--r</flag> ne peut pas être combiné avec <flag>--scenario</flag>, <flag>--line-fixed</flag> ou <flag>--plant-fixed</flag>, car c’est le modèle de l’article. Pour chiffrer les coupures, donnez "outages" au scénario<cli> : voir docs/electrical.md</cli>.',
  },
  "conflict.needsScenario": {
    en: "<flag>{flag}</flag> needs a scenario, as the paper's models know nothing of people. Add <flag>--scenario</flag><cli> typical</cli>.",
    fr: "<flag>{flag}</flag> demande un scénario, car les modèles de l’article ignorent la population. Ajoutez <flag>--scenario</flag><cli> typical</cli>.",
  },
  "conflict.clusterWithCell": {
    setting: "cluster",
    en: "<flag>--cluster</flag> and <flag>--cell</flag> are two ways to gather points. Give one of them.",
    fr: "<flag>--cluster</flag> et <flag>--cell</flag> sont deux façons de regrouper les points. N’en donnez qu’une.",
  },
  "conflict.costWithScenario": {
    setting: "scenario",
    en: "<flag>--scenario</flag> sets every cost, so <flag>{flag}</flag> cannot be given with it. Change the scenario instead.",
    fr: "<flag>--scenario</flag> fixe tous les coûts ; <flag>{flag}</flag> ne peut donc pas être donné en même temps. Modifiez plutôt le scénario.",
  },

  "idle.noSettlementNetwork": {
    en: "prices no network inside a settlement",
    fr: "ne chiffre aucun réseau à l’intérieur des localités",
  },
  "idle.noPanels": { en: "prices no solar panels", fr: "ne chiffre aucun panneau solaire" },
  "idle.noUrban": { en: "treats urban places like others", fr: "traite les localités urbaines comme les autres" },
  "idle.underScenario": {
    en: "<flag>{flag}</flag> has no effect, as the scenario {reason}.",
    fr: "<flag>{flag}</flag> est sans effet, car le scénario {reason}.",
  },
  "idle.gridUnused": {
    setting: "extend",
    en: "The existing grid is only compared with the plan.<remedy> Add <flag>--extend</flag> to let it supply.</remedy>",
    fr: "Le réseau existant est seulement comparé au plan.<remedy> Ajoutez <flag>--extend</flag> pour qu’il l’alimente.</remedy>",
  },
  "idle.priority": {
    setting: "priority",
    en: "<flag>--priority</flag> has no effect without phases. Give <flag>--budget</flag> or <flag>--access</flag>.",
    fr: "<flag>--priority</flag> est sans effet sans phases. Donnez <flag>--budget</flag> ou <flag>--access</flag>.",
  },
  "idle.freeGridPower": {
    setting: "gridCost",
    en: "Power from the existing supply costs nothing, as <flag>--grid-cost</flag> is not given.",
    fr: "L’énergie du réseau existant ne coûte rien, faute de <flag>--grid-cost</flag>.",
  },
  "idle.onBasicModel": {
    en: "on the basic model, which is always solved exactly",
    fr: "sur le modèle de base, toujours résolu exactement",
  },
  "idle.nothingRandom": { en: "because no cost is random", fr: "car aucun coût n’est aléatoire" },
  "idle.withoutExisting": {
    setting: "existing",
    en: "without <flag>--existing</flag>",
    fr: "sans <flag>--existing</flag>",
  },
  "idle.withoutRoads": { setting: "roads", en: "without <flag>--roads</flag>", fr: "sans <flag>--roads</flag>" },
  "idle.withCandidates": {
    setting: "candidates",
    en: "with <flag>--candidates</flag>",
    fr: "avec <flag>--candidates</flag>",
  },
  "idle.withoutSources": {
    setting: "sources",
    en: "without <flag>--sources</flag>",
    fr: "sans <flag>--sources</flag>",
  },
  "idle.withoutExtend": {
    setting: "extend",
    en: "without <flag>--extend</flag>, or sources that lack a cost",
    fr: "sans <flag>--extend</flag>, ni sources dépourvues de coût",
  },
  "idle.onPlane": { setting: "crs", en: "with <flag>--crs</flag> plane", fr: "avec <flag>--crs</flag> plane" },
  "idle.withGraph": {
    setting: "graph",
    en: "with <flag>--graph</flag> {graph}",
    fr: "avec <flag>--graph</flag> {graph}",
  },
  "idle.withoutReliability": { setting: "r", en: "without <flag>--r</flag>", fr: "sans <flag>--r</flag>" },
  "idle.setting": {
    en: "<flag>{flag}</flag> has no effect {reason}.",
    fr: "<flag>{flag}</flag> est sans effet {reason}.",
  },
  "idle.onRaster": {
    en: "<flag>{flag}</flag> has no effect on a raster, which has no columns.",
    fr: "<flag>{flag}</flag> est sans effet sur un raster, qui n’a pas de colonnes.",
  },
  "idle.noLayers": {
    en: "<flag>{flag}</flag> has no effect on {file}, which has no layers.",
    fr: "<flag>{flag}</flag> est sans effet sur {file}, qui n’a pas de couches.",
  },
  "idle.onFullProgram": {
    en: "on the full linear program, which is solved exactly",
    fr: "sur le programme linéaire complet, résolu exactement",
  },

  "scenario.badJson": {
    en: "{fault}. Check its commas, quotes and brackets.",
    fr: "{fault}. Vérifiez ses virgules, ses guillemets et ses accolades.",
  },
  "scenario.unknownField": {
    en: "{path} has no field {keys}; it has {known}",
    fr: "{path} n’a pas de champ {keys} ; il a {known}",
  },
  "scenario.otherVersion": {
    en: "its formatVersion is not 1, so it needs another version of gridspan",
    fr: "son formatVersion n’est pas 1 ; il faut donc une autre version de gridspan",
  },
  "scenario.itself": { en: "the scenario", fr: "le scénario" },
  "scenario.noRoomForDrop": {
    en: "{name}: <field>electrical.tapVoltagePu</field> leaves no room for a drop within <field>electrical.maxDrop</field>. Raise one of them.",
    fr: "{name} : <field>electrical.tapVoltagePu</field> ne laisse aucune marge de chute dans <field>electrical.maxDrop</field>. Augmentez l’un des deux.",
  },
  "scenario.rateInDollars": {
    en: "{name} has an <field>exchangeRate</field>, but its currency is USD. Name the other currency, or leave the rate out.",
    fr: "{name} a un <field>exchangeRate</field>, mais sa monnaie est USD. Nommez l’autre monnaie, ou retirez le taux.",
  },
  "scenario.conductorsInDollars": {
    en: "{name} is in {currency}, but the conductors' prices are in USD. Give its <field>exchangeRate</field> for one dollar, or electrical.conductors.",
    fr: "{name} est en {currency}, mais les prix des conducteurs sont en USD. Donnez son <field>exchangeRate</field> pour un dollar, ou electrical.conductors.",
  },
  "scenario.twoEnergies": {
    en: "{name} gives both {fields}. Keep one of them.",
    fr: "{name} donne à la fois {fields}. N’en gardez qu’un.",
  },
  "scenario.unitIsOne": {
    en: "{name}: with a demand in kWh, <field>kWhPerUnit</field> is 1. Leave it out, or give another <field>demandUnit</field>.",
    fr: "{name} : avec une demande en kWh, <field>kWhPerUnit</field> vaut 1. Retirez-le, ou donnez un autre <field>demandUnit</field>.",
  },
  "scenario.growthNeedsYears": {
    en: "{name} has a rate of growth, and so needs <field>growth.baseYear</field> and a <field>growth.targetYear</field> no earlier than that.",
    fr: "{name} a un taux de croissance, et demande donc <field>growth.baseYear</field> ainsi qu’un <field>growth.targetYear</field> qui ne le précède pas.",
  },
  "scenario.unknown": {
    en: 'There is no built-in scenario {name}. Give "detailed", "typical", "default", a file or its content.',
    fr: 'Il n’existe pas de scénario intégré {name}. Donnez "detailed", "typical", "default", un fichier ou son contenu.',
  },
  "scenario.unnamed": { en: "The scenario", fr: "Le scénario" },
  "scenario.invalid": {
    en: "{name}: {issues}. Correct it<cli>; docs/money.md lists every field</cli>.",
    fr: "{name} : {issues}. Corrigez-le<cli> ; docs/money.md liste tous les champs</cli>.",
  },
  "scenario.defaultsInDollars": {
    en: "{name} is in {currency}, but the defaults are in USD. Give its <field>exchangeRate</field> for one dollar, or {leftOut}.",
    fr: "{name} est en {currency}, mais les valeurs par défaut sont en USD. Donnez son <field>exchangeRate</field> pour un dollar, ou {leftOut}.",
  },
  "scenario.basePrices": {
    en: "Costs are those of {isDetailed, select, true {the detailed scenario: published figures} other {{isTypical, select, true {the typical scenario: published figures} other {the default scenario: assumptions}}}}, not local prices.",
    fr: "Les coûts sont ceux du scénario {isDetailed, select, true {détaillé : des chiffres publiés} other {{isTypical, select, true {type : des chiffres publiés} other {par défaut : des hypothèses}}}}, et non des prix locaux.",
  },
  "scenario.someBasePrices": {
    en: "Some costs are those of {isDetailed, select, true {the detailed scenario: published figures} other {{isTypical, select, true {the typical scenario: published figures} other {the default scenario: assumptions}}}}, not local prices ({fields}).",
    fr: "Certains coûts sont ceux du scénario {isDetailed, select, true {détaillé : des chiffres publiés} other {{isTypical, select, true {type : des chiffres publiés} other {par défaut : des hypothèses}}}}, et non des prix locaux ({fields}).",
  },
  "scenario.field": { en: "<field>{path}</field>", fr: "<field>{path}</field>" },

  "project.folderWithout": {
    en: "Cannot read {path}: it is a folder, with no {projectFile} in it. Give the path of a file.",
    fr: "Impossible de lire {path} : c’est un dossier, sans {projectFile}. Donnez le chemin d’un fichier.",
  },
  "project.withoutNeedsProject": {
    setting: "without",
    en: "<flag>--without</flag> leaves out a part of a project, and {path} is none. Leave the flag out.",
    fr: "<flag>--without</flag> écarte une partie d’un projet, et {path} n’est pas un projet. Retirez cette option.",
  },
  "project.withoutUnknown": {
    setting: "without",
    en: "{name} has no {unknown} for <flag>--without</flag> to leave out. It has {names}.",
    fr: "{name} n’a pas de {unknown} que <flag>--without</flag> puisse écarter. Il a {names}.",
  },
  "project.wouldOverwrite": {
    setting: "saveProject",
    en: "{path} is no project file, and would be overwritten. Give <flag>--save-project</flag> another path.",
    fr: "{path} n’est pas un fichier de projet, et serait écrasé. Donnez un autre chemin à <flag>--save-project</flag>.",
  },
  "project.notOnDisk": {
    setting: "saveProject",
    en: "<flag>--save-project</flag> names files on disk, and {file} is none. Check the path, or unzip the project first.",
    fr: "<flag>--save-project</flag> désigne des fichiers sur le disque, et {file} n’en est pas un. Vérifiez le chemin, ou décompressez d’abord le projet.",
  },
  "project.missingFile": {
    en: "The project names {path}, which did not come with it. Zip the project with all its files.",
    fr: "Le projet cite {path}, qui ne l’accompagne pas. Compressez le projet avec tous ses fichiers.",
  },
  "project.several": {
    en: "{name} must hold one {projectFile}, and holds several. Zip one project.",
    fr: "{name} doit contenir un seul {projectFile}, et en contient plusieurs. Compressez un seul projet.",
  },
  "project.otherVersion": {
    en: "its formatVersion is not 1, so it lacks that field or needs another version of gridspan",
    fr: "son formatVersion n’est pas 1 : ce champ manque, ou il faut une autre version de gridspan",
  },
  "project.unknownField": { en: "{path} has no field {keys}", fr: "{path} n’a pas de champ {keys}" },
  "project.itself": { en: "the project", fr: "le projet" },
  "project.invalid": {
    en: "{name}: {issues}. Correct it<cli>; docs/projects.md lists every field</cli>.",
    fr: "{name} : {issues}. Corrigez-le<cli> ; docs/projects.md liste tous les champs</cli>.",
  },
  "project.noPlaces": {
    en: '{name} names no file of places. Put one under "files" as "demand", or fetch the population.',
    fr: '{name} ne cite aucun fichier de localités. Mettez-en un sous "files" comme "demand", ou téléchargez la population.',
  },
  "project.any": { en: "a project", fr: "un projet" },

  "sweep.idleThreads": {
    setting: "threads",
    en: "<flag>--threads</flag> has no effect with <flag>--queue</flag>; give it to each worker.",
    fr: "<flag>--threads</flag> est sans effet avec <flag>--queue</flag> ; donnez-le à chaque worker.",
  },
  "sweep.resuming": {
    en: "{title}: resuming, with {runs, plural, one {# run} other {# runs}} of {total} done.",
    fr: "{title} : reprise, avec {runs, plural, one {# calcul fait} other {# calculs faits}} sur {total}.",
  },
  "sweep.badJournal": {
    setting: "out",
    en: "{path} is not a journal that this version of gridspan can resume. Move it, or choose another <flag>--out</flag>.",
    fr: "{path} n’est pas un journal que cette version de gridspan sait reprendre. Déplacez-le, ou choisissez un autre <flag>--out</flag>.",
  },
  "sweep.otherSettings": {
    setting: "out",
    en: "{path} belongs to a sweep with other settings ({changed}), and the two must not be mixed. Repeat its settings to resume it, or choose another <flag>--out</flag>.",
    fr: "{path} appartient à un balayage aux réglages différents ({changed}), et les deux ne doivent pas être mêlés. Reprenez ses réglages pour le poursuivre, ou choisissez un autre <flag>--out</flag>.",
  },
  "sweep.sharedFolder": {
    en: "Another sweep wrote to the same folder at the same time. Let it end, then run this one again.",
    fr: "Un autre balayage a écrit dans le même dossier en même temps. Laissez-le finir, puis relancez celui-ci.",
  },
  "sweep.scenarioWithRandom": {
    setting: "scenario",
    en: "<flag>--scenario</flag> needs a demand file, and <flag>--random</flag> has none. Leave one of them out.",
    fr: "<flag>--scenario</flag> demande un fichier de demande, et <flag>--random</flag> n’en a pas. Retirez l’un des deux.",
  },
  "sweep.nothingToVary": {
    setting: "vary",
    en: "A scenario fixes every cost, so say what to sweep: <flag>--vary</flag> lines.costPerKm=10000,20000,30000, or <flag>--vary-all</flag> 25%.",
    fr: "Un scénario fixe tous les coûts ; précisez donc quoi faire varier : <flag>--vary</flag> lines.costPerKm=10000,20000,30000, ou <flag>--vary-all</flag> 25%.",
  },
  "sweep.noPhases": {
    en: "A sweep compares final plans, so <flag>{flag}</flag> cannot be given with it. Use `gridspan plan` for phases.",
    fr: "Un balayage compare des plans finaux ; <flag>{flag}</flag> ne peut donc pas être donné. Utilisez `gridspan plan` pour les phases.",
  },
  "sweep.idlePhases": {
    en: "The scenario's phases have no effect, as a sweep compares final plans.",
    fr: "Les phases du scénario sont sans effet, car un balayage compare des plans finaux.",
  },
  "sweep.idleReplicatesOfScenarios": {
    setting: "replicates",
    en: "<flag>--replicates</flag> has no effect, because nothing is random: each scenario is run once.",
    fr: "<flag>--replicates</flag> est sans effet, car rien n’est aléatoire : chaque scénario est calculé une fois.",
  },
  "sweep.fullWithReplicates": {
    setting: "full",
    en: "<flag>--full</flag> and <flag>--replicates</flag> both set the number of replicates. Give only one of them.",
    fr: "<flag>--full</flag> et <flag>--replicates</flag> fixent tous deux le nombre de répétitions. N’en donnez qu’un.",
  },
  "sweep.needsDemandFile": {
    en: "<flag>{flag}</flag> needs a demand file, and <flag>--random</flag> has none. Leave one of them out.",
    fr: "<flag>{flag}</flag> demande un fichier de demande, et <flag>--random</flag> n’en a pas. Retirez l’un des deux.",
  },
  "sweep.twoLineCosts": {
    setting: "w",
    en: "<flag>--w</flag> and <flag>--line-cost</flag> both set the cost of lines. Give only one of them.",
    fr: "<flag>--w</flag> et <flag>--line-cost</flag> fixent tous deux le coût des lignes. N’en donnez qu’un.",
  },
  "sweep.randomDraws": {
    en: "{hasFiles, select, true {Production costs} other {Positions and production costs}} are random, and drawn afresh for each run.",
    fr: "{hasFiles, select, true {Les coûts de production} other {Les positions et les coûts de production}} sont aléatoires, et tirés de nouveau à chaque calcul.",
  },
  "sweep.idleReplicates": {
    setting: "replicates",
    en: "<flag>--replicates</flag> has no effect, because nothing is random: each setting is run once.",
    fr: "<flag>--replicates</flag> est sans effet, car rien n’est aléatoire : chaque réglage est calculé une fois.",
  },
  "sweep.fileOrRandom": {
    setting: "random",
    en: "sweep takes a demand file or <flag>--random</flag> N: one of the two.",
    fr: "sweep prend un fichier de demande ou <flag>--random</flag> N : l’un des deux.",
  },
  "sweep.varyNeedsScenario": {
    setting: "vary",
    en: "{isVary, select, true {<flag>--vary</flag>} other {<flag>--vary-all</flag>}} changes the fields of a scenario. Add <flag>--scenario</flag><cli> typical</cli>, or your own file.",
    fr: "{isVary, select, true {<flag>--vary</flag>} other {<flag>--vary-all</flag>}} modifie les champs d’un scénario. Ajoutez <flag>--scenario</flag><cli> typical</cli>, ou votre propre fichier.",
  },
  "sweep.badVary": {
    setting: "vary",
    en: "<flag>--vary</flag> takes FIELD=A,B,C, such as lines.costPerKm=10000,20000, not {text}.",
    fr: "<flag>--vary</flag> prend CHAMP=A,B,C, comme lines.costPerKm=10000,20000, et non {text}.",
  },
  "sweep.unknownField": {
    setting: "vary",
    en: "<flag>--vary</flag>: a scenario has no number called {path}. {hasAlike, select, true {It has} other {Among others it has}} {alike}<cli>; docs/money.md lists every field</cli>.",
    fr: "<flag>--vary</flag> : un scénario n’a pas de nombre nommé {path}. {hasAlike, select, true {Il a} other {Il a entre autres}} {alike}<cli> ; docs/money.md liste tous les champs</cli>.",
  },
  "sweep.freeSubstation": {
    setting: "vary",
    en: "<flag>--vary</flag> <field>electrical.substationCost</field> cannot hold 0 beside other values, as 0 leaves substations out of the model. Give 1 for a free one.",
    fr: "<flag>--vary</flag> <field>electrical.substationCost</field> ne peut pas contenir 0 avec d’autres valeurs, car 0 retire les postes sources du modèle. Donnez 1 pour un poste gratuit.",
  },
  "sweep.varyWithVaryAll": {
    setting: "vary",
    en: "<flag>--vary</flag> plans every combination, and <flag>--vary-all</flag> moves one price at a time. Give one of them.",
    fr: "<flag>--vary</flag> calcule toutes les combinaisons, et <flag>--vary-all</flag> modifie un prix à la fois. N’en donnez qu’un.",
  },
  "sweep.badVaryAll": {
    setting: "varyAll",
    en: "<flag>--vary-all</flag> takes one share above 0 and below 100%, such as 25%, not {given}.",
    fr: "<flag>--vary-all</flag> prend une seule part entre 0 et 100 % exclus, comme 25%, et non {given}.",
  },
  "sweep.variedTwice": {
    setting: "vary",
    en: "<flag>--vary</flag> names {field} twice. Give all its values in one list.",
    fr: "<flag>--vary</flag> cite {field} deux fois. Donnez toutes ses valeurs dans une seule liste.",
  },
  "sweep.tooManyScenarios": {
    setting: "vary",
    en: "<flag>--vary</flag> makes {count, number} scenarios, and the limit is {limit, number}. Vary fewer values.",
    fr: "<flag>--vary</flag> donne {count, number} scénarios, et la limite est de {limit, number}. Faites varier moins de valeurs.",
  },
  "sweep.commaInValue": {
    en: "<flag>{flag}</flag> {text}: a comma separates values here. Write 0.01 with a decimal point, and 1000 with no separator.",
    fr: "<flag>{flag}</flag> {text} : ici, la virgule sépare les valeurs. Écrivez 0.01 avec un point décimal, et 1000 sans séparateur.",
  },
  "sweep.badRange": {
    en: "<flag>{flag}</flag> {item} is no log range. Write FROM:TO:COUNT, with both ends above 0 and a count from 2 to {mostAxisValues}, such as 1e-4:1:13.",
    fr: "<flag>{flag}</flag> {item} n’est pas une plage logarithmique. Écrivez DE:À:NOMBRE, avec deux bornes supérieures à 0 et un nombre de 2 à {mostAxisValues}, comme 1e-4:1:13.",
  },
  "sweep.tooLarge": {
    setting: "replicates",
    en: "This sweep has {settings, number} settings and {runs, number} runs; the limits are {sweepPoints, number} and {sweepRuns, number}. Sweep fewer values, or use fewer <flag>--replicates</flag>.",
    fr: "Ce balayage a {settings, number} réglages et {runs, number} calculs ; les limites sont {sweepPoints, number} et {sweepRuns, number}. Balayez moins de valeurs, ou réduisez <flag>--replicates</flag>.",
  },

  "invalid.field": {
    en: "{path}: {problem}{isShare, select, true { (write 12% as 0.12)} other {}}",
    fr: "{path} : {problem}{isShare, select, true { (écrivez 12 % ainsi : 0.12)} other {}}",
  },
  "invalid.tooSmall": {
    en: "{said}",
    fr: "trop petit : il faut {limit}{kind, select, string { caractères} array { éléments} other {}}",
  },
  "invalid.tooBig": {
    en: "{said}",
    fr: "trop grand : il faut {limit}{kind, select, string { caractères} array { éléments} other {}}",
  },
  "invalid.type": {
    en: "{said}",
    fr: "il faut {kind, select, number {un nombre} int {un nombre entier} string {un texte} boolean {true ou false} array {une liste} other {un groupe de champs}}",
  },
  "invalid.option": { en: "{said}", fr: "il faut l’une des valeurs {options}" },
  "invalid.other": { en: "{said}", fr: "valeur non valide ({said})" },
  "setting.decimalComma": {
    en: "<flag>{flag}</flag> {given}: a comma separates phases here. For a decimal, write {mended}. For several phases, give each its own unit.",
    fr: "<flag>{flag}</flag> {given} : ici, la virgule sépare les phases. Pour une décimale, écrivez {mended}. Pour plusieurs phases, donnez à chacune son unité.",
  },
  "setting.badAccess": {
    setting: "accessNow",
    en: "<flag>--access-now</flag> takes a share such as 14%, or two such as urban=55%,rural=6%, and not {given}.",
    fr: "<flag>--access-now</flag> attend une part telle que 14%, ou deux telles que urban=55%,rural=6%, et non {given}.",
  },
} satisfies Catalogue;

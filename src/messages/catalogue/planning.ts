// What a plan assumes and finds, and how far it has come. The French is model-translated.

import type { Catalogue } from "../entry.ts";

export const PLANNING_MESSAGES = {
  "access.needsGrid": {
    setting: "servedNear",
    en: "<flag>--served-near</flag> needs a grid to measure to. Give <flag>--existing</flag>, <flag>--sources</flag> or <flag>--grid-distance</flag>.",
    fr: "<flag>--served-near</flag> demande un réseau auquel mesurer la distance. Donnez <flag>--existing</flag>, <flag>--sources</flag> ou <flag>--grid-distance</flag>.",
  },
  "access.placesWithPeople": {
    en: "{places, plural, one {# place} other {# places}} with {people, number, compact} people",
    fr: "{places, plural, one {# localité} other {# localités}} totalisant {people, number, compact} personnes",
  },
  "access.moreThanLiveThere": {
    en: "In {places}, {column} counts more than live there. Everyone in those places is taken to have power.",
    fr: "Dans {places}, {column} compte plus d’habitants qu’il n’y en a. Tous y sont supposés desservis.",
  },
  "access.poweredButRemote": {
    en: "{places} have power by {column}, but lie over {farKm} km from the existing grid. They count as on the grid, and can feed others.",
    fr: "{places} ont l’électricité selon {column}, mais sont à plus de {farKm} km du réseau existant. Elles comptent comme raccordées, et peuvent en alimenter d’autres.",
  },
  "access.mayHavePower": {
    setting: "servedNear",
    en: "Who has power today? The existing grid passes within {nearKm} km of {places}, and all are being connected anew.<remedy> If they have power, give <flag>--served-near</flag> {nearKm} or <flag>--served</flag> COLUMN. If you know the share of people with power, give <flag>--access-now</flag>.</remedy>",
    fr: "Qui a l’électricité aujourd’hui ? Le réseau existant passe à moins de {nearKm} km de {places}, et tout est raccordé à neuf.<remedy> Si ces localités ont l’électricité, donnez <flag>--served-near</flag> {nearKm} ou <flag>--served</flag> COLONNE. Si vous connaissez le taux d’accès, donnez <flag>--access-now</flag>.</remedy>",
  },
  "access.beneathHighVoltage": {
    en: "{places} lie near high-voltage lines only, and are too small for a substation, so they are taken to have no power.",
    fr: "{places} ne sont proches que de lignes à haute tension et sont trop petites pour un poste source : on les suppose sans électricité.",
  },
  "access.noGrid": {
    setting: "existing",
    en: "No existing grid was given, so even the towns ({places}) are planned off the grid. Is there a grid?<remedy> If there is, give <flag>--existing</flag> with <flag>--extend</flag>, or <flag>--grid-distance</flag>.</remedy>",
    fr: "Aucun réseau existant n’a été fourni : même les villes ({places}) sont donc prévues hors réseau. Existe-t-il un réseau ?<remedy> Si oui, donnez <flag>--existing</flag> avec <flag>--extend</flag>, ou <flag>--grid-distance</flag>.</remedy>",
  },

  "assumed.eachPoint": { en: "With no demand column, each point", fr: "Faute de colonne de demande, chaque point" },
  "assumed.eachBuilding": {
    en: "The points lie as close as buildings, and each",
    fr: "Les points sont aussi rapprochés que des bâtiments, et chacun",
  },
  "assumed.peoplePerPoint": {
    setting: "demand",
    en: "{reason} is taken as {peoplePerPoint, number} people (give <flag>--demand</flag>, or set <field>peoplePerPoint</field>).",
    fr: "{reason} compte pour {peoplePerPoint, number} personnes (donnez <flag>--demand</flag>, ou réglez <field>peoplePerPoint</field>).",
  },
  "assumed.cells": {
    setting: "cell",
    en: "Places were moved to the centres of {cell, number} km cells, and lines within a cell are not paid for. Leave out <flag>--cell</flag> to plan them where they are.",
    fr: "Les localités ont été ramenées au centre de mailles de {cell, number} km, et les lignes à l’intérieur d’une maille ne sont pas comptées. Retirez <flag>--cell</flag> pour les planifier là où elles sont.",
  },
  "assumed.density": {
    setting: "area",
    en: "{peoplePerKm2, number} people a km² where a place has no area<cli> (<flag>--area</flag>)</cli>",
    fr: "{peoplePerKm2, number} habitants par km² là où la superficie manque<cli> (<flag>--area</flag>)</cli>",
  },
  "assumed.sunshine": {
    setting: "sunshine",
    en: "sunshine of {sunshine, number} kWh/m² a year<cli> (<flag>--sunshine</flag>)</cli>",
    fr: "un ensoleillement de {sunshine, number} kWh/m² par an<cli> (<flag>--sunshine</flag>)</cli>",
  },
  "assumed.list": { en: "Assumed: {assumed}.", fr: "On suppose {assumed}." },
  "assumed.gridDistanceOnly": {
    en: "Only the distance to the existing grid is known, so a line to it has its length, but is not drawn.",
    fr: "Seule la distance au réseau existant est connue : les lignes qui le rejoignent ont leur longueur, mais ne sont pas dessinées.",
  },
  "assumed.randomCosts": {
    en: "Production costs are random (uniform from 0 to 1, seed {seed}), as in the paper.",
    fr: "Les coûts de production sont aléatoires (uniformes de 0 à 1, graine {seed}), comme dans l’article.",
  },
  "assumed.notReal": {
    en: "{subject} are {label} data, not real.",
    fr: "{subject} sont des données fictives ({label}).",
  },
  "assumed.demandPoints": { en: "The demand points", fr: "Les points de demande" },
  "assumed.existingLines": { en: "The existing lines", fr: "Les lignes existantes" },
  "assumed.sources": { en: "The sources", fr: "Les sources" },
  "assumed.capacityUnit": {
    en: "{name}: {capacity} is taken to be in the units of the demand, and is not converted. If they differ, convert the column, or rename it to have no limit.",
    fr: "{name} : {capacity} est supposée être dans l’unité de la demande, et n’est pas convertie. Si l’unité diffère, convertissez la colonne, ou renommez-la pour n’avoir aucune limite.",
  },
  "assumed.earlierRandomCosts": {
    en: "Production costs are random: they come from an earlier plan.",
    fr: "Les coûts de production sont aléatoires : ils viennent d’un plan antérieur.",
  },

  "holds.placeAt": { en: "the one at {x} {y}", fr: "celle située en {x} {y}" },
  "holds.places": {
    en: "{places, plural, one {# place} other {# places}} ({names})",
    fr: "{places, plural, one {# localité} other {# localités}} ({names})",
  },
  "holds.offTheGrid": {
    en: "A hold takes {places} off the grid, though the grid is there already. Take the hold away.",
    fr: "Une solution imposée retire du réseau {places} qu’il dessert déjà. Retirez-la.",
  },
  "holds.impossible": {
    setting: "extend",
    en: "No plan was found that gives {places} the supply that a hold asks for. The grid must be given with <flag>--extend</flag>, and be within reach of a line that holds its voltage. Otherwise take the hold away.",
    fr: "Aucun plan trouvé ne donne à {places} la solution imposée. Le réseau doit être donné avec <flag>--extend</flag>, et être à portée d’une ligne qui tient la tension. Sinon, retirez-la.",
  },

  "phases.money": { en: "{amount, number, compact} {currency}", fr: "{amount, number, compact} {currency}" },
  "phases.name": { en: "Phase {phase}", fr: "La phase {phase}" },
  "phases.alreadyMet": {
    en: "{name} builds nothing: its target of {target, number, percent} is already met, as {before, number, percent} have power before it. Give a higher one.",
    fr: "{name} ne construit rien : son objectif de {target, number, percent} est déjà atteint, puisque {before, number, percent} ont l’électricité avant elle. Donnez-en un plus élevé.",
  },
  "phases.outOfReach": {
    setting: "force",
    en: "{name} reaches {access, number, percent}, and its target of {target, number, percent} is out of reach: {isLeftOut, select, true {the places that <flag>--force</flag> leaves out keep the whole plan to {most, number, percent}. Lower the target} other {it has {means}. Raise that, or lower the target}}.",
    fr: "{name} atteint {access, number, percent}, et son objectif de {target, number, percent} est hors de portée : {isLeftOut, select, true {les localités écartées par <flag>--force</flag> limitent tout le plan à {most, number, percent}. Abaissez l’objectif} other {elle dispose de {means}. Augmentez ces moyens, ou abaissez l’objectif}}.",
  },
  "phases.nothingLeft": {
    en: "{name} has nothing left to build, as the plan is complete before it.",
    fr: "{name} n’a plus rien à construire : le plan est achevé avant elle.",
  },
  "phases.buysNothing": {
    en: "The budget of phase {phase} buys nothing: it has {budget}, and the cheapest step costs {cheapest}. Budgets are in whole {currency}, so write 50 million as 50M.",
    fr: "Le budget de la phase {phase} n’achète rien : il est de {budget}, et l’étape la moins chère coûte {cheapest}. Les budgets sont en {currency} entiers ; écrivez donc 50 millions ainsi : 50M.",
  },
  "phases.tooFewConnections": {
    en: "{name} builds nothing, as no place fits within its {connections, number, compact} connections. Raise <field>connectionsPerYear</field>.",
    fr: "{name} ne construit rien, car aucune localité ne tient dans ses {connections, number, compact} raccordements. Augmentez <field>connectionsPerYear</field>.",
  },
  "phases.bundled": {
    en: "Some places draw on two supplies, because one alone is too small. Both supplies are built in one phase. The bounds of the phases assume this.",
    fr: "Là où des localités dépendent de deux sources saturées, toutes deux sont construites dans la même phase, et les bornes en tiennent compte.",
  },
  "phases.unequalLists": {
    setting: "budget",
    en: "<flag>--budget</flag> has {phases, plural, one {# phase} other {# phases}} and <flag>--access</flag> {access}. Give one of them, or as many of each.",
    fr: "<flag>--budget</flag> a {phases, plural, one {# phase} other {# phases}} et <flag>--access</flag> en a {access}. Donnez l’un des deux, ou autant de chacun.",
  },
  "phases.otherCount": {
    setting: "budget",
    en: "The scenario has years for {phases, plural, one {# phase} other {# phases}}, and {isBudget, select, true {<flag>--budget</flag>} other {<flag>--access</flag>}} gives {flagged}. Give as many, or change the scenario.",
    fr: "Le scénario a des années pour {phases, plural, one {# phase} other {# phases}}, et {isBudget, select, true {<flag>--budget</flag>} other {<flag>--access</flag>}} en donne {flagged}. Donnez-en autant, ou modifiez le scénario.",
  },
  "phases.fallingTargets": {
    en: "Each target of access is the share of all people who have power after its phase, so none can be lower than the one before. Put them in rising order.",
    fr: "Chaque objectif d’accès est la part de toute la population desservie après sa phase ; aucun ne peut donc être inférieur au précédent. Mettez-les en ordre croissant.",
  },
  "phases.yearsOutOfOrder": {
    en: "The scenario's phases must each end in a later year than the one before, and than <field>growth.baseYear</field>. Correct their years.",
    fr: "Chaque phase du scénario doit finir après la précédente, et après <field>growth.baseYear</field>. Corrigez leurs années.",
  },
  "phases.paceNeedsYears": {
    en: "The scenario's <field>connectionsPerYear</field> needs to know how long each phase is. Give it phases, each with a year, and <field>growth.baseYear</field>.",
    fr: "Le champ <field>connectionsPerYear</field> du scénario demande la durée de chaque phase. Donnez des phases, chacune avec une année, ainsi que <field>growth.baseYear</field>.",
  },
  "phases.noGoal": {
    en: "Each of the scenario's phases needs a budget or an access, as it has no <field>connectionsPerYear</field>. Give one.",
    fr: "Chaque phase du scénario demande un budget ou un accès, faute de <field>connectionsPerYear</field>. Donnez-en un.",
  },
  "phases.connections": {
    en: "{connections, number, compact} connections",
    fr: "{connections, number, compact} raccordements",
  },

  "graph.tooManyEdges": {
    setting: "cell",
    en: "{cause} would make up to {edges, number} candidate edges, and the limit is {limit, number}. {remedy}, or a larger <flag>--cell</flag>.",
    fr: "{cause} donnerait jusqu’à {edges, number} lignes candidates, et la limite est de {limit, number}. {remedy}, ou une <flag>--cell</flag> plus grande.",
  },
  "graph.completeOn": {
    setting: "graph",
    en: "<flag>--graph</flag> complete on {count, number} nodes",
    fr: "<flag>--graph</flag> complete sur {count, number} nœuds",
  },
  "graph.useSparser": {
    setting: "graph",
    en: "Use <flag>--graph</flag> bridged or delaunay",
    fr: "Utilisez <flag>--graph</flag> bridged ou delaunay",
  },
  "graph.neighboursOn": {
    setting: "k",
    en: "<flag>--k</flag> {k} on {count, number} nodes",
    fr: "<flag>--k</flag> {k} sur {count, number} nœuds",
  },
  "graph.useFewerNeighbours": {
    setting: "k",
    en: "Use a smaller <flag>--k</flag>",
    fr: "Utilisez un <flag>--k</flag> plus petit",
  },
  "graph.mergedPlants": {
    setting: "sources",
    en: "In {nodes, plural, one {# node} other {# nodes}}, plants of different cost and limited capacity were merged at their average cost. To keep them apart, give them with <flag>--sources</flag>, or use <flag>--cell</flag> 0.",
    fr: "Dans {nodes, plural, one {# nœud} other {# nœuds}}, des centrales de coûts différents et de capacité limitée ont été fusionnées à leur coût moyen. Pour les distinguer, donnez-les avec <flag>--sources</flag>, ou utilisez <flag>--cell</flag> 0.",
  },
  "graph.tinyCell": {
    setting: "cell",
    en: "<flag>--cell</flag> is in km, and {cell} is under a metre. Use <flag>--cell</flag> 0 to keep the points as they are.",
    fr: "<flag>--cell</flag> est en km, et {cell} fait moins d’un mètre. Utilisez <flag>--cell</flag> 0 pour garder les points tels quels.",
  },

  "solver.useLocalSearch": {
    setting: "solver",
    en: "Leave out <flag>--solver</flag>: the default, local search, gives a plan with a proven gap in seconds.",
    fr: "Retirez <flag>--solver</flag> : la recherche locale, utilisée par défaut, donne en quelques secondes un plan avec un écart prouvé.",
  },
  "solver.exactOutOfReach": {
    setting: "solver",
    en: "<flag>--solver</flag> {solver} solves the fixed-charge model exactly, which is out of reach for {size} (it manages about {most}). {remedy}",
    fr: "<flag>--solver</flag> {solver} résout exactement le modèle à coûts fixes, ce qui est hors de portée pour {size} (il en traite environ {most}). {remedy}",
  },
  "solver.exactIsSlow": {
    en: "The exact fixed-charge model for {size} may take minutes. {remedy}",
    fr: "Le modèle exact à coûts fixes pour {size} peut prendre plusieurs minutes. {remedy}",
  },
  "solver.fixedChargeLimit": {
    setting: "cell",
    en: "The fixed-charge model is limited to {mostNodes, number} nodes and {mostEdges, number} candidate edges. Use a larger <flag>--cell</flag> or a sparser <flag>--graph</flag>, or the basic model.",
    fr: "Le modèle à coûts fixes est limité à {mostNodes, number} nœuds et {mostEdges, number} lignes candidates. Utilisez une <flag>--cell</flag> plus grande, un <flag>--graph</flag> moins dense, ou le modèle de base.",
  },
  "solver.size": {
    en: "{nodes, plural, one {# node} other {# nodes}} and {edges, plural, one {# candidate edge} other {# candidate edges}}",
    fr: "{nodes, plural, one {# nœud} other {# nœuds}} et {edges, plural, one {# ligne candidate} other {# lignes candidates}}",
  },
  "solver.outOfMemory": {
    setting: "solver",
    en: "<flag>--solver</flag> {solver} would run out of memory on {size}. <flag>--solver</flag> network finds the same optimum.",
    fr: "<flag>--solver</flag> {solver} manquerait de mémoire sur {size}. <flag>--solver</flag> network trouve le même optimum.",
  },
  "solver.glpkIsSlow": {
    setting: "solver",
    en: "GLPK may take about {minutes, plural, one {# minute} other {# minutes}} on {size}. <flag>--solver</flag> network finds the same optimum in seconds.",
    fr: "GLPK peut prendre environ {minutes, plural, one {# minute} other {# minutes}} sur {size}. <flag>--solver</flag> network trouve le même optimum en quelques secondes.",
  },
  "solver.fellBack": {
    en: "{solver} gave no provable optimum, which happens when costs or demands span many orders of magnitude. The network solver was used instead.",
    fr: "{solver} n’a pas donné d’optimum prouvable, ce qui arrive quand les coûts ou les demandes couvrent de nombreux ordres de grandeur. Le solveur de réseau a été utilisé à sa place.",
  },
  "solver.outOfTime": {
    setting: "timeLimit",
    en: "The time ran out before any plan was found. Raise <flag>--time-limit</flag>.",
    fr: "Le temps s’est écoulé avant tout plan. Augmentez <flag>--time-limit</flag>.",
  },
  "solver.dependentNodes": {
    setting: "solver",
    en: "With fixed costs, local search needs each node to be able to serve itself, and here some capacities are below their node's demand. <flag>--solver</flag> highs handles that up to about 130 nodes, and a scenario or the basic model at any size.",
    fr: "Avec des coûts fixes, la recherche locale exige que chaque nœud puisse s’alimenter lui-même, et certaines capacités sont ici inférieures à la demande de leur nœud. <flag>--solver</flag> highs traite ce cas jusqu’à environ 130 nœuds, et un scénario ou le modèle de base à toute taille.",
  },
  "solver.useDecomposition": {
    setting: "solver",
    en: "Leave out <flag>--solver</flag>: the default, decomposition, finds the same optimum far sooner.",
    fr: "Retirez <flag>--solver</flag> : la décomposition, utilisée par défaut, trouve le même optimum bien plus vite.",
  },
  "solver.fullProgramTooLarge": {
    setting: "solver",
    en: "<flag>--solver</flag> {solver} puts every outage in one linear program, which for {size} is too large (the limit is {most} of the two together). {remedy}",
    fr: "<flag>--solver</flag> {solver} met toutes les pannes dans un seul programme linéaire, trop grand pour {size} (la limite est de {most} pour les deux ensemble). {remedy}",
  },
  "solver.fullProgramIsSlow": {
    en: "The full linear program for {size} may take minutes. {remedy}",
    fr: "Le programme linéaire complet pour {size} peut prendre plusieurs minutes. {remedy}",
  },
  "solver.reliabilityLimit": {
    setting: "r",
    en: "<flag>--r</flag> is limited to {mostNodes, number} nodes and {mostEdges, number} candidate edges, and this has {size}. Use a larger <flag>--cell</flag> or a sparser <flag>--graph</flag>, or leave out <flag>--r</flag>.",
    fr: "<flag>--r</flag> est limité à {mostNodes, number} nœuds et {mostEdges, number} lignes candidates, et il y a ici {size}. Utilisez une <flag>--cell</flag> plus grande ou un <flag>--graph</flag> moins dense, ou retirez <flag>--r</flag>.",
  },
  "solver.reliabilityIsSlow": {
    setting: "gap",
    en: "Reliability on {size} may take many minutes. <flag>--gap</flag>, <flag>--time-limit</flag> or <stop>Ctrl-C</stop> end it sooner, with the best plan so far.",
    fr: "La fiabilité sur {size} peut prendre de longues minutes. <flag>--gap</flag>, <flag>--time-limit</flag> ou <stop>Ctrl-C</stop> y mettent fin plus tôt, avec le meilleur plan trouvé.",
  },
  "solver.interrupted": {
    en: "The solver was interrupted at a gap of {gap, number, percent}. The plan is valid, and the best found by then.",
    fr: "Le solveur a été interrompu à un écart de {gap, number, percent}. Le plan est valide, et c’est le meilleur trouvé jusque-là.",
  },
  "solver.openGap": {
    setting: "gap",
    en: "The solver stopped at a gap of {gap, number, percent}, short of <flag>--gap</flag> {target}. The plan is valid, and may be nearer the optimum than can be proven.",
    fr: "Le solveur s’est arrêté à un écart de {gap, number, percent}, sans atteindre <flag>--gap</flag> {target}. Le plan est valide, et peut être plus proche de l’optimum qu’on ne sait le prouver.",
  },

  "infeasible.otherGroups": {
    en: " In all, {groups} groups are short, by {total, number}.",
    fr: " En tout, {groups} groupes sont en déficit, de {total, number}.",
  },
  "infeasible.raiseOrJoin": {
    setting: "graph",
    en: "Raise the capacities there, or let lines join the groups with <flag>--graph</flag> bridged.",
    fr: "Augmentez-y les capacités, ou laissez des lignes relier les groupes avec <flag>--graph</flag> bridged.",
  },
  "infeasible.raise": {
    en: "Raise the capacities, or lower the demand.",
    fr: "Augmentez les capacités, ou réduisez la demande.",
  },
  "infeasible.shortfall": {
    en: "No plan can serve the demand. The group of {nodes, plural, one {# node} other {# nodes}} around {place} needs {demand, number} but can produce {capacity, number}: a shortfall of {shortfall, number}.{others} {remedy}",
    fr: "Aucun plan ne peut servir la demande. Le groupe de {nodes, plural, one {# nœud} other {# nœuds}} autour de {place} a besoin de {demand, number}, et ne peut produire que {capacity, number} : il manque {shortfall, number}.{others} {remedy}",
  },

  "voltage.kv": { en: "{kv, number} kV", fr: "{kv, number} kV" },
  "voltage.unpricedSubstations": {
    setting: "scenario",
    en: "The plan has {taps, plural, one {# tap} other {# taps}} on lines of {voltages}, each of which needs a substation, and the scenario prices none. Set <field>electrical.substationCost</field><cli>, or use <flag>--scenario</flag> typical</cli>.",
    fr: "Le plan a {taps, plural, one {# raccordement} other {# raccordements}} sur des lignes de {voltages}, dont chacun demande un poste source, et le scénario n’en chiffre aucun. Réglez <field>electrical.substationCost</field><cli>, ou utilisez <flag>--scenario</flag> typical</cli>.",
  },
  "voltage.unknown": {
    setting: "existingVoltage",
    en: "{file} gives no voltage for {isAll, select, true {its lines} other {{lines, plural, one {# line} other {# lines}}}}, so medium voltage of {voltageKv, number} kV is assumed, which can be tapped anywhere. If a column has it, give <flag>--existing-voltage</flag>.",
    fr: "{file} n’indique pas la tension de {isAll, select, true {ses lignes} other {{lines, plural, one {# ligne} other {# lignes}}}} : on suppose une moyenne tension de {voltageKv, number} kV, à laquelle on peut se raccorder partout. Si une colonne la donne, indiquez <flag>--existing-voltage</flag>.",
  },
  "voltage.dropInsideGrid": {
    en: "The drop inside the existing grid is not known: it is taken to hold {percent, number}% of its voltage under new feeders of up to {heaviestKw, number} kW.",
    fr: "La chute de tension dans le réseau existant est inconnue : on suppose qu’il garde {percent, number} % de sa tension avec de nouveaux départs allant jusqu’à {heaviestKw, number} kW.",
  },
  "voltage.manyCircuits": {
    en: "To hold the voltage, {km, number} km of new line have {circuits} or more circuits side by side. The heaviest line needs {most}. Such lines are seldom built. Set <field>electrical.maxCircuits</field> to 2, and give high-voltage lines a price<cli>, or use <flag>--scenario</flag> typical</cli>.",
    fr: "Pour tenir la tension, {km, number} km de lignes nouvelles comptent au moins {circuits} circuits côte à côte, et jusqu’à {most}. Cela se construit rarement. Réglez <field>electrical.maxCircuits</field> sur 2, et donnez un prix aux lignes haute tension<cli>, ou utilisez <flag>--scenario</flag> typical</cli>.",
  },
  "voltage.trunks": {
    en: "The high-voltage lines are a first layout, and the longest runs {longestKm, number} km. None has a spare route, and each needs a stability study. The proven gap holds for the candidate sites of substations.",
    fr: "Les lignes haute tension sont un premier tracé, dont la plus longue fait {longestKm, number} km. Aucune n’a de secours, et chacune demande une étude de stabilité. L’écart prouvé vaut pour les sites candidats des postes.",
  },
  "voltage.trunksFromUnknown": {
    en: "{trunks, plural, one {# high-voltage line starts} other {# high-voltage lines start}} from the grid at a point of unknown voltage, through a new substation. Check that the grid can deliver up to {heaviestKw, number} kW there.",
    fr: "{trunks, plural, one {# ligne haute tension part} other {# lignes haute tension partent}} du réseau en un point de tension inconnue, par un nouveau poste. Vérifiez que le réseau peut y fournir jusqu’à {heaviestKw, number} kW.",
  },
  "voltage.plainPrice": {
    setting: "scenario",
    en: "New lines that keep the {kv, number} kV of their tap have the general price of a high-voltage line. That may be far too little at this voltage.<remedy> Put your own price in <field>electrical.highVoltageCostPerKm</field>.</remedy>",
    fr: "Les lignes nouvelles qui gardent les {kv, number} kV de leur raccordement ont le prix général d’une ligne haute tension. C’est peut-être bien trop peu à cette tension.<remedy> Indiquez votre prix dans <field>electrical.highVoltageCostPerKm</field>.</remedy>",
  },
  "voltage.beyondSources": {
    en: "The grid would be cheaper for {places}, but the nearest source is full, or no line can carry the load. The plan gives another supply there. Check the capacities of the sources.",
    fr: "Le réseau serait moins cher pour {places}, mais la source la plus proche est saturée, ou aucune ligne ne peut porter la charge. Le plan y prévoit une autre alimentation. Vérifiez les capacités des sources.",
  },
  "voltage.beyondReach": {
    setting: "scenario",
    en: "No line that the scenario offers can carry the load of {places} from the grid, so the plan gives another supply there. If the demand is right, raise <field>electrical.maxCircuits</field>, or add a level to <field>electrical.highVoltageTypes</field>.",
    fr: "Aucune ligne du scénario ne peut porter depuis le réseau la charge de {places} : le plan y prévoit une autre desserte. Si la demande est juste, augmentez <field>electrical.maxCircuits</field>, ou ajoutez un niveau à <field>electrical.highVoltageTypes</field>.",
  },
  "voltage.noPlan": {
    setting: "scenario",
    en: "No plan was found that holds the voltage. Allow more circuits with <field>electrical.maxCircuits</field>, or a larger drop with <field>electrical.maxDrop</field>.",
    fr: "Aucun plan qui tienne la tension n’a été trouvé. Autorisez plus de circuits avec <field>electrical.maxCircuits</field>, ou une chute plus forte avec <field>electrical.maxDrop</field>.",
  },
  "voltage.collapses": { en: " On some feeders it collapses.", fr: " Sur certains départs, elle s’effondre." },
  "voltage.violated": {
    setting: "scenario",
    en: 'At peak load the voltage falls by more than {maxDrop, number}% in {places, plural, one {# place} other {# places}} with {people, number, compact} people, and {lines, plural, one {# line is} other {# lines are}} overloaded.{collapse} For a plan that holds, set <field>electrical.limits</field> to "enforce"<cli>, or use <flag>--scenario</flag> typical</cli>.',
    fr: 'À la pointe, la tension chute de plus de {maxDrop, number} % dans {places, plural, one {# localité} other {# localités}} totalisant {people, number, compact} personnes, et {lines, plural, one {# ligne est} other {# lignes sont}} en surcharge.{collapse} Pour un plan qui tienne, réglez <field>electrical.limits</field> sur "enforce"<cli>, ou utilisez <flag>--scenario</flag> typical</cli>.',
  },

  "stage.making": { en: "Making {file}", fr: "Création de {file}" },
  "stage.solvingBy": {
    en: "Solving<cli> ({isSearch, select, true {local search} other {{solver}}})</cli>",
    fr: "Calcul<cli> ({isSearch, select, true {recherche locale} other {{solver}}})</cli>",
  },
  "stage.comparing": { en: "Comparing with the existing grid", fr: "Comparaison avec le réseau existant" },
  "stage.reading": { en: "Reading {name}", fr: "Lecture de {name}" },
  "stage.placingNodes": { en: "Placing nodes", fr: "Placement des nœuds" },
  "stage.findingNeighbours": { en: "Finding neighbours", fr: "Recherche des voisins" },
  "stage.readingRaster": { en: "Reading {file}: {done}%", fr: "Lecture de {file} : {done} %" },
  "stage.routing": { en: "Routing lines: {done}%", fr: "Tracé des lignes : {done} %" },
  "stage.solving": { en: "Solving", fr: "Calcul" },
  "stage.verifying": { en: "Verifying", fr: "Vérification" },
  "stage.solvingReliability": { en: "Solving<cli> ({solver})</cli>", fr: "Calcul<cli> ({solver})</cli>" },

  "thinning.lines": {
    en: "the {lines, number} largest of {count, number} lines",
    fr: "les {lines, number} plus grandes lignes sur {count, number}",
  },
  "thinning.nodes": {
    en: "{nodes, number} of {count, number} nodes, plants and large ones first",
    fr: "{nodes, number} nœuds sur {count, number}, centrales et grands nœuds d’abord",
  },
  "thinning.points": {
    en: "a sample of {points, number} input points",
    fr: "un échantillon de {points, number} points d’entrée",
  },
  "thinning.existing": {
    en: "the {existingLines, number} longest existing lines",
    fr: "les {existingLines, number} plus longues lignes existantes",
  },
  "thinning.simplified": { en: "the existing lines simplified", fr: "les lignes existantes simplifiées" },
  "thinning.summary": {
    en: "Thinned map: it shows {cuts}. The GeoJSON layers and the figures are complete.",
    fr: "Carte allégée : elle montre {cuts}. Les couches GeoJSON et les chiffres sont complets.",
  },
  "solver.solvedAfresh": {
    en: "The kept plan no longer fits its files as they are read today, so it was planned again.",
    fr: "Le plan conservé ne correspond plus à ses fichiers tels qu’ils sont lus aujourd’hui : il a été recalculé.",
  },
  "land.tooManyCrossings": {
    setting: "roads",
    en: "The roads cross each other more than {crossings, number} times, which real roads do not. Check that the file holds roads, or keep only the main ones with <flag>--roads-where</flag>.",
    fr: "Les routes se croisent plus de {crossings, number} fois, ce que de vraies routes ne font pas. Vérifiez que le fichier contient des routes, ou gardez les principales avec <flag>--roads-where</flag>.",
  },
  "regions.spellings": {
    en: "These spellings are taken for one region each: {names}.",
    fr: "Ces graphies sont prises chacune pour une seule région : {names}.",
  },
  "regions.sharedNames": {
    en: "Several regions share each of these names, and are kept apart: {names}.",
    fr: "Plusieurs régions portent chacun de ces noms, et restent distinctes : {names}.",
  },
  "access.impliedRate": {
    setting: "accessNow",
    en: "If everyone within {servedNear, number} km of the grid has power, {percent, number}% of the people have it today. Is that right? Many who live under a grid are not connected.<remedy> If you know the true rate, give <flag>--access-now</flag>.</remedy>",
    fr: "Si tous ceux qui vivent à moins de {servedNear, number} km du réseau ont l’électricité, {percent, number} % des habitants l’ont aujourd’hui. Est-ce exact ? Beaucoup vivent sous le réseau sans y être raccordés.<remedy> Si vous connaissez le vrai taux, donnez <flag>--access-now</flag>.</remedy>",
  },
  "access.calibrated": {
    en: "Who has power today ({accessNow}) is estimated from each place's size and its distance to the grid.",
    fr: "La desserte actuelle ({accessNow}) est estimée d’après la taille de chaque localité et sa distance au réseau.",
  },
  "access.calibratedBySize": {
    en: "Who has power today ({accessNow}) is estimated from each place's size, as no grid was given. Those places are taken to be on the grid.",
    fr: "La desserte actuelle ({accessNow}) est estimée d’après la taille de chaque localité, faute de réseau fourni. Ces localités sont supposées raccordées.",
  },
  "access.beyondTheGrid": {
    setting: "accessNow",
    en: "<flag>--access-now</flag> gives power to {rate, number}% of the {group, select, urban {urban people} rural {rural people} other {people}}, but only {reached, number}% live within {km, number} km of the grid. Give a fuller map of the grid, or a larger <flag>--served-near</flag>.",
    fr: "<flag>--access-now</flag> donne l’électricité à {rate, number} % {group, select, urban {des urbains} rural {des ruraux} other {des habitants}}, mais seuls {reached, number} % vivent à moins de {km, number} km du réseau. Fournissez une carte plus complète du réseau, ou augmentez <flag>--served-near</flag>.",
  },
  "stage.applyingEdits": { en: "Applying the edits", fr: "Application des modifications" },
  "question.growth": {
    en: "Which year is the plan for? It counts the people in your file, with no growth.<remedy><cli> To plan for a later year, give <flag>--target-year</flag> 2030 <flag>--growth</flag> 2.5%. To keep today's people, give <flag>--growth</flag> 0.</cli></remedy>",
    fr: "Pour quelle année est ce plan ? Il compte la population de votre fichier, sans croissance.<remedy><cli> Pour une année ultérieure, donnez <flag>--target-year</flag> 2030 <flag>--growth</flag> 2.5%. Pour garder la population actuelle, donnez <flag>--growth</flag> 0.</cli></remedy>",
  },
  "question.serviceLevel": {
    en: "Is this the level of service that you want? A household gets {urban, number} kWh a year in a town, {large, number} in a large village and {small, number} in a small one. Small villages have {share, number, wholePercent} of the new connections.<remedy><cli> Give the three tiers, such as <flag>--tiers</flag> 4,3,2.</cli></remedy>",
    fr: "Est-ce le niveau de service voulu ? Un ménage reçoit {urban, number} kWh par an en ville, {large, number} dans un grand village et {small, number} dans un petit. Les petits villages ont {share, number, wholePercent} des nouveaux raccordements.<remedy><cli> Donnez les trois niveaux, par exemple <flag>--tiers</flag> 4,3,2.</cli></remedy>",
  },
  "question.abroad": {
    setting: "within",
    en: "{lines, plural, one {# new line runs} other {# new lines run}} through {countries} for about {km, number} km. May lines leave {home}?<remedy> If not, give <flag>--within</flag> {code}.</remedy>",
    fr: "{lines, plural, one {# ligne nouvelle traverse} other {# lignes nouvelles traversent}} un autre pays ({countries}) sur environ {km, number} km. Les lignes peuvent-elles quitter le pays ({home}) ?<remedy> Sinon, donnez <flag>--within</flag> {code}.</remedy>",
  },
  "word.country": { en: "{en}", fr: "{fr}" },
  "assumed.noTiers": {
    en: "Every new household uses {kWh, number} kWh a year, as the scenario states. The tiers are not used.",
    fr: "Chaque nouveau ménage consomme {kWh, number} kWh par an, comme le dit le scénario. Les niveaux de service ne sont pas utilisés.",
  },
  "conflict.sensitivityNeedsScenario": {
    en: "<flag>--sensitivity</flag> varies prices, so it needs <flag>--scenario</flag>. For the paper's models, use a sweep.",
    fr: "<flag>--sensitivity</flag> fait varier des prix, et demande donc <flag>--scenario</flag>. Pour les modèles de l’article, utilisez un balayage.",
  },
  "conflict.projectsNeedScenario": {
    en: "Only a plan in money has projects. Give <flag>--scenario</flag>.",
    fr: "Seul un plan en monnaie a des projets. Donnez <flag>--scenario</flag>.",
  },
  "stage.sensitivity": { en: "Trying other assumptions, case {number}", fr: "Essai d’autres hypothèses, cas {number}" },
} satisfies Catalogue;

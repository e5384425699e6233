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
  "buildings.haveEquipment": {
    setting: "where",
    en: "{table}: the values {values} in column {column} look like parts of a network, but those rows are counted as buildings.<remedy> To leave them out, <cli>add {flags}</cli>.</remedy>",
    fr: "{table} : les valeurs {values} de la colonne {column} semblent désigner des éléments d’un réseau, mais ces lignes sont comptées comme des bâtiments.<remedy> Pour les écarter, <cli>ajoutez {flags}</cli>.</remedy>",
  },
  "buildings.uses": {
    setting: "use",
    en: "{table}: by {column}, the buildings are {household, plural, one {# home} other {# homes}}, {school, plural, one {# school} other {# schools}}, {clinic, plural, one {# clinic} other {# clinics}} and {business, plural, one {# business} other {# businesses}}. A value that names no use counts as a home.",
    fr: "{table} : d’après {column}, les bâtiments sont {household, plural, one {# logement} other {# logements}}, {school, plural, one {# école} other {# écoles}}, {clinic, plural, one {# centre de santé} other {# centres de santé}} et {business, plural, one {# commerce} other {# commerces}}. Une valeur qui ne désigne aucun usage compte comme un logement.",
  },
  "idle.use": {
    setting: "use",
    en: "<flag>--use</flag> has no effect. It is for a file of buildings, under a scenario that lays out poles.",
    fr: "<flag>--use</flag> est sans effet. Ce réglage sert à un fichier de bâtiments, avec un scénario qui place des poteaux.",
  },
  "columnUse.use": { en: "use of a building", fr: "usage du bâtiment" },
  "asset.pole": { en: "Poles inside settlements", fr: "Poteaux dans les localités" },
  "asset.serviceDrop": { en: "Service drops", fr: "Câbles de branchement" },
  "asset.withCable": { en: "{asset}, {conductor}", fr: "{asset}, {conductor}" },
  "stage.layingOut": {
    en: "Laying out poles{percent, plural, =0 {} other {, #% done}}",
    fr: "Implantation des poteaux{percent, plural, =0 {} other {, # % faits}}",
  },
  "stage.sizingPlant": { en: "Sizing the plant", fr: "Dimensionnement de la centrale" },
  "village.estimated": {
    en: "The network inside each settlement is a quick estimate from its own buildings.",
    fr: "Le réseau de chaque localité est une estimation rapide faite à partir de ses bâtiments.",
  },
  "village.badPlantAt": {
    setting: "plantAt",
    en: "<flag>--plant-at</flag> takes a longitude and a latitude in degrees, such as 6.3251,8.4902. {given} is not that.",
    fr: "<flag>--plant-at</flag> attend une longitude et une latitude en degrés, comme 6.3251,8.4902. {given} ne convient pas.",
  },
  "village.plantTooFar": {
    setting: "plantAt",
    en: "The plant's site is {km, number, rounded} km from the nearest building. Give the longitude first, and choose a site within {mostKm, number} km.",
    fr: "Le site de la centrale est à {km, number, rounded} km du bâtiment le plus proche. Donnez la longitude en premier, et choisissez un site à moins de {mostKm, number} km.",
  },
  "village.plantAtNeedsOne": {
    setting: "plantAt",
    en: "<flag>--plant-at</flag> is for one village, and these buildings form {settlements, number} settlements. Select one village with <flag>--where</flag>.",
    fr: "<flag>--plant-at</flag> sert à un seul village, et ces bâtiments forment {settlements, number} localités. Sélectionnez un village avec <flag>--where</flag>.",
  },
  "village.onPlane": {
    setting: "crs",
    en: "A layout needs positions on the Earth. Give the file's coordinate system with <flag>--crs</flag>.",
    fr: "Une implantation demande des positions sur la Terre. Indiquez le système de coordonnées du fichier avec <flag>--crs</flag>.",
  },
  "village.notBuildings": {
    en: "{file} holds settlements or pixels, and not single buildings. Give one point or footprint for each building.<cli> To plan a region, use gridspan electrify.</cli>",
    fr: "{file} contient des localités ou des pixels, et non des bâtiments. Donnez un point ou une emprise par bâtiment.<cli> Pour planifier une région, utilisez gridspan electrify.</cli>",
  },
  "village.noDemand": {
    setting: "demand",
    en: "No building in {file} has any demand. Choose another column with <flag>--demand</flag>.",
    fr: "Aucun bâtiment de {file} n’a de demande. Choisissez une autre colonne avec <flag>--demand</flag>.",
  },
  "village.needsBuildingsOrLoad": {
    en: "Give a file of buildings. To size a plant alone, give <flag>--load</flag> and <flag>--weather</flag>.",
    fr: "Donnez un fichier de bâtiments. Pour dimensionner une centrale seule, donnez <flag>--load</flag> et <flag>--weather</flag>.",
  },
  "village.loadNeedsWeather": {
    setting: "weather",
    en: "A load has no position, so its plant needs a weather file. Add <flag>--weather</flag>, or give the village's buildings.",
    fr: "Une charge n’a pas de position : sa centrale a donc besoin d’un fichier météo. Ajoutez <flag>--weather</flag>, ou donnez les bâtiments du village.",
  },
  "village.oneWeather": {
    setting: "weather",
    en: "A plant without buildings has no position, so it cannot choose among weather files. Give one <flag>--weather</flag> file.",
    fr: "Une centrale sans bâtiments n’a pas de position et ne peut pas choisir entre des fichiers météo. Donnez un seul fichier <flag>--weather</flag>.",
  },
  "village.needsBuildings": {
    en: "<flag>{flag}</flag> needs a file of buildings. Give one, or leave <flag>{flag}</flag> out.",
    fr: "<flag>{flag}</flag> demande un fichier de bâtiments. Donnez-en un, ou retirez <flag>{flag}</flag>.",
  },
  "village.addedPrices": {
    en: "The scenario has no prices for {isPlant, select, true {the parts of a plant} other {poles and cables}}, so gridspan's detailed prices are used for them.",
    fr: "Le scénario n’a pas de prix pour {isPlant, select, true {les éléments d’une centrale} other {les poteaux et les câbles}} : les prix détaillés de gridspan sont donc utilisés.",
  },
  "village.assumedUse": {
    en: "{isOneEach, select, true {Each home is assumed to have one household. } other {}}A household is assumed to use {kWh, number, rounded} kWh a year on average.",
    fr: "{isOneEach, select, true {Chaque logement est supposé abriter un ménage. } other {}}Un ménage est supposé consommer {kWh, number, rounded} kWh par an en moyenne.",
  },
  "village.ownLoad": {
    en: "The plant is sized for the whole load in {file}. For the cables, the buildings share that load.",
    fr: "La centrale est dimensionnée pour toute la charge de {file}. Pour les câbles, les bâtiments se partagent cette charge.",
  },
  "village.several": {
    setting: "cluster",
    en: "The buildings form {settlements, number} settlements, which are at least {metres, number} m apart or are parts of a large town. Each is designed by itself, with no line between them.<cli> To compare with the grid, use gridspan electrify.</cli>",
    fr: "Les bâtiments forment {settlements, number} localités, distantes d’au moins {metres, number} m ou issues d’une grande ville. Chacune est conçue à part, sans ligne entre elles.<cli> Pour comparer avec le réseau, utilisez gridspan electrify.</cli>",
  },
  "village.cutOff": {
    setting: "avoid",
    en: "No line can reach {buildings, plural, one {# building, which gets a home system} other {# buildings, which get home systems}}. An avoided area or other buildings are in the way.",
    fr: "Aucune ligne ne peut atteindre {buildings, plural, one {# bâtiment, qui reçoit un système individuel} other {# bâtiments, qui reçoivent des systèmes individuels}}. Une zone à éviter ou d’autres bâtiments font obstacle.",
  },
  "village.nothingPays": {
    setting: "connectAll",
    en: "At these prices, home systems are cheaper than any network.<remedy> To design a network anyway, use <flag>--connect-all</flag>.</remedy>",
    fr: "À ces prix, les systèmes individuels coûtent moins cher que tout réseau.<remedy> Pour concevoir un réseau malgré tout, utilisez <flag>--connect-all</flag>.</remedy>",
  },
  "village.noRoads": {
    en: "No roads were given, so the lines cross open ground. Survey the route before building.",
    fr: "Aucune route n’a été fournie : les lignes passent donc à travers champs. Relevez le tracé avant les travaux.",
  },
  "village.noSuchPlace": {
    setting: "design",
    en: 'The plan has no place {given} to lay out. Give <flag>--design</flag> a name or a node id of nodes.geojson, "mini-grids" or "all".',
    fr: "Le plan n’a pas de localité {given} à implanter. Donnez à <flag>--design</flag> un nom ou un numéro de nodes.geojson, « mini-grids » ou « all ».",
  },
  "village.planHasNoBuildings": {
    setting: "design",
    en: "<flag>--design</flag> needs a file of buildings, no cells, and a scenario that lays out poles. Use <flag>--scenario</flag> detailed.",
    fr: "<flag>--design</flag> demande un fichier de bâtiments, sans mailles, et un scénario qui place des poteaux. Utilisez <flag>--scenario</flag> detailed.",
  },
  "village.hasHomeSystemsInPlan": {
    en: "The plan gives home systems to a settlement that is shown here. Its layout is the mini-grid that it would need.",
    fr: "Le plan donne des systèmes individuels à une localité montrée ici. Son implantation est le mini-réseau qu’il lui faudrait.",
  },
  "village.hasPowerInPlan": {
    en: "Some of these buildings have power today. The layout shows a whole new network, as the present one is not known.",
    fr: "Certains de ces bâtiments ont déjà l’électricité. L’implantation montre un réseau entièrement neuf, car le réseau actuel n’est pas connu.",
  },
  "village.ownSupply": {
    en: "Each settlement is shown with its own transformer or plant. The plan's lines between settlements are not counted here.",
    fr: "Chaque localité est montrée avec son propre transformateur ou sa propre centrale. Les lignes du plan entre localités ne sont pas comptées ici.",
  },
  "village.withoutDrops": {
    en: "The map leaves out service drops and footprints. The layers have every drop.",
    fr: "La carte omet les branchements et les emprises. Les couches contiennent tous les branchements.",
  },
  "village.rules": {
    en: "No span is over {span, number} m, and no service drop is over {drop, number} m. A pole has at most {connections, number} connections. At the peak, no building's voltage drops by more than {voltageDrop, number, wholePercent}.",
    fr: "Aucune portée ne dépasse {span, number} m, et aucun branchement {drop, number} m. Un poteau a au plus {connections, number} raccordements. À la pointe, la tension d’aucun bâtiment ne chute de plus de {voltageDrop, number, wholePercent}.",
  },
  "village.phases": {
    en: "Lines have three phases at {volts, number} V. Each building has one phase, and the crew must spread the buildings evenly over the three. The cables allow for peaks that do not coincide, and for the fullest phase.",
    fr: "Les lignes sont triphasées à {volts, number} V. Chaque bâtiment a une phase, et l’équipe doit répartir les bâtiments également sur les trois. Les câbles tiennent compte du foisonnement et de la phase la plus chargée.",
  },
  "village.gap": {
    en: "No layout on the candidate poles can connect the same buildings for more than {gap, number, percent} less.",
    fr: "Aucune implantation sur les poteaux candidats ne peut raccorder les mêmes bâtiments en économisant plus de {gap, number, percent}.",
  },
  "village.title": { en: "Village network: {name}", fr: "Réseau du village : {name}" },
  "village.plantTitle": { en: "Mini-grid plant: {name}", fr: "Centrale de mini-réseau : {name}" },
  "village.mapTitle": { en: "Poles and wires", fr: "Poteaux et câbles" },
  "village.network": { en: "Network", fr: "Réseau" },
  "village.plants": {
    en: "{count, plural, one {Plant} other {# plants together}}",
    fr: "{count, plural, one {Centrale} other {# centrales au total}}",
  },
  "village.largestPlant": {
    en: "The charts are those of the largest plant.",
    fr: "Les graphiques sont ceux de la plus grande centrale.",
  },
  "village.largestSettlements": { en: "The largest settlements", fr: "Les plus grandes localités" },
  "village.notes": { en: "Rules and assumptions", fr: "Règles et hypothèses" },
  "village.pole": { en: "Pole", fr: "Poteau" },
  "village.poles": { en: "Poles", fr: "Poteaux" },
  "village.plant": { en: "Plant", fr: "Centrale" },
  "village.transformer": { en: "Transformer", fr: "Transformateur" },
  "village.wire": { en: "Wire", fr: "Câble" },
  "village.wires": { en: "Wires", fr: "Câbles" },
  "village.building": { en: "Building", fr: "Bâtiment" },
  "village.buildings": { en: "Buildings", fr: "Bâtiments" },
  "village.settlement": { en: "Settlement", fr: "Localité" },
  "village.equipment": { en: "Equipment", fr: "Équipement" },
  "village.poleType": { en: "Type of pole", fr: "Type de poteau" },
  "village.previousPole": { en: "Previous pole", fr: "Poteau précédent" },
  "village.spanMetres": { en: "Span from it (m)", fr: "Portée depuis celui-ci (m)" },
  "village.cable": { en: "Cable", fr: "Type de câble" },
  "village.connections": { en: "Connections", fr: "Raccordements" },
  "village.fromPole": { en: "From pole", fr: "Du poteau" },
  "village.toPoleOrBuilding": { en: "To pole or building", fr: "Au poteau ou au bâtiment" },
  "village.use": { en: "Use", fr: "Usage" },
  "village.mediumVoltage": { en: "Medium voltage", fr: "Moyenne tension" },
  "village.serviceDrop": { en: "Service drop", fr: "Branchement" },
  "village.homeSystem": { en: "Home system", fr: "Système individuel" },
  "village.homeSystems": { en: "Home systems", fr: "Systèmes individuels" },
  "village.avoided": { en: "Avoided area", fr: "Zone à éviter" },
  "village.road": { en: "Road", fr: "Route" },
  "village.perConnection": { en: "For each connection ({currency})", fr: "Par raccordement ({currency})" },
  "village.connectedBuildings": { en: "Connected buildings", fr: "Bâtiments raccordés" },
  "village.lowVoltageKm": { en: "Low-voltage line (km)", fr: "Ligne basse tension (km)" },
  "village.mediumVoltageKm": { en: "Medium-voltage line (km)", fr: "Ligne moyenne tension (km)" },
  "village.dropKm": { en: "Service drops (km)", fr: "Branchements (km)" },
  "village.largestDrop": { en: "Largest voltage drop", fr: "Plus forte chute de tension" },
  "village.layoutCost": {
    en: "Poles, lines and drops ({currency})",
    fr: "Poteaux, lignes et branchements ({currency})",
  },
  "village.withoutHomeSystems": {
    en: "Investment without home systems ({currency})",
    fr: "Investissement hors systèmes individuels ({currency})",
  },
} satisfies Catalogue;

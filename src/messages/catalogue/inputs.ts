// What the places, lines and land in the files mean. The French is model-translated.

import type { Catalogue } from "../entry.ts";

export const INPUTS_MESSAGES = {
  "places.noNames": {
    setting: "names",
    en: '{table} has no column of names, which <flag>--names</flag> needs. {columns} Call one of them "name".',
    fr: '{table} n’a pas de colonne de noms, dont <flag>--names</flag> a besoin. {columns} Nommez l’une d’elles "name".',
  },
  "places.severalDemands": {
    setting: "demand",
    en: "{table} has several columns that could be its demand: {candidates}. Which is it?<remedy> Give one to <flag>--demand</flag>.</remedy>",
    fr: "{table} a plusieurs colonnes qui pourraient être sa demande : {candidates}. Laquelle est-ce ?<remedy> Donnez-en une à <flag>--demand</flag>.</remedy>",
  },
  "places.noPositions": {
    setting: "x",
    en: "{table} has no {lacksHeader, select, true {header row, and so no } other {}}longitude and latitude columns. {columns} {hasFlags, select, true {Name them with <flag>--x</flag> and <flag>--y</flag>, or add} other {Add}} a header row such as lon,lat.",
    fr: "{table} n’a pas {lacksHeader, select, true {de ligne d’en-tête, et donc pas } other {}}de colonnes de longitude et de latitude reconnues. {columns} {hasFlags, select, true {Désignez-les avec <flag>--x</flag> et <flag>--y</flag>, ou ajoutez} other {Ajoutez}} un en-tête tel que lon,lat.",
  },
  "places.mostlyBlank": {
    setting: "demand",
    en: "{table}: the column {column} is 0 or blank in {empty, number, percent} of the {rowNoun}s, so it is not used.<remedy> To use it all the same, give <flag>--demand</flag> {argument}.</remedy>",
    fr: "{table} : la colonne {column} est nulle ou vide dans {empty, number, percent} des cas, et n’est donc pas utilisée.<remedy> Pour l’utiliser malgré tout, donnez <flag>--demand</flag> {argument}.</remedy>",
  },
  "places.alsoColumn": { en: "{column} as its {unit}", fr: "{column} comme son nombre de {unit}" },
  "places.demandGuessed": {
    setting: "demand",
    en: "{table}: {taken}. For another column, give <flag>--demand</flag>.",
    fr: "{table} : {taken}. Pour une autre colonne, donnez <flag>--demand</flag>.",
  },
  "places.eachCountsOne": { en: "each point counts 1", fr: "chaque point compte pour 1" },
  "places.noCost": { en: "it sets no cost", fr: "elle ne fixe aucun coût" },
  "places.noLimit": { en: "production is unlimited", fr: "la production est illimitée" },
  "places.populationUnused": {
    setting: "demand",
    en: "{table}: each point counts 1, and the column {column} is not used.<remedy> To use it, give <flag>--demand</flag> {argument}.</remedy>",
    fr: "{table} : chaque point compte pour 1, et la colonne {column} n’est pas utilisée.<remedy> Pour l’utiliser, donnez <flag>--demand</flag> {argument}.</remedy>",
  },
  "places.blankCapacity": {
    en: "{table}: {capacity} is blank or infinite in {rows}, where production is then unlimited. Write 0 where there can be none.",
    fr: "{table} : {capacity} est vide ou infinie dans {rows}, où la production est donc illimitée. Écrivez 0 là où il ne peut y en avoir.",
  },
  "places.tooMany": {
    en: "{table} has more than {points, number} points, the limit. Select some with <flag>{flag}</flag>, or split the file.",
    fr: "{table} dépasse la limite de {points, number} points. Choisissez-en avec <flag>{flag}</flag>, ou scindez le fichier.",
  },
  "places.linesAreExisting": {
    setting: "existing",
    en: "Lines belong after <flag>--existing</flag>.",
    fr: "Les lignes se donnent avec <flag>--existing</flag>.",
  },
  "places.giveOnePoint": {
    en: "Give a file with at least one point.",
    fr: "Donnez un fichier contenant au moins un point.",
  },
  "places.none": {
    en: "{table} has no points to use{found}. {remedy}",
    fr: "{table} ne contient aucun point utilisable{found}. {remedy}",
  },
  "places.radioCells": {
    en: "{table}: its rows are radio cells at averaged positions, not masts, and one mast has several. Rows at one position count once, so {cells, plural, one {# radio cell} other {# radio cells}} make {points, plural, one {# point} other {# points}}.",
    fr: "{table} : ses lignes sont des cellules radio à des positions moyennes, et non des pylônes, qui en portent plusieurs. Les lignes d’une même position comptent une fois : {cells, plural, one {# cellule radio} other {# cellules radio}} donnent donc {points, plural, one {# point} other {# points}}.",
  },
  "places.columnUnused": {
    en: "{table}: the column {column} is not used, so {without}.<remedy> To use it, give <flag>{flag}</flag> {argument}.</remedy>",
    fr: "{table} : la colonne {column} n’est pas utilisée, donc {without}.<remedy> Pour l’utiliser, donnez <flag>{flag}</flag> {argument}.</remedy>",
  },
  "places.strayAt": {
    en: "{rowNoun} {row} at {x, number}, {y, number}",
    fr: "{rowNoun} {row} en {x, number} ; {y, number}",
  },
  "places.strays": {
    setting: "w",
    en: "{table} has {points, plural, one {# stray point} other {# stray points}} far from all others ({places}). Check their positions. A stray point makes the area larger, and that changes the meaning of <flag>--w</flag>.",
    fr: "{table} a {points, plural, one {# point isolé} other {# points isolés}}, loin de tous les autres ({places}). Vérifiez leur position : ils agrandissent la zone, et changent le sens de <flag>--w</flag>.",
  },
  "places.namesTooFar": {
    en: "No point of {file} lies within {reachKm} km of a place, so it names none.",
    fr: "Aucun point de {file} n’est à moins de {reachKm} km d’une localité ; il n’en nomme donc aucune.",
  },
  "places.unknownUnit": {
    en: "{file}: what does {column} count? gridspan plans in people, households, or kWh a year. Convert the column, or state <field>kWhPerUnit</field> or <field>demandUnit</field> in the scenario.",
    fr: "{file} : que compte {column} ? gridspan planifie en personnes, en ménages ou en kWh par an. Convertissez la colonne, ou indiquez <field>kWhPerUnit</field> ou <field>demandUnit</field> dans le scénario.",
  },
  "places.unitOverruled": {
    en: "{file}: {column} counts {demandUnit}, as the scenario says, though its name suggests {unit}.",
    fr: "{file} : {column} compte des {demandUnit}, comme le dit le scénario, bien que son nom suggère des {unit}.",
  },
  "places.unitByName": {
    en: "{file}: by its name, {column} counts {isEnergy, select, true {kWh a year} other {{demandUnit}}}. If not, state <field>demandUnit</field> in the scenario.",
    fr: "{file} : d’après son nom, la colonne {column} compte des {isEnergy, select, true {kWh par an} other {{demandUnit}}}. Sinon, indiquez <field>demandUnit</field> dans le scénario.",
  },
  "places.takenAs": {
    en: "{column} is taken as each place's {unit}",
    fr: "la colonne {column} est prise comme demande de chaque localité ({unit})",
  },

  "attribute.badSupply": {
    setting: "force",
    en: "{cell} in column {name} is no supply for <flag>--force</flag>. Write grid, mini-grid, stand-alone or none, or leave it blank.",
    fr: "{cell}, dans la colonne {name}, n’est pas une solution pour <flag>--force</flag>. Écrivez grid, mini-grid, stand-alone ou none, ou laissez vide.",
  },
  "attribute.notNumberOrYes": {
    setting: "unit",
    en: "{cell} in column {name} is neither a number nor yes or no. Write one of those.<remedy> Or say which words count, as in <flag>--unit</flag> {argument}.</remedy>",
    fr: "{cell} dans la colonne {name} n’est ni un nombre, ni oui ou non. Écrivez l’un d’eux.<remedy> Ou indiquez les mots qui comptent, comme dans <flag>--unit</flag> {argument}.</remedy>",
  },
  "attribute.refused": {
    en: "{table}: the column {column} for <flag>{flag}</flag> {problem}",
    fr: "{table} : la colonne {column} pour <flag>{flag}</flag> {problem}",
  },
  "attribute.badSunshine": {
    setting: "sunshine",
    en: "holds {odd, number}, which is no sunshine in kWh on a m² in a year or a day. Convert it, or give <flag>--sunshine</flag> none.",
    fr: "contient {odd, number}, ce qui n’est pas un ensoleillement en kWh/m² par an ou par jour. Convertissez-la, ou donnez <flag>--sunshine</flag> none.",
  },
  "attribute.badTier": {
    en: "must hold tiers from 1 to 5, or blanks.",
    fr: "doit contenir des niveaux de 1 à 5, ou des cases vides.",
  },

  "onsset.byElecStart": { en: "where ElecStart is 1", fr: "là où ElecStart vaut 1" },
  "onsset.bySize": {
    en: "in places of over {people} people{near}",
    fr: "dans les localités de plus de {people} habitants{near}",
  },
  "onsset.served": { en: "who has power", fr: "la desserte" },
  "onsset.gridDistance": { en: "km to the grid", fr: "la distance au réseau" },
  "onsset.urban": { en: "urban or rural", fr: "le caractère urbain ou rural" },
  "onsset.area": { en: "the size of each place", fr: "la taille de chaque localité" },
  "onsset.extraDemand": { en: "other demand", fr: "les autres demandes" },
  "onsset.fromColumn": { en: "{what} from {column}", fr: "{what} d’après {column}" },
  "onsset.recognised": {
    en: "{table} was read as an OnSSET file: {columns}.",
    fr: "{table} a été lu comme un fichier OnSSET : {columns}.",
  },
  "onsset.people": { en: "people", fr: "la population" },
  "onsset.extent": { en: "area", fr: "la superficie" },
  "onsset.sunshine": { en: "sunshine", fr: "l’ensoleillement" },
  "onsset.nearGrid": { en: " with {column} up to {km} km", fr: " dont {column} ne dépasse pas {km} km" },

  "lines.planned": {
    en: "{table}: {km, number} km in {lines, plural, one {# line} other {# lines}} are marked as planned or not in service, or as direct current or a railway ({marks}). They supply nothing unless you give <flag>--supply-all</flag>. They are still drawn, and the plan is compared with them.<remedy> To leave them out, give {filters}.</remedy>",
    fr: "{table} : {km, number} km sur {lines, plural, one {# ligne} other {# lignes}} sont indiqués comme prévus, hors service, à courant continu ou ferroviaires ({marks}). Ils n’alimentent rien sans <flag>--supply-all</flag>, mais sont dessinés et comparés.<remedy> Pour les écarter, donnez {filters}.</remedy>",
  },
  "lines.noGeometry": {
    en: '{table} has no lines. {columns} A table of lines needs a column "WKT" with LINESTRING values.',
    fr: '{table} ne contient aucune ligne. {columns} Un tableau de lignes demande une colonne "WKT" de valeurs LINESTRING.',
  },
  "lines.tooManyVertices": {
    en: "{table} has more than {gridVertices, number} vertices, the limit. Simplify the lines, or cut them to your region.",
    fr: "{table} dépasse la limite de {gridVertices, number} sommets. Simplifiez les lignes, ou limitez-les à votre région.",
  },
  "lines.none": {
    en: "{table} has no lines{found}. Give <flag>{flag}</flag> a file of LineStrings.",
    fr: "{table} ne contient aucune ligne{found}. Donnez à <flag>{flag}</flag> un fichier de LineStrings.",
  },
  "lines.vertexAtOrigin": {
    en: "{table}: left out a vertex at 0,0, far from the rest of its line ({rowNoun} {rows}).",
    fr: "{table} : un sommet en 0,0, éloigné du reste de sa ligne, a été écarté ({rowNoun} {rows}).",
  },
  "lines.otherKinds": {
    en: "{table} has a column {column}, and all its lines count as power lines.<remedy> To choose, give <flag>{flag}</flag> power=line <flag>{flag}</flag> power=minor_line.</remedy>",
    fr: "{table} a une colonne {column}, et toutes ses lignes comptent comme lignes électriques.<remedy> Pour choisir, donnez <flag>{flag}</flag> power=line <flag>{flag}</flag> power=minor_line.</remedy>",
  },

  "land.exportOneLayer": {
    en: "{cause} Export it as one layer that states its coordinate system.",
    fr: "{cause} Exportez-le en une seule couche qui indique son système de coordonnées.",
  },
  "land.noPolygons": {
    en: "{table} has no polygons, which <flag>{flag}</flag> needs. Buffer lines or points first.",
    fr: "{table} ne contient aucun polygone, alors que <flag>{flag}</flag> en demande. Créez d’abord une zone tampon autour des lignes ou des points.",
  },
  "land.notRaster": {
    en: "<flag>{flag}</flag> takes a raster, and {name} is {format}. Give a GeoTIFF.",
    fr: "<flag>{flag}</flag> prend un raster, et {name} est au format {format}. Donnez un GeoTIFF.",
  },
  "land.rasterTooLarge": {
    en: "{name} has {pixels, number} pixels, and <flag>{flag}</flag> takes {limit, number}. Clip it, or make it coarser.",
    fr: "{name} a {pixels, number} pixels, et <flag>{flag}</flag> en prend {limit, number}. Découpez-le, ou rendez-le moins fin.",
  },
  "land.noCandidates": {
    en: "{table} has neither lines nor the columns from and to. {columns}",
    fr: "{table} n’a ni lignes, ni colonnes from et to. {columns}",
  },
  "land.zeroHeight": {
    en: '{file}: a height of 0 is taken for "no data", as all others are above 50 m.',
    fr: "{file} : une altitude de 0 est prise pour une absence de donnée, car toutes les autres dépassent 50 m.",
  },
  "land.coversNone": {
    en: "{file} covers none of the places. Check that it is the right raster, and its coordinate system.",
    fr: "{file} ne couvre aucune localité. Vérifiez que c’est le bon raster, ainsi que son système de coordonnées.",
  },
  "land.coversSome": {
    en: "{file} does not cover {places, plural, one {# place} other {# places}}, where it adds nothing to the cost.",
    fr: "{file} ne couvre pas {places, plural, one {# localité} other {# localités}}, où il n’ajoute rien au coût.",
  },
  "land.badMultiple": {
    en: '{file} holds {value}, and a multiple of cost must be a number above 0. If it means "no data", declare it: gdal_edit.py -a_nodata {value}',
    fr: "{file} contient {value}, et un multiple de coût doit être un nombre supérieur à 0. S’il signifie « pas de donnée », déclarez-le : gdal_edit.py -a_nodata {value}",
  },
  "land.badLink": {
    en: "{file}, link {link}: {isMissing, select, true {no point is} other {several points are}} called {name}. Each end must be the name or id of one point, or of one source.",
    fr: "{file}, liaison {link} : {isMissing, select, true {aucun point ne s’appelle} other {plusieurs points s’appellent}} {name}. Chaque extrémité doit être le nom ou l’identifiant d’un seul point, ou d’une seule source.",
  },
  "land.cutOff": {
    en: "{places, plural, one {# place lies} other {# places lie}} {predicament}, and must do without a line ({names}{hasMore, select, true {; and more} other {}}).",
    fr: "{places, plural, one {# localité se trouve} other {# localités se trouvent}} {predicament}, et doivent se passer de ligne ({names}{hasMore, select, true { ; et d’autres} other {}}).",
  },
  "land.noneWithin": {
    setting: "within",
    en: "No place lies inside {file}{hasAvoided, select, true { and outside the avoided areas} other {}}. Check <flag>--within</flag>.",
    fr: "Aucune localité ne se trouve dans {file}{hasAvoided, select, true { et hors des zones à éviter} other {}}. Vérifiez <flag>--within</flag>.",
  },
  "land.inAvoided": { en: "in an avoided area", fr: "dans une zone à éviter" },
  "land.outside": { en: "outside {file}", fr: "hors de {file}" },
  "land.offCandidates": { en: "on no candidate line", fr: "hors de toute ligne candidate" },

  "edits.badSupply": {
    en: 'a point holds a place to the supply in its column "supply", and {supply} is none. Write grid, mini-grid, stand-alone or none.',
    fr: 'un point impose à une localité la solution de sa colonne "supply", et {supply} n’en est pas une. Écrivez grid, mini-grid, stand-alone ou none.',
  },
  "edits.noShapes": {
    setting: "edits",
    en: "{table} has no shapes, which <flag>--edits</flag> needs. Give points, lines or polygons, as GeoJSON for example.",
    fr: "{table} n’a pas de géométries, dont <flag>--edits</flag> a besoin. Donnez des points, des lignes ou des polygones, en GeoJSON par exemple.",
  },
  "edits.idle": {
    en: "{edits, plural, one {# edit has} other {# edits have}} no effect, as {predicament} ({names}).",
    fr: "{edits, plural, one {# modification est} other {# modifications sont}} sans effet, car {predicament} ({names}).",
  },
  "edits.noPlaceThere": { en: "no place lies there", fr: "aucune localité ne se trouve à cet endroit" },
  "edits.noLineThere": { en: "no candidate line runs there", fr: "aucune ligne candidate ne passe à cet endroit" },

  "regions.noneInside": {
    en: "No place lies in a region of {file}. Check that it covers the same country, and states its coordinate system.",
    fr: "Aucune localité ne se trouve dans une région de {file}. Vérifiez qu’il couvre le même pays, et qu’il indique son système de coordonnées.",
  },
  "regions.justOutside": {
    en: "{points, plural, one {# point lies} other {# points lie}} up to {borderErrorKm} km outside every region, as on a coast drawn roughly, and count under the nearest.",
    fr: "{points, plural, one {# point est} other {# points sont}} à moins de {borderErrorKm} km hors de toute région, comme sur une côte tracée grossièrement, et comptent dans la plus proche.",
  },
  "regions.without": {
    en: '{points, plural, one {# point has} other {# points have}} no region, and count under "{noRegion}".',
    fr: "{points, plural, one {# point n’a} other {# points n’ont}} pas de région, et comptent sous « (sans région) ».",
  },
  "regions.numbered": {
    setting: "by",
    en: "{table} has no plain column of names, so its regions are numbered. Give <flag>--by</flag> with the column that names them.",
    fr: "{table} n’a pas de colonne de noms évidente, et ses régions sont donc numérotées. Donnez à <flag>--by</flag> la colonne qui les nomme.",
  },
  "regions.noColumns": {
    setting: "by",
    en: "<flag>--by</flag> names a column, and this demand has none. Give <flag>--regions</flag> with a file of polygons.",
    fr: "<flag>--by</flag> désigne une colonne, et cette demande n’en a pas. Donnez à <flag>--regions</flag> un fichier de polygones.",
  },
  "regions.tooMany": {
    setting: "by",
    en: "There would be {count, number} regions, and the limit is {limit, number}. Give <flag>--by</flag> a column that names regions, not places.",
    fr: "Il y aurait {count, number} régions, et la limite est de {limit, number}. Donnez à <flag>--by</flag> une colonne qui nomme des régions, et non des localités.",
  },

  "country.giveWithin": {
    setting: "within",
    en: "Give <flag>--within</flag> its English or French name, its ISO code, or the path of a file of polygons.",
    fr: "Donnez à <flag>--within</flag> son nom anglais ou français, son code ISO, ou le chemin d’un fichier de polygones.",
  },
  "country.suggestion": { en: " Is it {near}?", fr: " Est-ce {near} ?" },
  "country.unknown": {
    en: "{wanted} is {isAmbiguous, select, true {more than one} other {no}} country.{hint} {remedy}",
    fr: "{wanted} {isAmbiguous, select, true {désigne plusieurs} other {ne désigne aucun}} pays.{hint} {remedy}",
  },
  "country.withCode": {
    en: "{name} ({code, select, none {no code} other {{code}}})",
    fr: "{name} ({code, select, none {sans code} other {{code}}})",
  },

  "price.column": { en: "{file}: the column {column}", fr: "{file} : la colonne {column}" },
  "price.absurd": {
    en: "{subject} reaches {dearest, number}, which is no price in {currency} a kWh, so it is not used. If it is one, name it with <flag>{flag}</flag>.",
    fr: "{subject} atteint {dearest, number}, ce qui n’est pas un prix en {currency} par kWh ; elle n’est pas utilisée. Si c’en est un, désignez-la avec <flag>{flag}</flag>.",
  },
  "price.taken": {
    en: "{subject} is taken as {meaning}, in {currency} a kWh. Rename it to use the scenario's.",
    fr: "{subject} est prise comme {meaning}, en {currency} par kWh. Renommez-la pour utiliser celui du scénario.",
  },
  "price.limitTooLow": {
    en: " But it allows only {limits, number} of {demand, number} in all: is it in another unit, or does it count seats or beds?",
    fr: " Mais elle ne permet en tout que {limits, number} sur {demand, number} : est-elle dans une autre unité, ou compte-t-elle des places ou des lits ?",
  },
  "price.inHouseholds": {
    en: "{demandUnit}, at {kWhPerHousehold, number} kWh a household,",
    fr: "{demandUnit}, à {kWhPerHousehold, number} kWh par ménage,",
  },
  "price.limitTaken": {
    en: "{file}: the column {column} is taken as the most {unit} that {supplier} can supply.{doubt} Rename it to have no limit.",
    fr: "{file} : la colonne {column} est prise comme le maximum de {unit} que {supplier} peut alimenter.{doubt} Renommez-la pour n’avoir aucune limite.",
  },
  "price.eachMiniGrid": { en: "a mini-grid at each place", fr: "le mini-réseau de chaque localité" },
  "price.eachSource": { en: "each source", fr: "chaque source" },
  "price.ofMiniGrid": {
    en: "each place's running cost of a mini-grid",
    fr: "coût d’exploitation du mini-réseau de chaque localité",
  },
  "price.ofSource": { en: "each source's price of energy", fr: "prix de l’énergie de chaque source" },
} satisfies Catalogue;

// Model-translated. Keys are as in french.ts. A last {text} takes a remedy that speaks of flags, which the French leaves out.

export const FRENCH_MESSAGES: Record<string, string> = {
  // Reading
  "{text}: each point counts 1, and the column {text} is not used. {text}":
    "{1} : chaque point compte pour 1, et la colonne {2} n’est pas utilisée.",
  "{text}: the column {text} is not used, so {text}": "{1} : la colonne {2} n’est pas utilisée.",
  "{text}: the column {text} is 0 or blank in {number} of the {text}":
    "{1} : la colonne {2} est nulle ou vide dans {3} des cas, et n’est donc pas utilisée.",
  "{text}: the column {text} reaches {number}, which is no price in {text} a kWh, {text}":
    "{1} : la colonne {2} atteint {3}, ce qui n’est pas un prix en {4} par kWh ; elle n’est pas utilisée.",
  "{text}: the column {text} is taken as the most {text}":
    "{1} : la colonne {2} est prise comme limite de production, dans l’unité de la demande. Renommez-la pour n’avoir aucune limite.",
  "{text}: the column {text} is taken as {text}, in {text} a kWh. {text}":
    "{1} : la colonne {2} est prise comme prix, en {4} par kWh. Renommez-la pour utiliser celui du scénario.",
  "{text}: {text} is taken as each place's people, and {text} as its households. {text}":
    "{1} : la colonne {2} est prise comme population de chaque localité, et {3} comme son nombre de ménages.",
  "{text}: {text} is taken as each place's {phrase}. For another column, give --demand.":
    "{1} : la colonne {2} est prise comme demande de chaque localité ({3}).",
  "{text}: by its name, {text} counts {phrase}. {text}":
    "{1} : d’après son nom, la colonne {2} compte des {3}. Sinon, précisez son unité dans le scénario.",
  households: "ménages",
  people: "personnes",
  "kWh a year": "kWh par an",
  "{text} was read as an OnSSET file: {text}":
    "{1} a été lu comme un fichier OnSSET : ses colonnes donnent la population, la desserte, la distance au réseau, la superficie et l’ensoleillement.",
  "{text}: {number} km in {number} line(s) are marked as planned or not in service, {text}":
    "{1} : {2} km, en {3} ligne(s), sont marqués en projet ou hors service, et comptent ici comme existants.",
  "{text} has a column {text}, and all its lines count as power lines. {text}":
    "{1} a une colonne {2}, et toutes ses lignes comptent comme lignes électriques.",
  "{text}: its text is not UTF-8, {text}":
    "{1} : son texte n’est pas en UTF-8, et a été lu en windows-1252. Si les noms sont déformés, précisez l’encodage.",
  "{text}: it comes without a .dbf file, {text}":
    "{1} : sans fichier .dbf, il n’a pas de colonnes. S’il en existe un, joignez-le au .shp.",
  "{text}: it has no header row, {text}": "{1} : sans ligne d’en-tête, ses colonnes s’appellent column1, column2, etc.",
  "{text}: only populated places (class P) are used, {text}": "{1} : seuls les lieux habités (classe P) sont utilisés.",
  '{text}: skipped {number} {text} with a blank "{text}" ({text} {text}).':
    '{1} : {2} ligne(s) ignorée(s), où "{4}" est vide ({6}).',
  '{text}: a height of 0 is taken for "no data", {text}':
    "{1} : une altitude de 0 est prise pour une absence de donnée, car toutes les autres dépassent 50 m.",
  "{text} does not cover {number} place(s), {text}": "{1} ne couvre pas {2} localité(s), où il n’ajoute rien au coût.",
  "{text}: its {number} pixel(s) with demand were summed into {number} point(s), one for each {number} km square.":
    "{1} : ses {2} pixels habités ont été sommés en {3} points, un par carré de {4} km.",
  "{text}: {text} and {text} were read as longitude and latitude. {text}":
    "{1} : {2} et {3} ont été lues comme longitude et latitude. Sinon, précisez le système de coordonnées.",
  "{text}: the datum shift from {text} to WGS84 is good to only about {number} m here. {text}":
    "{1} : le passage de {2} à WGS84 n’est précis ici qu’à {3} m environ.",
  "{text} has {number} stray point(s) far from all others ({text}). {text}":
    "{1} a {2} point(s) isolé(s), loin de tous les autres ({3}). Vérifiez leur position.",
  "{text} and {text} do not overlap, but {text}":
    "{1} et {2} ne se recouvrent pas, sauf à inverser longitude et latitude dans l’un d’eux. Vérifiez leur ordre.",
  "{text} and {text} do not overlap. {text}":
    "{1} et {2} ne se recouvrent pas. Vérifiez ces fichiers et leurs systèmes de coordonnées.",
  "{number} {text} up to {number} km outside every region, {text}":
    "{1} point(s) sont à moins de {3} km hors de toute région, comme sur une côte tracée grossièrement, et comptent dans la plus proche.",
  "{number} {text} no region, and count under {text}":
    "{1} point(s) n’ont pas de région, et comptent sous « (sans région) ».",
  "{text} has several columns that could be its demand: {text}. Which is it? {text}":
    "{1} a plusieurs colonnes qui pourraient être sa demande : {2}. Laquelle est-ce ?",
  "{text} has several layers that could hold the {text}: {text}. Choose one {text}":
    "{1} a plusieurs couches possibles : {3}. Laquelle est-ce ?",
  "{text} has no {text}ongitude and latitude columns. {text}":
    "{1} n’a pas de colonnes de longitude et de latitude reconnues. Désignez-les, ou ajoutez un en-tête tel que lon,lat.",
  "{text}, {text} {number}: {text} is not a longitude within ±180 and a latitude within ±90. It looks like metres{text}":
    "{1}, ligne {3} : {4} n’est pas une position en degrés. Ce sont sans doute des mètres : précisez le système de coordonnées, par exemple EPSG:32628 pour la zone UTM 28N.",
  "{text}, {text} {number}: {text} could be {text} or {text}. Name the decimal mark {text}":
    "{1}, ligne {3} : {4} peut valoir {5} ou {6}. Quel est le séparateur décimal ?",
  "{text} is empty. Export it again.": "{1} est vide. Exportez-le de nouveau.",
  "{text} is only a part of a shapefile. {text}": "{1} n’est qu’une partie d’un shapefile. Joignez-y le fichier .shp.",
  "{text} is damaged or cut short, and cannot be read as {text} ({text}":
    "{1} est endommagé ou incomplet, et ne peut être lu comme {2}. Téléchargez-le ou exportez-le de nouveau.",
  "{text} has no points to use{text}": "{1} ne contient aucun point utilisable.",
  "{text} has no lines{text}": "{1} ne contient aucune ligne.",
  "{text} has no polygons, {text}": "{1} ne contient aucun polygone.",
  "{text}: no {text} matches {text}. Column {text}": "{1} : aucune ligne ne passe les filtres. Retirez-en un.",

  // Settings and plans
  "{text} takes a number from {number} to {number}, not {text}.": "{1} prend un nombre de {2} à {3}, et non {4}.",
  "{text} takes a number of {number} or more, not {text}.": "{1} prend un nombre d’au moins {2}, et non {3}.",
  "{text} takes a whole number of {number} or more, not {text}.":
    "{1} prend un nombre entier d’au moins {2}, et non {3}.",
  "No plan can serve the demand. The group of {number} node(s) around {text} needs {number} but can produce {number}: {text}":
    "Aucun plan ne peut servir la demande. Le groupe de {1} nœud(s) autour de {2} a besoin de {3}, et ne peut produire que {4}. Augmentez les capacités.",
  "A hold takes {number} place(s) ({text}) off the grid, {text}":
    "Une solution imposée retire du réseau {1} localité(s) ({2}) qu’il dessert déjà. Retirez-la.",
  "No plan was found that gives {number} place(s) ({text}) the supply {text}":
    "Aucun plan trouvé ne donne à {1} localité(s) ({2}) la solution imposée. Le réseau doit alimenter le plan, et être à portée d’une ligne qui tient la tension. Sinon, retirez-la.",
  "{number} {text} no effect, as no place lies there ({text}).":
    "{1} modification(s) sans effet, faute de localité à cet endroit ({3}).",
  "{number} {text} no effect, as no candidate line runs there ({text}).":
    "{1} modification(s) sans effet, faute de ligne candidate à cet endroit ({3}).",
  "{number} {text} in an avoided area, and must do without a line ({text}).":
    "{1} localité(s) dans une zone à éviter doivent se passer de ligne ({3}).",
  "{number} {text} outside {text}, and must do without a line ({text}).":
    "{1} localité(s) hors de {3} doivent se passer de ligne ({4}).",
  "{number} place(s) with {number} people have power by {text}, but lie over {number} km from the existing grid. {text}":
    "{1} localité(s) totalisant {2} personnes ont l’électricité selon {3}, mais sont à plus de {4} km du réseau existant. Elles comptent comme raccordées, et peuvent en alimenter d’autres.",
  "In {number} place(s) with {number} people, {text} counts more than live there. {text}":
    "Dans {1} localité(s) totalisant {2} personnes, {3} compte plus d’habitants qu’il n’y en a. Tous y sont supposés desservis.",
  "Power from the existing supply costs nothing, {text}":
    "L’énergie du réseau existant ne coûte rien, faute de coût indiqué.",
  "The solver was interrupted at a gap of {number}. {text}":
    "Le solveur a été interrompu à un écart de {1}. Le plan est valide, et c’est le meilleur trouvé jusque-là.",
  "The time ran out before any plan was found. {text}":
    "Le temps s’est écoulé avant tout plan. Augmentez la durée maximale.",
  "Phase {number} builds nothing: its target of {number} is already met, as {number} have power {text}":
    "La phase {1} ne construit rien : son objectif de {2} est déjà atteint, puisque {3} ont l’électricité avant elle.",
  "Phase {number} reaches {number}, and its target of {number} is out of reach: {text}":
    "La phase {1} atteint {2}, et son objectif de {3} est hors de portée.",
  "Phase {number} has nothing left to build, {text}":
    "La phase {1} n’a plus rien à construire : le plan est achevé avant elle.",
  "The budget of phase {number} buys nothing: it has {number} {text}, and the cheapest step costs {number} {text}":
    "Le budget de la phase {1} n’achète rien : il est de {2} {3}, et l’étape la moins chère en coûte {4}. Écrivez 50 millions ainsi : 50M.",
  "At peak load the voltage falls by more than {number} in {number} place(s) with {number} people, and {number} {text}":
    "À la pointe, la tension chute de plus de {1} dans {2} localité(s) totalisant {3} personnes, et {4} ligne(s) sont en surcharge. Imposez le respect des limites pour un plan qui tienne.",
  "The plan has {number} tap(s) on lines of {text}, each of which needs a substation, {text}":
    "Le plan a {1} raccordement(s) sur des lignes à haute tension, dont chacun demande un poste source, et le scénario n’en chiffre aucun.",
  "{text} gives no voltage for {number} line(s), so medium voltage of {number} kV is assumed, {text}":
    "{1} n’indique pas la tension de {2} ligne(s) : on y suppose une moyenne tension de {3} kV, à laquelle on peut se raccorder partout.",
};

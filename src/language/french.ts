// Model-translated. In a key, {number}, {text} and {phrase} stand for what varies; {1}, {2}… take them in turn.

export const FRENCH: Record<string, string> = {
  "Electrification plan: {text}": "Plan d’électrification : {1}",
  "Bringing power to {number} more people by {text} takes an investment of {number} {text}, or {number} {text} for each of {number} new connections.":
    "Électrifier {1} personnes de plus d’ici à {2} demande un investissement de {3} {4}, soit {5} {6} pour chacun des {7} nouveaux raccordements.",
  "Bringing power to {number} more people takes an investment of {number} {text}, or {number} {text} for each of {number} new connections.":
    "Électrifier {1} personnes de plus demande un investissement de {2} {3}, soit {4} {5} pour chacun des {6} nouveaux raccordements.",
  "The grid makes {number} of those connections, mini-grids {number} and home systems {number}, with {number} {phrase} of new line between places.":
    "Le réseau assure {1} de ces raccordements, les mini-réseaux {2} et les systèmes individuels {3}, avec {4} {5} de lignes nouvelles entre localités.",
  "With interest, upkeep and energy, that comes to {number} {text} a year.":
    "Avec les intérêts, l’entretien et l’énergie, cela revient à {1} {2} par an.",
  "The least-cost plan joins {number} node(s) into {number} network(s).":
    "Le plan de moindre coût réunit {1} nœud(s) en {2} réseau(x).",
  "It needs {number} {phrase} of line and {number} producer(s).": "Il demande {1} {2} de lignes et {3} producteur(s).",
  "Its cost is {number} in the units of the paper's model, which are not money.":
    "Son coût est de {1} dans les unités du modèle de l’article, qui ne sont pas monétaires.",
  "The {phrase} grid in {text} is {number} km long, and {number} of the demand lies within {number} km of it.":
    "Le réseau {1} de {2} mesure {3} km, et {4} de la demande se trouve à moins de {5} km de lui.",
  "The plan taps it at {number} point(s), and {number} of the new line lies within {number} km of it.":
    "Le plan s’y raccorde en {1} point(s), et {2} des lignes nouvelles en sont à moins de {3} km.",
  "{number} of the planned line lies within {number} km of it, against {number} for the shortest network that joins all places; and {number} of it lies that near the plan.":
    "{1} des lignes prévues en sont à moins de {2} km, contre {3} pour le plus court réseau reliant toutes les localités ; et {4} de sa longueur est aussi proche du plan.",
  "At these prices, no plan on the candidate lines costs less.":
    "À ces prix, aucun plan sur les lignes candidates ne coûte moins cher.",
  "At these prices, the best plan on the candidate lines saves at most {number} against this one.":
    "À ces prix, le meilleur plan sur les lignes candidates économise au plus {1} par rapport à celui-ci.",
  "That is {number} of the avoidable cost: all but what would remain if lines and plants were free.":
    "Cela représente {1} du coût évitable, c’est-à-dire de tout sauf ce qui resterait si lignes et centrales étaient gratuites.",
  "A power flow at the peak finds {number} place(s) under voltage and {number} line(s) overloaded; the lowest voltage is {number} of nominal.":
    "Un calcul de répartition à la pointe trouve {1} localité(s) en sous-tension et {2} ligne(s) en surcharge ; la tension la plus basse est de {3} de la tension nominale.",
  "Each phase is within {number} of the best for this final plan, given those before it.":
    "Chaque phase est à moins de {1} de la meilleure pour ce plan final, compte tenu des précédentes.",
  "The proof is about the model. It does not show that the data or the prices are right.":
    "La preuve porte sur le modèle. Elle ne montre pas que les données ou les prix sont justes.",

  "Who gets which supply": "Quelle solution pour qui",
  "What to build first": "Que construire d’abord",
  "By region": "Par région",
  "What it takes": "Ce qu’il faut construire",
  "Beside the existing grid": "Par rapport au réseau existant",
  "What is proven": "Ce qui est prouvé",
  Caveats: "Réserves",
  Data: "Données",
  "Data: {text}.": "Données : {1}.",
  "OpenStreetMap has only {number} km of medium-voltage line here, beside {number} km of other power line. Much is most likely unmapped, so the plan overstates what must be built.":
    "OpenStreetMap n’a ici que {1} km de lignes à moyenne tension, contre {2} km d’autres lignes. Une grande partie manque sans doute, et le plan surestime donc ce qu’il faut construire.",
  Assumptions: "Hypothèses",
  Summary: "Synthèse",
  Regions: "Régions",
  Lines: "Lignes",
  "Bill of quantities": "Devis quantitatif",

  existing: "existant",
  schematic: "schématique",
  "stand-in": "de substitution",
  units: "unités",
  grid: "réseau",
  "mini-grid": "mini-réseau",
  "stand-alone": "individuel",
  "Stand-alone": "Individuel",
  Figure: "Indicateur",
  Value: "Valeur",
  Unit: "Unité",
  People: "Population",
  "People who have power": "Personnes déjà desservies",
  "People who get it": "Personnes nouvellement desservies",
  "People reached": "Personnes desservies",
  Connections: "Raccordements",
  "New connections": "Nouveaux raccordements",
  Investment: "Investissement",
  "Investment ({text})": "Investissement ({1})",
  "Investment for each connection": "Investissement par raccordement",
  "A kWh ({text})": "Par kWh ({1})",
  "Cost a year": "Coût annuel",
  "Total cost": "Coût total",
  "Lower bound on that": "Borne inférieure de ce coût",
  "New line": "Lignes nouvelles",
  "New line (km)": "Lignes nouvelles (km)",
  Networks: "Réseaux",
  "Lowest voltage": "Tension la plus basse",
  "of nominal": "de la tension nominale",
  "Demand file": "Fichier de demande",
  Proof: "Preuve",
  Note: "Remarque",
  Supply: "Solution",
  Places: "Localités",
  Region: "Région",
  "(no region)": "(sans région)",
  Demand: "Demande",
  "Had power": "Déjà desservis",
  "On the grid": "Sur le réseau",
  "On mini-grids": "Sur mini-réseau",
  Year: "Année",
  "Access (%)": "Accès (%)",
  "Gap (%)": "Écart (%)",
  Item: "Poste",
  Quantity: "Quantité",
  "Line at {number} kV, {text}": "Ligne à {1} kV, {2}",
  "Tie line, {text}": "Ligne de bouclage, {1}",
  Substations: "Postes sources",
  "Allowance for detours": "Provision pour détours",
  "Generation for the grid": "Production pour le réseau",
  "Medium-voltage line inside settlements": "Ligne moyenne tension dans les localités",
  "Low-voltage line": "Ligne basse tension",
  Transformers: "Transformateurs",
  "Home systems": "Systèmes individuels",
  "Home systems, tier {number}": "Systèmes individuels, niveau {1}",
  "Connections, {phrase}": "Raccordements, {1}",
  "Mini-grid plants with a peak of {number} to {number} kW": "Centrales de mini-réseau, pointe de {1} à {2} kW",
  "Mini-grid plants with a peak over {number} kW": "Centrales de mini-réseau, pointe de plus de {1} kW",
  Group: "Groupe",
  Assumption: "Hypothèse",
  Field: "Champ",
  "Demand and finance": "Demande et financement",
  Conductors: "Conducteurs",
  Settings: "Réglages",
  "This run": "Ce calcul",
  "The planner's scenario": "Scénario du planificateur",
  "gridspan's assumption": "Hypothèse de gridspan",
  "Derived from OnSSET 2.0": "Dérivé d’OnSSET 2.0",
  "UN Degree of Urbanisation": "Degré d’urbanisation (ONU)",
  "pandapower and GISEle": "pandapower et GISEle",
  "{text} ({number} + j{number} Ω a km, {number} A): extra cost a km": "{1} ({2} + j{3} Ω/km ; {4} A) : surcoût par km",

  "The plan": "Le plan",
  "What is built when": "Calendrier de construction",
  "In no phase": "Hors phases",
  "Has power": "Déjà desservi",
  "A colour for each network": "Une couleur par réseau",
  "Existing grid (dashed)": "Réseau existant (tirets)",
  "Schematic grid (dashed)": "Réseau schématique (tirets)",
  "Coasts and borders: Natural Earth.": "Côtes et frontières : Natural Earth.",
  "Only the {number} largest places and lines are drawn.":
    "Seules les {1} plus grandes localités et lignes sont dessinées.",
  "Production costs are random.": "Les coûts de production sont aléatoires.",
  "Investment by region ({text})": "Investissement par région ({1})",
  "Demand by region": "Demande par région",
  "{number} to {number}": "{1} à {2}",
  "People with power, by money spent": "Accès à l’électricité selon l’investissement",
  "Phase {text}: {number}, with {number} {text} spent in all": "Phase {1} : {2}, pour {3} {4} au total",

  "Costs are those of the typical scenario: published figures, not local prices.":
    "Les coûts sont ceux du scénario type : des chiffres publiés, et non des prix locaux.",
  "Costs are those of the default scenario: assumptions, not local prices.":
    "Les coûts sont ceux du scénario par défaut : des hypothèses, et non des prix locaux.",
  "Some costs are those of the typical scenario: published figures, not local prices ({phrase}).":
    "Certains coûts sont ceux du scénario type : des chiffres publiés, et non des prix locaux ({1}).",
  "Some costs are those of the default scenario: assumptions, not local prices ({phrase}).":
    "Certains coûts sont ceux du scénario par défaut : des hypothèses, et non des prix locaux ({1}).",
  "{text} and {number} more": "{1} et {2} autres",
  "The demand points are {phrase} data, not real.": "Les points de demande sont des données fictives ({1}).",
  "The existing lines are {phrase} data, not real.": "Les lignes existantes sont des données fictives ({1}).",
  "The sources are {phrase} data, not real.": "Les sources sont des données fictives ({1}).",
  "Production costs are random (uniform from 0 to 1, seed {text}), as in the paper.":
    "Les coûts de production sont aléatoires (uniformes de 0 à 1, graine {1}), comme dans l’article.",
  "Production costs are random: they come from an earlier plan.":
    "Les coûts de production sont aléatoires : ils viennent d’un plan antérieur.",
  "Assumed: {phrase}, and {phrase}.": "On suppose {1}, et {2}.",
  "Assumed: {phrase}.": "On suppose {1}.",
  "{number} people a km² where a place has no area (--area)": "{1} habitants par km² là où la superficie manque",
  "sunshine of {number} kWh/m² a year (--sunshine)": "un ensoleillement de {1} kWh/m² par an",
  "The drop inside the existing grid is not known: it is taken to hold {number} of its voltage under new feeders of up to {number} kW.":
    "La chute de tension dans le réseau existant est inconnue : on suppose qu’il garde {1} de sa tension avec de nouveaux départs allant jusqu’à {2} kW.",
  "To hold the voltage, {number} km of new line have {number} or more circuits side by side, and some {number}. {text}":
    "Pour tenir la tension, {1} km de lignes nouvelles comptent au moins {2} circuits côte à côte, et jusqu’à {3}. Une nouvelle ligne à haute tension y conviendrait peut-être mieux. Le plan n’en propose qu’au départ direct d’une ligne existante.",
  "With no demand column, each point is taken as {number} people (give --demand, or set peoplePerPoint).":
    "Faute de colonne de demande, chaque point compte pour {1} personnes.",
  "The points lie as close as buildings, and each is taken as {number} people (give --demand, or set peoplePerPoint).":
    "Les points sont aussi rapprochés que des bâtiments, et chacun compte pour {1} personnes.",
  "Places were moved to the centres of {number} km cells, and lines within a cell are not paid for. Leave out --cell to plan them where they are.":
    "Les localités ont été ramenées au centre de mailles de {1} km, et les lignes à l’intérieur d’une maille ne sont pas comptées.",
  "Only the distance to the existing grid is known, so a line to it has its length, but is not drawn.":
    "Seule la distance au réseau existant est connue : les lignes qui le rejoignent ont leur longueur, mais ne sont pas dessinées.",
  "Where places draw on two supplies at their limits, both are built in one phase, and the phases' bounds take that as given.":
    "Là où des localités dépendent de deux sources saturées, toutes deux sont construites dans la même phase, et les bornes en tiennent compte.",
  "{text}: {text} is taken as each place's people. For another column, give --demand.":
    "{1} : la colonne {2} est prise comme population de chaque localité.",
  "The existing grid passes within {number} km of {number} place(s) with {number} people, and all are being connected anew. If they have power, give --served-near {number} or --served COLUMN.":
    "Le réseau existant passe à moins de {1} km de {2} localité(s) totalisant {3} personnes, toutes comptées ici comme à raccorder, même si elles ont déjà l’électricité.",
  "{number} place(s) with {number} people lie near high-voltage lines only, and are too small for a substation, so they are taken to have no power.":
    "{1} localité(s) totalisant {2} personnes ne sont proches que de lignes à haute tension et sont trop petites pour un poste source : on les suppose sans électricité.",
  "{text} gives no voltage for its lines, so medium voltage of {number} kV is assumed, which can be tapped anywhere. If a column has it, give --existing-voltage.":
    "{1} n’indique pas la tension de ses lignes : on suppose une moyenne tension de {2} kV, à laquelle on peut se raccorder partout.",
  "The existing grid is only compared with the plan. Add --extend to let it supply.":
    "Le réseau existant est seulement comparé au plan, et ne l’alimente pas.",
  "No existing grid was given, so even the towns ({number} place(s) with {number} people) are planned off the grid. If there is one, give --existing with --extend, or --grid-distance.":
    "Aucun réseau existant n’a été fourni : même les villes ({1} localité(s), {2} personnes) sont donc prévues hors réseau.",
  "The solver stopped at a gap of {number}, short of --gap {number}. The plan is valid, and may be nearer the optimum than can be proven.":
    "Le solveur s’est arrêté à un écart de {1}. Le plan est valide, et peut être plus proche de l’optimum qu’on ne sait le prouver.",
};

import type { Catalogue } from "../entry.ts";

export const MINI_GRIDS_MESSAGES = {
  "conflict.needsHourly": {
    en: "<flag>{flag}</flag> is for mini-grids that are sized by the hour, and this scenario has none. Use <flag>--scenario detailed</flag>, or leave the file out.",
    fr: "<flag>{flag}</flag> sert aux mini-réseaux dimensionnés heure par heure, et ce scénario n’en a pas. Utilisez <flag>--scenario detailed</flag>, ou retirez le fichier.",
  },
  "scenario.flatAndHourly": {
    en: '{name} sizes mini-grids by the hour, so <field>{field}</field> would pay for the plant twice. Put the price under <field>miniGrid.hourly</field>, or start from "typical".',
    fr: '{name} dimensionne les mini-réseaux heure par heure, donc <field>{field}</field> paierait la centrale deux fois. Mettez le prix sous <field>miniGrid.hourly</field>, ou partez de "typical".',
  },
  "plant.impossible": {
    en: "No plant can serve this load within the limits on diesel and on unserved energy. Raise <field>miniGrid.hourly.diesel.maxEnergyShare</field> or <field>miniGrid.hourly.unservedShare</field>.",
    fr: "Aucune centrale ne peut servir cette charge dans les limites de diesel et d’énergie non servie. Augmentez <field>miniGrid.hourly.diesel.maxEnergyShare</field> ou <field>miniGrid.hourly.unservedShare</field>.",
  },
  "hourly.badDate": {
    en: "{cell} is not a date. Write it as in 2019-01-31 14:00.",
    fr: "{cell} n’est pas une date. Écrivez-la comme 2019-01-31 14:00.",
  },
  "hourly.extraRow": {
    en: "{file} has 8,761 rows. The last one is left out.",
    fr: "{file} a 8 761 lignes. La dernière est ignorée.",
  },
  "hourly.notAYear": {
    en: "{file} has {rows, number} rows of values, which is not a year of hours. Give 8,760 rows, or give each row its date and hour.",
    fr: "{file} a {rows, number} lignes de valeurs, ce qui ne fait pas une année d’heures. Donnez 8 760 lignes, ou donnez à chaque ligne sa date et son heure.",
  },
  "hourly.oneOfSeveralYears": {
    en: "{file} covers more than one year. The year {year} is used, as its total is the middle one.",
    fr: "{file} couvre plus d’une année. L’année {year} est utilisée, car son total est le médian.",
  },
  "hourly.tooFewValues": {
    en: "{file} has a value in {column} for only {known, number} of the {count, number} {isDaily, select, true {days} other {hours}} of a year. Give a file that covers a whole year.",
    fr: "{file} n’a de valeur dans {column} que pour {known, number} des {count, number} {isDaily, select, true {jours} other {heures}} d’une année. Donnez un fichier qui couvre une année entière.",
  },
  "hourly.filled": {
    en: "{file} has no value in {column} for {missing, number} of its {isDaily, select, true {days} other {hours}}. Each takes the value of the day before.",
    fr: "{file} n’a pas de valeur dans {column} pour {missing, number} de ses {isDaily, select, true {jours} other {heures}}. La valeur de la veille est reprise.",
  },
  "weather.noLight": {
    setting: "weather",
    en: '{file} has no column of sunlight. Give an hourly file from PVGIS, NASA POWER, PVWatts, SAM or Renewables.ninja, an EPW file, or 8,760 rows with a column "yield".',
    fr: '{file} n’a pas de colonne d’ensoleillement. Donnez un fichier horaire de PVGIS, NASA POWER, PVWatts, SAM ou Renewables.ninja, un fichier EPW, ou 8 760 lignes avec une colonne "yield".',
  },
  "weather.implausible": {
    setting: "weather",
    en: 'In {file}, {column} adds up to {kWh, number, rounded} kWh a year {isYield, select, true {from a kW of panel} other {on a m²}}, which no site has. Convert it to {isYield, select, true {the kW from 1 kW of panel, in a column "yield"} other {W/m²}}.',
    fr: 'Dans {file}, {column} totalise {kWh, number, rounded} kWh par an {isYield, select, true {par kW de panneaux} other {par m²}}, ce qu’aucun site ne donne. Convertissez-la en {isYield, select, true {kW pour 1 kW de panneaux, dans une colonne "yield"} other {W/m²}}.',
  },
  "weather.dailyNeedsPosition": {
    setting: "weather",
    en: '{file} has one row a day. That needs the light on level ground, and lines such as "Latitude: 3.1" and "Longitude: 35.6" above the header. Add those, or give an hourly file.',
    fr: '{file} a une ligne par jour. Il faut alors l’ensoleillement horizontal, et des lignes comme "Latitude: 3.1" et "Longitude: 35.6" au-dessus de l’en-tête. Ajoutez-les, ou donnez un fichier horaire.',
  },
  "weather.daily": {
    en: "{file} has one row a day, so the hours and the temperatures of its weather are synthetic.",
    fr: "{file} a une ligne par jour, donc les heures et les températures de sa météo sont synthétiques.",
  },
  "weather.shifted": {
    setting: "weather",
    en: "{file} {isUtc, select, true {is in UTC} other {is not in local time, as its sun does not peak near noon}}. Its clock is put {isAhead, select, true {forward} other {back}} by {hours, plural, one {# hour} other {# hours}}, to match the sun.",
    fr: "{file} {isUtc, select, true {est en UTC} other {n’est pas en heure locale, car son soleil ne culmine pas vers midi}}. Son horloge est {isAhead, select, true {avancée} other {reculée}} de {hours, plural, one {# heure} other {# heures}}, pour suivre le soleil.",
  },
  "weather.latitudeFitted": {
    setting: "weather",
    en: '{file} gives no position. Its seasons fit about {degrees, number}° {isSouth, select, true {south} other {north}}, so the panels are tilted for that. To correct it, add lines such as "Latitude: 3.1" and "Longitude: 35.6" above the header.',
    fr: '{file} ne donne pas de position. Ses saisons correspondent à environ {degrees, number}° {isSouth, select, true {sud} other {nord}}, et les panneaux sont inclinés en conséquence. Pour corriger, ajoutez des lignes comme "Latitude: 3.1" et "Longitude: 35.6" au-dessus de l’en-tête.',
  },
  "weather.noTemperature": {
    setting: "weather",
    en: "{file} has no air temperature, so 25 °C is assumed.",
    fr: "{file} n’a pas de température de l’air, donc 25 °C sont supposés.",
  },
  "weather.needsPosition": {
    setting: "weather",
    en: 'Each place takes the nearest weather, but there is no position in {files}. Add lines such as "Latitude: 3.1" and "Longitude: 35.6" above the header, or give only one file.',
    fr: 'Chaque localité prend la météo la plus proche, mais il n’y a pas de position dans {files}. Ajoutez des lignes comme "Latitude: 3.1" et "Longitude: 35.6" au-dessus de l’en-tête, ou ne donnez qu’un fichier.',
  },
  "weather.far": {
    setting: "weather",
    en: "{places, plural, one {# place is} other {# places are}} more than {km, number} km from the nearest weather file. Add a file for that area.",
    fr: "{places, plural, one {# localité est} other {# localités sont}} à plus de {km, number} km du fichier météo le plus proche. Ajoutez un fichier pour cette zone.",
  },
  "weather.severalOnPlane": {
    setting: "weather",
    en: "Places on a plane have no position on the Earth, so none of several weather files is the nearest. Give only one.",
    fr: "Des localités sur un plan n’ont pas de position sur Terre, donc aucun fichier météo n’est le plus proche. N’en donnez qu’un.",
  },
  "weather.synthetic": {
    setting: "weather",
    en: "The weather of the mini-grids is synthetic: a made-up year from the latitude and the yearly sunshine<cli> (<flag>--weather</flag> gives a real one)</cli>.",
    fr: "La météo des mini-réseaux est synthétique : une année fabriquée d’après la latitude et l’ensoleillement annuel<cli> (<flag>--weather</flag> en donne une réelle)</cli>.",
  },
  "load.assumed": {
    setting: "load",
    en: "The hourly shape of the load is gridspan's assumption<cli> (<flag>--load</flag> replaces it)</cli>.",
    fr: "Le profil horaire de la charge est une hypothèse de gridspan<cli> (<flag>--load</flag> le remplace)</cli>.",
  },
  "load.noColumn": {
    setting: "load",
    en: '{file} has no column of load. Give 8,760 rows under a header with a column "kw".',
    fr: '{file} n’a pas de colonne de charge. Donnez 8 760 lignes sous un en-tête avec une colonne "kw".',
  },
  "load.severalColumns": {
    setting: "load",
    en: '{file} has several columns that could be the load: {columns}. Call the right one "kw".',
    fr: '{file} a plusieurs colonnes qui pourraient être la charge : {columns}. Nommez la bonne "kw".',
  },
  "load.idleColumns": {
    setting: "load",
    en: "These columns of {file} are not used: {columns}.",
    fr: "Ces colonnes de {file} ne sont pas utilisées : {columns}.",
  },
  "load.daily": {
    setting: "load",
    en: "{file} has one row a day. A plant is sized by the hour, so give one row an hour.",
    fr: "{file} a une ligne par jour. Une centrale se dimensionne heure par heure : donnez une ligne par heure.",
  },
  "load.oneDay": {
    en: "{file} has the load of one day, which is repeated all year. Real days differ, so the plant may be too small.",
    fr: "{file} donne la charge d’un seul jour, répétée toute l’année. Les jours réels varient, donc la centrale peut être trop petite.",
  },
  "load.negative": {
    en: "the load in {column} is negative. Correct it, or leave the cell blank.",
    fr: "la charge dans {column} est négative. Corrigez-la, ou laissez la cellule vide.",
  },
  "load.unitAssumed": {
    setting: "load",
    en: "{file} does not give the unit of {column}, so it is read as {factor, plural, =1 {kW} =1000 {MW} other {W}}. If that is wrong, put the unit in the heading.",
    fr: "{file} ne donne pas l’unité de {column}, qui est donc lue en {factor, plural, =1 {kW} =1000 {MW} other {W}}. Si c’est faux, mettez l’unité dans l’en-tête.",
  },
  "load.allZero": {
    setting: "load",
    en: "The load in {file} is 0 in every hour. Give the kW that the customers draw.",
    fr: "La charge de {file} est nulle à toute heure. Donnez les kW que les clients appellent.",
  },
  "doubt.travelTime": {
    en: "does not say whether it is in hours or minutes.",
    fr: "ne dit pas si elle est en heures ou en minutes.",
  },
  "readAs.hours": { en: "hours", fr: "heures" },
  "columnUse.travelHours": { en: "travel time to a town", fr: "temps de trajet jusqu’à une ville" },
  "idle.noDiesel": {
    en: "has no diesel generators that are sized by the hour",
    fr: "n’a pas de groupes diesel dimensionnés heure par heure",
  },
  "asset.inverters": { en: "Mini-grid battery inverters", fr: "Onduleurs de batteries des mini-réseaux" },
  "asset.generators": { en: "Mini-grid diesel generators", fr: "Groupes diesel des mini-réseaux" },
  "plant.panelKw": { en: "Solar panels (kW)", fr: "Panneaux solaires (kW)" },
  "plant.batteryKWh": { en: "Battery (kWh)", fr: "Batterie (kWh)" },
  "plant.inverterKw": { en: "Battery inverter (kW)", fr: "Onduleur de batterie (kW)" },
  "plant.dieselKw": { en: "Diesel generator (kW)", fr: "Groupe diesel (kW)" },
  "plant.litres": { en: "Diesel (litres a year)", fr: "Gazole (litres par an)" },
  "plant.solarShare": { en: "Solar share", fr: "Part solaire" },
  "plant.unservedKWh": { en: "Unserved energy (kWh a year)", fr: "Énergie non servie (kWh par an)" },
  "plant.co2Tonnes": { en: "CO₂ (tonnes a year)", fr: "CO₂ (tonnes par an)" },
  "plant.weather": { en: "Weather", fr: "Météo" },
  "plantChart.typical": { en: "A typical week", fr: "Une semaine type" },
  "plantChart.worst": { en: "The worst week", fr: "La pire semaine" },
  "plantChart.cost": { en: "Cost of the plant ({currency} a year)", fr: "Coût de la centrale ({currency} par an)" },
  "plantChart.panels": { en: "Panels", fr: "Panneaux" },
  "plantChart.batteries": { en: "Battery", fr: "Batterie" },
  "plantChart.inverters": { en: "Inverter", fr: "Onduleur" },
  "plantChart.generators": { en: "Generator", fr: "Groupe diesel" },
  "plantChart.fuel": { en: "Fuel", fr: "Carburant" },
  "plantChart.unserved": { en: "Unserved", fr: "Non servi" },
  "plantChart.spareSun": { en: "Sun stored or spilled", fr: "Solaire stocké ou perdu" },
  "plantChart.stored": {
    en: "In the battery: 0 to {kWh, number, compact} kWh",
    fr: "Dans la batterie : de 0 à {kWh, number, compact} kWh",
  },
  "plantChart.synthetic": { en: "The weather is synthetic.", fr: "La météo est synthétique." },
  "plant.loadKWh": { en: "Load (kWh a year)", fr: "Charge (kWh par an)" },
  "plant.peakKw": { en: "Peak load (kW)", fr: "Charge de pointe (kW)" },
  "plant.unservedShare": { en: "Unserved share of the load", fr: "Part de la charge non servie" },
  "plant.costPerKWh": { en: "Cost of making a kWh ({currency})", fr: "Coût de production du kWh ({currency})" },
} satisfies Catalogue;

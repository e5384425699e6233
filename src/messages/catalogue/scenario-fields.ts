// The descriptions of a scenario's fields, by their paths. The French is model-translated.

import type { Catalogue } from "../entry.ts";

export const SCENARIO_FIELDS_MESSAGES = {
  "scenarioField.currency": { en: "Currency", fr: "Monnaie" },
  "scenarioField.base": { en: "Prices to start from", fr: "Prix de départ" },
  "scenarioField.exchangeRate": { en: "Units of it for one US dollar", fr: "Taux de change pour un dollar US" },
  "scenarioField.discountRate": { en: "Discount rate (0.12 is 12%)", fr: "Taux d’actualisation (0,12 pour 12 %)" },
  "scenarioField.repaidAt": { en: "When each year's repayment falls", fr: "Échéance de chaque annuité" },
  "scenarioField.demandUnit": { en: "What the demand column counts", fr: "Unité de la colonne de demande" },
  "scenarioField.peoplePerPoint": {
    en: "People at each point, if there is no demand column",
    fr: "Personnes par point, sans colonne de demande",
  },
  "scenarioField.peoplePerHousehold": { en: "People a household", fr: "Personnes par ménage" },
  "scenarioField.kWhPerHousehold": { en: "kWh a household a year", fr: "kWh par ménage et par an" },
  "scenarioField.tier": {
    en: "Access tier, in place of <field>kWhPerHousehold</field>",
    fr: "Niveau d’accès, à la place de <field>kWhPerHousehold</field>",
  },
  "scenarioField.kWhPerUnit": {
    en: "kWh a year for each unit of demand, in place of <field>kWhPerHousehold</field>",
    fr: "kWh par an pour chaque unité de demande, à la place de <field>kWhPerHousehold</field>",
  },
  "scenarioField.loadFactor": {
    en: "Load factor (mean load over peak load)",
    fr: "Facteur de charge (charge moyenne sur pointe)",
  },
  "scenarioField.sunshine": {
    en: "Sunshine, if there is no column (kWh on a m² a year)",
    fr: "Ensoleillement, sans colonne (kWh/m² par an)",
  },
  "scenarioField.phases.year": { en: "Year in which it ends", fr: "Année où elle se termine" },
  "scenarioField.phases.budget": { en: "Its investment", fr: "Son investissement" },
  "scenarioField.phases.access": {
    en: "Share of people with power after it",
    fr: "Part de la population desservie après elle",
  },
  "scenarioField.connectionsPerYear": { en: "Most new connections a year", fr: "Maximum de raccordements par an" },
  "scenarioField.tiers": { en: "Tiers of use", fr: "Niveaux de consommation" },
  "scenarioField.tiers.urban": { en: "Tier of urban places", fr: "Niveau des localités urbaines" },
  "scenarioField.tiers.largeRural": { en: "Tier of large rural places", fr: "Niveau des grandes localités rurales" },
  "scenarioField.tiers.smallRural": { en: "Tier of small rural places", fr: "Niveau des petites localités rurales" },
  "scenarioField.tiers.urbanPeople": { en: "People from which a place is urban", fr: "Seuil de population urbaine" },
  "scenarioField.tiers.largeHouseholds": {
    en: "Households from which a rural place is large",
    fr: "Seuil de ménages d’une grande localité rurale",
  },
  "scenarioField.tiers.tier1LoadFactor": { en: "Load factor in tier 1", fr: "Facteur de charge au niveau 1" },
  "scenarioField.tiers.tier2LoadFactor": { en: "Load factor in tier 2", fr: "Facteur de charge au niveau 2" },
  "scenarioField.growth": { en: "Growth", fr: "Croissance" },
  "scenarioField.growth.baseYear": { en: "Year of the data", fr: "Année des données" },
  "scenarioField.growth.targetYear": { en: "Year to plan for", fr: "Horizon du plan" },
  "scenarioField.growth.populationRate": {
    en: "Growth of population a year",
    fr: "Croissance annuelle de la population",
  },
  "scenarioField.growth.urbanPopulationRate": { en: "The same in urban places", fr: "Idem en milieu urbain" },
  "scenarioField.growth.useRate": {
    en: "Growth of each household's use a year",
    fr: "Croissance annuelle de la consommation par ménage",
  },
  "scenarioField.lines": { en: "New lines", fr: "Lignes nouvelles" },
  "scenarioField.lines.costPerKm": { en: "Cost a km", fr: "Coût par km" },
  "scenarioField.lines.costPerKwKm": {
    en: "Cost a km for each kW of peak load",
    fr: "Coût par km et par kW de pointe",
  },
  "scenarioField.lines.detourFactor": {
    en: "Route length over straight distance",
    fr: "Longueur du tracé sur distance à vol d’oiseau",
  },
  "scenarioField.lines.lifetimeYears": { en: "Lifetime (years)", fr: "Durée de vie (ans)" },
  "scenarioField.lines.upkeepShare": {
    en: "Upkeep a year, as a share of investment",
    fr: "Entretien annuel, en part de l’investissement",
  },
  "scenarioField.settlement": { en: "Inside a settlement", fr: "Dans une localité" },
  "scenarioField.settlement.transformerCost": { en: "Cost of a transformer", fr: "Coût d’un transformateur" },
  "scenarioField.settlement.lvCostPerKm": {
    en: "Cost a km of low-voltage line",
    fr: "Coût par km de ligne basse tension",
  },
  "scenarioField.settlement.mvCostPerKm": {
    en: "Cost a km of line between transformers",
    fr: "Coût par km de ligne entre transformateurs",
  },
  "scenarioField.settlement.miniGridMvCostPerKm": { en: "The same in a mini-grid", fr: "Idem dans un mini-réseau" },
  "scenarioField.settlement.transformerKva": {
    en: "Rating of a transformer (kVA)",
    fr: "Puissance d’un transformateur (kVA)",
  },
  "scenarioField.settlement.connectionsPerTransformer": {
    en: "Most connections on a transformer",
    fr: "Maximum de raccordements par transformateur",
  },
  "scenarioField.settlement.lvReachKm": { en: "Reach of a transformer (km)", fr: "Portée d’un transformateur (km)" },
  "scenarioField.settlement.peoplePerKm2": {
    en: "People a km², if a place has no area",
    fr: "Habitants par km², sans superficie",
  },
  "scenarioField.electrical": { en: "Voltage", fr: "Tension" },
  "scenarioField.electrical.limits": {
    en: "Whether the plan must keep within the limits",
    fr: "Respect des limites par le plan",
  },
  "scenarioField.electrical.voltageKv": {
    en: "Voltage of new lines, where the grid's is not known (kV)",
    fr: "Tension des lignes nouvelles, à défaut de celle du réseau (kV)",
  },
  "scenarioField.electrical.powerFactor": { en: "Power factor", fr: "Facteur de puissance" },
  "scenarioField.electrical.tapVoltagePu": {
    en: "Voltage at a tap, as a share of nominal",
    fr: "Tension au point de raccordement, en part de la nominale",
  },
  "scenarioField.electrical.maxDrop": {
    en: "Largest drop below nominal (0.1 is 10%)",
    fr: "Chute de tension maximale (0,1 pour 10 %)",
  },
  "scenarioField.electrical.substationCost": {
    en: "Cost of a substation on a high-voltage line",
    fr: "Coût d’un poste source",
  },
  "scenarioField.electrical.substationKva": { en: "Its rating (kVA)", fr: "Sa puissance (kVA)" },
  "scenarioField.electrical.highVoltageCostPerKm": {
    en: "Cost a km of high-voltage line, if that is a choice",
    fr: "Coût par km de ligne haute tension, le cas échéant",
  },
  "scenarioField.electrical.highVoltageKv": {
    en: "Voltage of a high-voltage line that starts from a line of unknown voltage, in kV",
    fr: "Tension d’une ligne haute tension qui part d’une ligne de tension inconnue, en kV",
  },
  "scenarioField.electrical.highVoltageTypes": {
    en: "Further high-voltage lines and their transformers, each with its voltage and its prices",
    fr: "Autres lignes haute tension et leurs transformateurs, avec leur tension et leurs prix",
  },
  "scenarioField.electrical.compensationCostPerKvar": {
    en: "Cost a kvar of capacitors at a substation, if they are a choice",
    fr: "Coût par kvar des condensateurs d’un poste source, le cas échéant",
  },
  "scenarioField.electrical.secondCircuitShare": {
    en: "Cost of a second circuit on the same high-voltage towers, as a share of the first",
    fr: "Coût d’un second circuit sur les mêmes pylônes haute tension, en part du premier",
  },
  "scenarioField.electrical.maxCircuits": {
    en: "Most circuits side by side on one route",
    fr: "Nombre maximal de circuits côte à côte sur un tracé",
  },
  "scenarioField.outages": { en: "Outages", fr: "Coupures" },
  "scenarioField.outages.valuePerKWh": { en: "Value of a kWh that is not served", fr: "Valeur d’un kWh non distribué" },
  "scenarioField.outages.gridHours": {
    en: "Hours a year that the existing grid is down",
    fr: "Heures de coupure par an du réseau existant",
  },
  "scenarioField.outages.miniGridHours": {
    en: "The same for a mini-grid's plant",
    fr: "Idem pour la centrale d’un mini-réseau",
  },
  "scenarioField.outages.standAloneHours": { en: "The same for a home system", fr: "Idem pour un système individuel" },
  "scenarioField.outages.faultsPerKm": {
    en: "Faults a year on each km of new line",
    fr: "Défauts par an et par km de ligne nouvelle",
  },
  "scenarioField.outages.repairHours": { en: "Hours to repair a fault", fr: "Heures pour réparer un défaut" },
  "scenarioField.outages.switchHours": {
    en: "Hours to switch over to a tie line",
    fr: "Heures pour basculer sur un bouclage",
  },
  "scenarioField.grid": { en: "Grid", fr: "Réseau" },
  "scenarioField.grid.pricePerKWh": { en: "Price a kWh", fr: "Prix du kWh" },
  "scenarioField.grid.connectionCost": { en: "Connection cost a household", fr: "Coût de raccordement par ménage" },
  "scenarioField.grid.lossShare": {
    en: "Share of the energy that is lost on the way",
    fr: "Part de l’énergie perdue en ligne",
  },
  "scenarioField.grid.capacityCostPerKw": {
    en: "Investment in generation for each kW of peak load",
    fr: "Investissement de production par kW de pointe",
  },
  "scenarioField.grid.lifetimeYears": { en: "Lifetime (years)", fr: "Durée de vie (ans)" },
  "scenarioField.grid.upkeepShare": {
    en: "Upkeep a year, as a share of investment",
    fr: "Entretien annuel, en part de l’investissement",
  },
  "scenarioField.miniGrid": { en: "Mini-grid", fr: "Mini-réseau" },
  "scenarioField.miniGrid.fixedCost": { en: "Fixed cost of a plant", fr: "Coût fixe d’une centrale" },
  "scenarioField.miniGrid.costPerKw": { en: "Cost a kW of peak load", fr: "Coût par kW de pointe" },
  "scenarioField.miniGrid.costPerKWh": { en: "Running cost a kWh", fr: "Coût d’exploitation par kWh" },
  "scenarioField.miniGrid.connectionCost": { en: "Connection cost a household", fr: "Coût de raccordement par ménage" },
  "scenarioField.miniGrid.lossShare": {
    en: "Share of the energy that is lost on the way",
    fr: "Part de l’énergie perdue en ligne",
  },
  "scenarioField.miniGrid.panelCostPerKw": { en: "Cost a kW of solar panel", fr: "Coût par kW de panneaux solaires" },
  "scenarioField.miniGrid.panelYield": {
    en: "Share of the panels' rated energy that is used",
    fr: "Part utilisée de l’énergie nominale des panneaux",
  },
  "scenarioField.miniGrid.storageCostPerKWh": {
    en: "Cost of batteries for each kWh used a day",
    fr: "Coût des batteries par kWh consommé par jour",
  },
  "scenarioField.miniGrid.lifetimeYears": { en: "Lifetime (years)", fr: "Durée de vie (ans)" },
  "scenarioField.miniGrid.upkeepShare": {
    en: "Upkeep a year, as a share of investment",
    fr: "Entretien annuel, en part de l’investissement",
  },
  "scenarioField.standAlone": { en: "Stand-alone system", fr: "Système individuel" },
  "scenarioField.standAlone.fixedCost": { en: "Fixed cost a household", fr: "Coût fixe par ménage" },
  "scenarioField.standAlone.costPerKw": { en: "Cost a kW of peak load", fr: "Coût par kW de pointe" },
  "scenarioField.standAlone.costPerKWh": { en: "Running cost a kWh", fr: "Coût d’exploitation par kWh" },
  "scenarioField.standAlone.smallPanelCostPerKw": {
    en: "Cost a kW of panel, in systems under 20 W",
    fr: "Coût par kW de panneaux, systèmes de moins de 20 W",
  },
  "scenarioField.standAlone.mediumPanelCostPerKw": { en: "The same up to 100 W", fr: "Idem jusqu’à 100 W" },
  "scenarioField.standAlone.largePanelCostPerKw": { en: "The same above 100 W", fr: "Idem au-delà de 100 W" },
  "scenarioField.standAlone.panelYield": {
    en: "Share of the panels' rated energy that is used",
    fr: "Part utilisée de l’énergie nominale des panneaux",
  },
  "scenarioField.standAlone.lifetimeYears": { en: "Lifetime (years)", fr: "Durée de vie (ans)" },
  "scenarioField.standAlone.upkeepShare": {
    en: "Upkeep a year, as a share of investment",
    fr: "Entretien annuel, en part de l’investissement",
  },
  "scenarioField.existingGrid": {
    en: "The existing grid, where its substations are given",
    fr: "Le réseau existant, quand ses postes sont donnés",
  },
  "scenarioField.existingGrid.conductors": {
    en: "Further types, for the names in the conductor column of the existing lines",
    fr: "Autres types, pour les noms de la colonne des conducteurs des lignes existantes",
  },
  "scenarioField.existingGrid.reconductoringShare": {
    en: "A heavier conductor on an existing line, as a share of the price of a new line",
    fr: "Un conducteur plus gros sur une ligne existante, en part du prix d’une ligne neuve",
  },
  "scenarioField.existingGrid.regulatorCost": {
    en: "One voltage regulator. Without a price, none is offered.",
    fr: "Un régulateur de tension. Sans prix, aucun n’est proposé.",
  },
  "scenarioField.existingGrid.regulatorKva": {
    en: "What one regulator passes, in kVA",
    fr: "Ce que transite un régulateur, en kVA",
  },
  "scenarioField.miniGrid.hourly": {
    en: "Mini-grid plants by the hour",
    fr: "Centrales de mini-réseau heure par heure",
  },
  "scenarioField.miniGrid.hourly.unservedShare": {
    en: "Share of the energy that may go unserved",
    fr: "Part de l’énergie qui peut rester non servie",
  },
  "scenarioField.miniGrid.hourly.panel": { en: "Solar panels", fr: "Panneaux solaires" },
  "scenarioField.miniGrid.hourly.panel.costPerKw": { en: "Cost a kW", fr: "Coût par kW" },
  "scenarioField.miniGrid.hourly.panel.lifetimeYears": { en: "Lifetime (years)", fr: "Durée de vie (ans)" },
  "scenarioField.miniGrid.hourly.panel.upkeepShare": {
    en: "Upkeep a year, as a share of investment",
    fr: "Entretien annuel, en part de l’investissement",
  },
  "scenarioField.miniGrid.hourly.panel.lossShare": {
    en: "Share lost to dirt, wiring and conversion",
    fr: "Part perdue par salissure, câblage et conversion",
  },
  "scenarioField.miniGrid.hourly.panel.tiltDegrees": {
    en: "Tilt in degrees, in place of one by the latitude",
    fr: "Inclinaison en degrés, au lieu de celle tirée de la latitude",
  },
  "scenarioField.miniGrid.hourly.battery": { en: "Batteries", fr: "Batteries" },
  "scenarioField.miniGrid.hourly.battery.costPerKWh": { en: "Cost a kWh of capacity", fr: "Coût par kWh de capacité" },
  "scenarioField.miniGrid.hourly.battery.lifetimeYears": {
    en: "Longest life (years)",
    fr: "Durée de vie maximale (ans)",
  },
  "scenarioField.miniGrid.hourly.battery.upkeepShare": {
    en: "Upkeep a year, as a share of investment",
    fr: "Entretien annuel, en part de l’investissement",
  },
  "scenarioField.miniGrid.hourly.battery.cycles": {
    en: "Full cycles in its life",
    fr: "Cycles complets sur sa durée de vie",
  },
  "scenarioField.miniGrid.hourly.battery.usableShare": {
    en: "Share of its capacity that is used",
    fr: "Part utilisable de sa capacité",
  },
  "scenarioField.miniGrid.hourly.battery.chargeEfficiency": { en: "Efficiency of charging", fr: "Rendement de charge" },
  "scenarioField.miniGrid.hourly.battery.dischargeEfficiency": {
    en: "Efficiency of discharging",
    fr: "Rendement de décharge",
  },
  "scenarioField.miniGrid.hourly.inverter": { en: "Battery inverters", fr: "Onduleurs de batterie" },
  "scenarioField.miniGrid.hourly.inverter.costPerKw": { en: "Cost a kW", fr: "Coût par kW" },
  "scenarioField.miniGrid.hourly.inverter.lifetimeYears": { en: "Lifetime (years)", fr: "Durée de vie (ans)" },
  "scenarioField.miniGrid.hourly.inverter.upkeepShare": {
    en: "Upkeep a year, as a share of investment",
    fr: "Entretien annuel, en part de l’investissement",
  },
  "scenarioField.miniGrid.hourly.diesel": { en: "Diesel generators", fr: "Groupes diesel" },
  "scenarioField.miniGrid.hourly.diesel.costPerKw": { en: "Cost a kW", fr: "Coût par kW" },
  "scenarioField.miniGrid.hourly.diesel.lifetimeYears": { en: "Lifetime (years)", fr: "Durée de vie (ans)" },
  "scenarioField.miniGrid.hourly.diesel.upkeepShare": {
    en: "Upkeep a year, as a share of investment",
    fr: "Entretien annuel, en part de l’investissement",
  },
  "scenarioField.miniGrid.hourly.diesel.pricePerLitre": { en: "Price of a litre", fr: "Prix du litre" },
  "scenarioField.miniGrid.hourly.diesel.transportSharePerHour": {
    en: "Share that each hour of travel adds to that price",
    fr: "Part que chaque heure de trajet ajoute à ce prix",
  },
  "scenarioField.miniGrid.hourly.diesel.litresPerKWh": { en: "Litres for each kWh made", fr: "Litres par kWh produit" },
  "scenarioField.miniGrid.hourly.diesel.idleLitresPerKw": {
    en: "Further litres an hour for each kW of its rating",
    fr: "Litres de plus par heure et par kW nominal",
  },
  "scenarioField.miniGrid.hourly.diesel.minLoadShare": {
    en: "Least load, as a share of its rating",
    fr: "Charge minimale, en part de sa puissance",
  },
  "scenarioField.miniGrid.hourly.diesel.maxEnergyShare": {
    en: "Largest share of the energy from diesel (0 for none)",
    fr: "Part maximale de l’énergie issue du diesel (0 pour aucune)",
  },
  "scenarioField.miniGrid.hourly.diesel.co2KgPerLitre": { en: "CO₂ from a litre (kg)", fr: "CO₂ par litre (kg)" },
  "scenarioField.settlement.layout": {
    en: "Poles and cables, where the buildings are known",
    fr: "Poteaux et câbles, là où les bâtiments sont connus",
  },
  "scenarioField.settlement.layout.poleCost": { en: "A pole, set up", fr: "Un poteau, posé" },
  "scenarioField.settlement.layout.dropCostPerKm": { en: "A km of service drop", fr: "Un km de câble de branchement" },
  "scenarioField.settlement.layout.maxSpanMetres": { en: "Longest span (m)", fr: "Portée maximale (m)" },
  "scenarioField.settlement.layout.maxDropMetres": {
    en: "Longest service drop (m)",
    fr: "Branchement le plus long (m)",
  },
  "scenarioField.settlement.layout.connectionsPerPole": {
    en: "Most connections on a pole",
    fr: "Raccordements par poteau, au plus",
  },
  "scenarioField.settlement.layout.maxVoltageDrop": {
    en: "Largest voltage drop to a building",
    fr: "Chute de tension maximale jusqu’à un bâtiment",
  },
  "scenarioField.settlement.layout.voltageKv": {
    en: "Low voltage between phases (kV)",
    fr: "Basse tension entre phases (kV)",
  },
  "scenarioField.settlement.layout.schoolKWh": {
    en: "Use of a school (kWh a year)",
    fr: "Consommation d’une école (kWh par an)",
  },
  "scenarioField.settlement.layout.clinicKWh": {
    en: "Use of a clinic (kWh a year)",
    fr: "Consommation d’un centre de santé (kWh par an)",
  },
  "scenarioField.settlement.layout.businessKWh": {
    en: "Use of a business (kWh a year)",
    fr: "Consommation d’un commerce (kWh par an)",
  },
  "scenarioField.finance": { en: "Tariff and subsidy", fr: "Tarif et subvention" },
  "scenarioField.finance.tariffPerKWh": {
    en: "Tariff for a kWh (without one, the tariff that covers costs)",
    fr: "Tarif du kWh (à défaut, le tarif qui couvre les coûts)",
  },
  "scenarioField.finance.connectionFee": {
    en: "Fee that each new customer pays",
    fr: "Frais payés par chaque nouveau client",
  },
  "scenarioField.finance.years": { en: "Years of cash flows", fr: "Années de flux de trésorerie" },
  "scenarioField.grid.co2KgPerKWh": {
    en: "CO₂ of the grid's energy (kg a kWh)",
    fr: "CO₂ de l’énergie du réseau (kg par kWh)",
  },
} satisfies Catalogue;

// The French is model-translated.

import type { Catalogue } from "../entry.ts";

export const FINANCE_MESSAGES = {
  "finance.heading": { en: "Tariff and subsidy", fr: "Tarif et subvention" },
  "finance.method": {
    en: "The cash flows cover {years, number} years, at constant prices and with no tax or loan. They are discounted at {rate, number, wholePercent} a year. Each asset is replaced at the end of its life, and its remaining value is counted in the last year.",
    fr: "Les flux couvrent {years, number} ans, à prix constants, sans impôt ni emprunt. Ils sont actualisés à {rate, number, wholePercent} par an. Chaque actif est remplacé en fin de vie, et sa valeur résiduelle est comptée la dernière année.",
  },
  "finance.terms": { en: "Terms that you can change", fr: "Hypothèses modifiables" },
  "finance.results": { en: "Results", fr: "Résultats" },
  "finance.discountRate": { en: "Discount rate", fr: "Taux d’actualisation" },
  "finance.statedTariff": {
    en: "Your tariff ({currency} a kWh; blank covers costs)",
    fr: "Votre tarif ({currency} par kWh ; vide couvre les coûts)",
  },
  "finance.connectionFee": { en: "Connection fee ({currency})", fr: "Frais de raccordement ({currency})" },
  "finance.soldKWhAYear": { en: "Energy sold (kWh a year)", fr: "Énergie vendue (kWh par an)" },
  "finance.fuelAYear": { en: "Fuel ({currency} a year)", fr: "Carburant ({currency} par an)" },
  "finance.boughtEnergyAYear": {
    en: "Energy bought from the grid ({currency} a year)",
    fr: "Énergie achetée au réseau ({currency} par an)",
  },
  "finance.otherRunningAYear": {
    en: "Other running costs ({currency} a year)",
    fr: "Autres frais d’exploitation ({currency} par an)",
  },
  "finance.presentCost": {
    en: "Present value of all costs ({currency})",
    fr: "Valeur actuelle de tous les coûts ({currency})",
  },
  "finance.presentKWh": { en: "Discounted energy sold (kWh)", fr: "Énergie vendue actualisée (kWh)" },
  "finance.costReflectiveTariff": {
    en: "Tariff that covers costs ({currency} a kWh)",
    fr: "Tarif qui couvre les coûts ({currency} par kWh)",
  },
  "finance.tariff": { en: "Tariff charged ({currency} a kWh)", fr: "Tarif appliqué ({currency} par kWh)" },
  "finance.subsidy": { en: "Subsidy needed ({currency})", fr: "Subvention nécessaire ({currency})" },
  "finance.subsidyPerConnection": {
    en: "Subsidy for each connection ({currency})",
    fr: "Subvention par raccordement ({currency})",
  },
  "finance.monthlyBill": {
    en: "A household's bill ({currency} a month)",
    fr: "Facture d’un ménage ({currency} par mois)",
  },
  "finance.assetGroup": { en: "Assets", fr: "Actifs" },
  "finance.assetsOfLife": { en: "Assets that last {years, number} years", fr: "Actifs qui durent {years, number} ans" },
  "finance.life": { en: "Life (years)", fr: "Durée de vie (ans)" },
  "finance.upkeepShare": { en: "Upkeep (share a year)", fr: "Entretien (part par an)" },
  "finance.renewals": { en: "Times replaced", fr: "Remplacements" },
  "cashFlow.year": { en: "Year", fr: "Année" },
  "cashFlow.investment": { en: "Investment", fr: "Investissement" },
  "cashFlow.replacements": { en: "Replacements", fr: "Remplacements" },
  "cashFlow.upkeep": { en: "Upkeep", fr: "Entretien" },
  "cashFlow.fuel": { en: "Fuel", fr: "Carburant" },
  "cashFlow.boughtEnergy": { en: "Bought energy", fr: "Énergie achetée" },
  "cashFlow.otherRunning": { en: "Other running costs", fr: "Autres frais" },
  "cashFlow.residualValue": { en: "Remaining value", fr: "Valeur résiduelle" },
  "cashFlow.soldKWh": { en: "kWh sold", fr: "kWh vendus" },
  "cashFlow.revenue": { en: "Revenue", fr: "Recettes" },
  "cashFlow.net": { en: "Net cash flow", fr: "Flux net" },
  "cashFlow.discountFactor": { en: "Discount factor", fr: "Facteur d’actualisation" },
  "workbook.cashFlows": { en: "Cash flows", fr: "Flux de trésorerie" },
  "workbook.total": { en: "Total", fr: "Total" },
  "workbook.unitPrice": { en: "Unit price ({currency})", fr: "Prix unitaire ({currency})" },
} satisfies Catalogue;

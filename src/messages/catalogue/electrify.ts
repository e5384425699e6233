// The `electrify` command, its questions and their answers. The French is model-translated.

import type { Catalogue } from "../entry.ts";

export const ELECTRIFY_MESSAGES = {
  "plan.useElectrify": {
    en: "These costs are random, as in the paper, so this is no plan to build. For a plan in money, run gridspan electrify on the same files.",
    fr: "Ces coûts sont aléatoires, comme dans l’article : ce plan n’est pas à construire. Pour un plan chiffré, lancez gridspan electrify sur les mêmes fichiers.",
  },
  "answer.badGrowth": {
    en: "<flag>--growth</flag> takes a rate such as 2.5% or 0.025, of at most 20% a year. {given} is not one.",
    fr: "<flag>--growth</flag> attend un taux comme 2.5% ou 0.025, d’au plus 20 % par an. {given} n’en est pas un.",
  },
  "answer.badTiers": {
    en: "<flag>--tiers</flag> takes three tiers from 1 to 5, such as 4,3,2: for towns, large villages and small villages. One tier alone is for all. {given} is neither.",
    fr: "<flag>--tiers</flag> attend trois niveaux de 1 à 5, comme 4,3,2 : villes, grands villages et petits villages. Un seul niveau vaut pour tous. {given} ne convient pas.",
  },
  "answer.yearAndGrowth": {
    en: "<flag>--target-year</flag> and <flag>--growth</flag> go together. Give both, such as <flag>--target-year</flag> 2030 <flag>--growth</flag> 2.5%.",
    fr: "<flag>--target-year</flag> et <flag>--growth</flag> vont ensemble. Donnez les deux, par exemple <flag>--target-year</flag> 2030 <flag>--growth</flag> 2.5%.",
  },
  "answer.yearInPast": {
    en: "<flag>--target-year</flag> lies before {year}, which is taken as the year of the data. Give a later year, or the true year of the data with <flag>--base-year</flag>.",
    fr: "<flag>--target-year</flag> précède {year}, prise pour l’année des données. Donnez une année ultérieure, ou la vraie année des données avec <flag>--base-year</flag>.",
  },
  "answer.needsScenario": {
    en: "<flag>{flag}</flag> is for a plan in money. Give <flag>--scenario</flag> detailed, or use gridspan electrify.",
    fr: "<flag>{flag}</flag> sert à un plan chiffré. Donnez <flag>--scenario</flag> detailed, ou utilisez gridspan electrify.",
  },
  "ask.number": {
    en: "Type a number, or press Enter to leave it as it is:",
    fr: "Tapez un numéro, ou Entrée pour ne rien changer :",
  },
  "ask.badNumber": { en: "Type a number from 1 to {most}.", fr: "Tapez un numéro de 1 à {most}." },
  "ask.targetYear": {
    en: "Type the year to plan for, or press Enter to keep today's people:",
    fr: "Tapez l’année visée, ou Entrée pour garder la population actuelle :",
  },
  "ask.growth": {
    en: "Type the growth of the population, in per cent a year:",
    fr: "Tapez la croissance de la population, en pour cent par an :",
  },
  "ask.tiers": {
    en: "Type the three tiers from 1 to 5, such as 4,3,2, or press Enter to keep these:",
    fr: "Tapez les trois niveaux de 1 à 5, comme 4,3,2, ou Entrée pour garder ceux-ci :",
  },
  "ask.accessNow": {
    en: "Type the share of people who have power today, such as 40%, or press Enter:",
    fr: "Tapez la part de la population desservie aujourd’hui, comme 40%, ou Entrée :",
  },
  "ask.path": {
    en: "Type the path of the file, or press Enter to go without it:",
    fr: "Tapez le chemin du fichier, ou Entrée pour vous en passer :",
  },
  "electrify.whatIsFor": {
    en: "What is {name} for? Its content fits several uses.<remedy> Give {flags}.</remedy>",
    fr: "À quoi sert {name} ? Son contenu convient à plusieurs usages.<remedy> Donnez {flags}.</remedy>",
  },
  "electrify.whichFile": {
    en: "{names} could each be the file for “{role}”, and a plan takes only one. Which is it?<remedy> Give it after <flag>{flag}</flag>.</remedy>",
    fr: "{names} pourraient chacun servir de fichier « {role} », mais un plan n’en prend qu’un. Lequel ?<remedy> Donnez-le après <flag>{flag}</flag>.</remedy>",
  },
  "electrify.onlyOne": {
    en: "{path} is a second project or scenario, and a plan takes only one. Leave one of them out.",
    fr: "{path} est un second projet ou scénario, mais un plan n’en prend qu’un. Retirez l’un des deux.",
  },
  "electrify.leftOut": {
    en: "These files are not used, as their roles are taken or were not chosen: {files}.",
    fr: "Ces fichiers ne servent pas, car leur rôle est pris ou n’a pas été choisi : {files}.",
  },
  "electrify.noPlaces": {
    en: "No file holds places. Give a file of villages, buildings or population. If you gave one, name it with <flag>--places</flag>.",
    fr: "Aucun fichier ne contient de localités. Donnez un fichier de villages, de bâtiments ou de population. Si vous en avez donné un, désignez-le avec <flag>--places</flag>.",
  },
  "electrify.otherProject": {
    en: "{path} is there already, and electrify did not write it. Choose another folder with <flag>--out</flag>.",
    fr: "{path} existe déjà, et ne vient pas d’electrify. Choisissez un autre dossier avec <flag>--out</flag>.",
  },
  "electrify.savesItself": {
    en: "electrify always saves its project in the folder of the results. Leave out <flag>--save-project</flag>.",
    fr: "electrify enregistre toujours son projet dans le dossier des résultats. Retirez <flag>--save-project</flag>.",
  },
  "electrify.fileAs": { en: "{role}: {names}", fr: "{role} : {names}" },
  "electrify.files": { en: "{files}.", fr: "{files}." },
  "electrify.access": {
    en: "{year, select, none {Of {people, number, words} people, {share, number, wholePercent} have power today.} other {In {year} there are {people, number, words} people. Without the plan, {share, number, wholePercent} of them have power.}}",
    fr: "{year, select, none {Sur {people, number, words} personnes, {share, number, wholePercent} ont l’électricité aujourd’hui.} other {En {year}, il y a {people, number, words} personnes. Sans le plan, {share, number, wholePercent} ont l’électricité.}}",
  },
  "electrify.supply": {
    en: "{kind}: {connections, number, words} connections for {investment, number, words} {currency}{km, plural, =0 {} other {, with # km of line}}{highKm, plural, =0 {} other { (# km at high voltage)}}.",
    fr: "{kind} : {connections, number, words} raccordements pour {investment, number, words} {currency}{km, plural, =0 {} other {, avec # km de ligne}}{highKm, plural, =0 {} other { (# km en haute tension)}}.",
  },
  "electrify.tariff": {
    en: "A tariff of {tariff, number, rounded} {currency} a kWh would cover all costs.{hasSubsidy, select, true { Your tariff needs a subsidy of {subsidy, number, words} {currency}.} other {}}",
    fr: "Un tarif de {tariff, number, rounded} {currency} par kWh couvrirait tous les coûts.{hasSubsidy, select, true { Votre tarif demande une subvention de {subsidy, number, words} {currency}.} other {}}",
  },
  "electrify.written": {
    en: "Open {report}. The map, the workbook, the layers and the project are in {folder} too.",
    fr: "Ouvrez {report}. La carte, le classeur, les couches et le projet sont aussi dans {folder}.",
  },
  "electrify.openQuestions": {
    en: "These questions are still open, and each could change the plan:",
    fr: "Ces questions restent ouvertes, et chacune peut changer le plan :",
  },
} satisfies Catalogue;

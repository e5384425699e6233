// What a building or a column of demand is for, from its words.

import { wordsOf } from "./heading.ts";

export type Use = "household" | "school" | "clinic" | "business";

/** The starts of words in English, French and Portuguese, with OpenStreetMap's values. The first match holds. */
const USES: [Use, RegExp][] = [
  ["school", /^(school|educ|ecole|escola|college|lycee|kindergarten|universit|classroom)/],
  ["clinic", /^(clinic|cliniq|health|hospital|hopital|sante|saude|dispens|doctor|matern|medical)/],
  [
    "business",
    /^(business|enterprise|entreprise|commerc|retail|shop|boutique|loja|market|marche|kiosk|grocer|bars?$|restaurant|cafe|hotel|mill|moulin|weld|workshop|atelier|industr|office|productive|trade|agri|warehouse|public|government|church|mosque|eglise|worship)/,
  ],
  [
    "household",
    /^(hous|home|hh$|resid|domestic|menage|maison|habitation|casa|dwelling|huts?$|apartment|detached|bungalow)/,
  ],
];

export function useNamedBy(text: string): Use | null {
  const words = wordsOf(text);
  return USES.find(([, pattern]) => words.some((word) => pattern.test(word)))?.[0] ?? null;
}

/**
 * One message in each language, in ICU MessageFormat. A number is written by its style: `{n, number}`,
 * `{n, number, compact}` or `{n, number, percent}`. Tags mark what the page words in its own way:
 *
 * - `<flag>` and `<field>`: a flag, or a scenario's field, which the page calls by the label of its control;
 * - `<stop>`: the key that stops a solver;
 * - `<cli>`: text that the page leaves out;
 * - `<remedy>`: text that the page leaves out where it has a button for the remedy.
 */
interface Entry {
  /** The option that the message is about. Where that varies, it comes as the value `flag`. */
  setting?: string;
  en: string;
  fr: string;
}

export type Catalogue = Record<string, Entry>;

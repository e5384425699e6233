import { quoted } from "../base/text.ts";
import { InputError } from "./errors.ts";
import { message } from "./message.ts";
import { LANGUAGES, Wording } from "./wording.ts";

/** A regional code such as fr-SN counts as its language. */
export function wordingIn(language: unknown = "en"): Wording {
  const [code] = String(language).toLowerCase().split(/[-_]/);
  const known = LANGUAGES.find((each) => each === code);
  if (!known) throw new InputError(message("setting.badLanguage", { given: quoted(language) }), "bad-input");
  return new Wording(known);
}

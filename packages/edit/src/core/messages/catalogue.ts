/** Messages by key. `{name}` in a text stands for a parameter. */
export type MessageTexts<K extends string = string> = Readonly<Record<K, string>>;

/** The messages of one plug-in, in English and in any other languages. */
export interface Catalogue<K extends string = string> {
  /** Names the catalogue for those who translate it. */
  readonly id: string;
  /** Texts by language (`ja`) or language and region (`pt_BR`). */
  readonly texts: { readonly en: MessageTexts<K> } & Readonly<Record<string, Partial<MessageTexts<K>>>>;
}

/** More texts for somebody else's catalogue. */
export interface Translation {
  /** The catalogue's `id`. */
  readonly catalogue: string;
  /** A language (`de`) or a language and region (`pt_BR`). */
  readonly language: string;
  /** Messages by key; those left out keep their text. */
  readonly texts: MessageTexts;
}

/** Values for the `{name}` places of a message. */
export type MessageParams = Readonly<Record<string, string | number>>;

/**
 * Gives the message `key` in the user's language, with `params` filled in.
 * @param key A key of the English texts.
 * @param params Values by name. A place without one stays as `{name}`.
 * @returns The finished text.
 */
export type Translate<K extends string> = (key: K, params?: MessageParams) => string;

/**
 * Declares a catalogue called `id`. English fixes its keys, and stands in for what a language lacks.
 * @param id The name that a `Translation` refers to; use your plug-in's.
 * @param texts Messages by language, then by key.
 * @returns What `api.messages` takes.
 */
export function defineMessages<K extends string>(
  id: string,
  texts: { readonly en: MessageTexts<K> } & Readonly<Record<string, Partial<MessageTexts<NoInfer<K>>>>>,
): Catalogue<K> {
  return { id, texts };
}

/**
 * The translator for `catalogue`. At each call it reads the locale through `variable`, which looks up
 * `LC_ALL`, `LC_MESSAGES` and `LANG`, and prefers the texts that `translations` gives.
 * @param catalogue What `defineMessages` gave.
 * @param variable Gives a variable's value by its name.
 * @param translations Gives texts that others have added; none by default.
 * @returns A function from a key to its message.
 */
export function translator<K extends string>(
  catalogue: Catalogue<K>,
  variable: (name: string) => string | undefined,
  translations: () => readonly Translation[] = () => [],
): Translate<K> {
  const lookUp = (language: string, key: K): string | undefined =>
    translations().findLast(
      (added) => added.catalogue === catalogue.id && added.language === language && key in added.texts,
    )?.texts[key] ?? catalogue.texts[language]?.[key];
  return (key, params = {}) => {
    const locale = (variable("LC_ALL") || variable("LC_MESSAGES") || variable("LANG") || "en").split(
      /[.@]/,
    )[0];
    const region = locale ?? "en";
    const text = lookUp(region, key) ?? lookUp(region.replace(/_.*/, ""), key) ?? catalogue.texts.en[key];
    return text.replace(/\{(\w+)\}/g, (place, name: string) => String(params[name] ?? place));
  };
}

import type { MessageParams, PluginApi, Translate } from "@keyline/edit";
import { explainMessages } from "./messages.ts";
import { optionMeanings } from "./option-meanings.ts";
import { syntaxMeanings } from "./syntax-meanings.ts";

/** The sentences of the explanations, in the user's language. */
export interface Glossary {
  readonly say: Translate<keyof typeof explainMessages.texts.en>;
  /** What a piece of Bash means, by the way it is written; undefined when the glossary lacks it. */
  lookUp(key: string, params?: MessageParams): string | undefined;
}

/** The glossary for the editor of `api`. */
export function glossaryOf(api: Pick<PluginApi, "messages">): Glossary {
  return {
    say: api.messages(explainMessages),
    lookUp(key, params) {
      const catalogue = [syntaxMeanings, optionMeanings].find(({ texts }) => Object.hasOwn(texts.en, key));
      return catalogue && api.messages(catalogue)(key, params);
    },
  };
}

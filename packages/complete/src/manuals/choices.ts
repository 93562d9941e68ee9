/** A word in a list, perhaps in quotes, with a remark in brackets after it. */
const ITEM = String.raw`["'\x60]?([a-z][\w-]*)["']?(?: \(([^()]*)\))?`;
/** Three or more of them, after words that announce what a value can be. */
const LIST = new RegExp(
  String.raw`(?::|\b(?:one of|[A-Z]{3,} (?:is|can be|may be)|values are|i\.e\.)) ((?:${ITEM} ?, ){2,}(?:(?:or|and) )?${ITEM}(?: (?:or|and) ${ITEM})?)(?= ?(?:[.;,]|$))`,
);

/** The values that the text about an option lists in a sentence, each with the remark that follows it. */
export function choicesIn(text: string): { name: string; remark: string }[] {
  const list = LIST.exec(text.slice(0, 1000))?.[1] ?? "";
  return Array.from(list.matchAll(new RegExp(ITEM, "g")), ([, name = "", remark = ""]) => ({
    name,
    remark,
  })).filter(({ name }) => name !== "or" && name !== "and");
}

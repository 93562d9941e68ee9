import fc from "fast-check";
import { graphemes } from "../src/index.ts";

const STYLES = [{ fg: 1 }, { bg: 4 }, { bold: true }, { fg: 200, bg: 17 }];
const PIECES = [
  "a",
  "b",
  " ",
  "word ",
  "0123456789",
  "漢",
  "字漢字",
  "e\u0301",
  "é",
  "\n",
  "\t",
  "\x01",
  "\udce9",
];
const PROMPTS = [
  "$ ",
  "",
  "top\n> ",
  "\x01\x1b[32m\x02漢 \x01\x1b[m\x02",
  "0123456789ab",
  "0123456789a",
  "a long prompt that wraps $ ",
];

const piece = fc.constantFrom(...PIECES);
const style = fc.constantFrom(...STYLES);
const words = (maxLength) => fc.array(piece, { maxLength }).map((parts) => parts.join(""));
const line = fc.array(fc.record({ text: words(3), style }, { requiredKeys: ["text"] }), { maxLength: 2 });
const sometimes = (arbitrary) => fc.oneof({ arbitrary: fc.constant(undefined), weight: 2 }, arbitrary);

const step = fc.record({
  at: fc.nat(40),
  remove: fc.nat(4),
  insert: words(4),
  prompt: fc.oneof({ arbitrary: fc.constant(undefined), weight: 9 }, fc.constantFrom(...PROMPTS)),
  ranges: fc.array(fc.record({ from: fc.nat(30), to: fc.nat(50), style }), { maxLength: 3 }),
  ghost: sometimes(words(3)),
  margin: sometimes(fc.constant([{ text: "> ", style: STYLES[0] }])),
  rightPrompt: sometimes(fc.constantFrom("[r]", "\x1b[31m漢")),
  above: sometimes(fc.array(line, { maxLength: 1 })),
  below: sometimes(fc.array(line, { maxLength: 3 })),
});

/** Scenes that follow from each other by small edits, as they do when someone types. */
export const sessions = fc
  .tuple(fc.constantFrom(...PROMPTS), fc.array(step, { minLength: 1, maxLength: 10 }))
  .map(([firstPrompt, steps]) => {
    let prompt = firstPrompt;
    let text = "";
    return steps.map(({ at, remove, insert, ranges, ghost, ...rest }) => {
      const clusters = graphemes(text);
      const before = clusters.slice(0, at).join("") + insert;
      text = before + clusters.slice(at + remove).join("");
      prompt = rest.prompt ?? prompt;
      const cursor = before.length;
      return {
        ...rest,
        prompt,
        text,
        cursor,
        styles: () => ranges,
        ghost: ghost ? { at: cursor, text: ghost, style: STYLES[0] } : undefined,
      };
    });
  });

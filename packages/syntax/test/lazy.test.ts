import fc from "fast-check";
import { expect, test } from "vitest";
import { createAnalyzer, createLazyAnalyzer } from "../src/index.ts";
import { createParser } from "../src/structure/grammar.ts";
import { isPlain, plainShape } from "../src/structure/plain-shape.ts";
import { parseShape } from "../src/structure/shape.ts";

test("a plain statement has the shape that the grammar gives it", async () => {
  const parser = await createParser({});
  const joined = (item, ...joints) =>
    fc
      .array(fc.tuple(fc.constantFrom(...joints), item), { minLength: 1, maxLength: 4 })
      .map((pairs) => pairs.flat().slice(1).join(" "));
  const pipeline = joined(fc.constant("c"), "|", "|&");
  const list = joined(
    fc.oneof(
      fc.constant("c"),
      pipeline.map((text) => `{ ${text} ; }`),
    ),
    "&&",
    "||",
  );
  fc.assert(
    fc.property(fc.oneof(pipeline, list), fc.constantFrom(";", "&"), (body, end) => {
      const text = `${body} ${end}`;
      expect(isPlain(text)).toBe(true);
      expect(plainShape(text)).toEqual(parseShape(parser, text));
    }),
    { seed: 19, numRuns: 500 },
  );
});

test("only compound commands wait for the parser, and have their colours meanwhile", async () => {
  const [lazy, full] = [createLazyAnalyzer(), await createAnalyzer()];
  const plain = 'a=1 ls -l "$(date | cut -c1)" 2>&1 | sort && echo ok &';
  const compound = "for f in *; do if [[ -d $f ]]; then (cd $f); fi; done";
  expect(lazy.analyze(plain)).toEqual(full.analyze(plain));
  expect(lazy.analyze(compound)).toMatchObject({ provisional: true, spans: full.analyze(compound).spans });
  await lazy.load();
  expect(lazy.analyze(compound)).toEqual(full.analyze(compound));
});

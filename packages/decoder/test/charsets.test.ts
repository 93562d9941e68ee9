import { spawnSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import { charsetNamed, Decoder, unescapeReadline } from "../src/index.ts";

const SAMPLES = [
  ["ISO-8859-1", "Grüße ¤ÿ"],
  ["ISO-8859-2", "Łódź"],
  ["ISO-8859-9", "İıŞğ"],
  ["ISO-8859-15", "€œ"],
  ["KOI8-R", "Привет ─"],
  ["KOI8-U", "Ґї"],
  ["CP1251", "Привет €"],
  ["CP1252", "€“ä”"],
  ["TIS-620", "ไทย"],
  ["EUC-JP", "日本語ｶﾅ é"],
  ["SHIFT_JIS", "表示ソｶﾅ≒"],
  ["EUC-KR", "한글"],
  ["GB2312", "中文"],
  ["GBK", "中文乗丂"],
  ["GB18030", "中文ä𠀀😀"],
  ["BIG5", "許功蓋十卅"],
] as const;

function typed(decoder: Decoder, bytes: Iterable<number>): string[] {
  const events = [...[...bytes].flatMap((byte) => decoder.write(Uint8Array.of(byte))), ...decoder.flush()];
  return events.map((event) => (event.type === "paste" ? event.text : event.type === "key" ? event.key : ""));
}

describe.each(SAMPLES)("%s", (name, text) => {
  const charset = charsetNamed(name);
  const bytes = spawnSync("iconv", ["-f", "UTF-8", "-t", name], { input: text }).stdout;

  test("agrees with iconv, typed byte by byte and pasted", () => {
    expect(Buffer.from(charset.encode(text))).toEqual(bytes);
    expect(charset.decode(bytes)).toBe(text);
    expect(typed(new Decoder({ charset }), bytes)).toEqual([...text].map((one) => one.replace(" ", "SP")));
    const paste = Buffer.concat([Buffer.from("\x1b[200~"), bytes, Buffer.from("\x1b[201~")]);
    expect(typed(new Decoder({ charset }), paste)).toEqual([text]);
  });
});

test.each([...SAMPLES.map(([name]) => name), "EUC-TW", "BIG5-HKSCS", "CP949", "ARMSCII-8"])(
  "any bytes survive %s",
  (name) => {
    let seed = 12;
    const bytes = Buffer.alloc(40_000).map(() => {
      seed = (seed * 48271) % 0x7fffffff;
      return seed >> 8;
    });
    const charset = charsetNamed(name);
    expect(Buffer.from(charset.encode(charset.decode(bytes))).equals(bytes)).toBe(true);
  },
);

test("a stray first byte swallows no key", () => {
  const decoder = new Decoder({ charset: charsetNamed("GB18030") });
  expect(typed(decoder, [0x81, 0x31, 0x0d, 0xd6, 0x1b, 0x5b, 0x41])).toEqual([
    "\udc81",
    "1",
    "RET",
    "\udcd6",
    "up",
  ]);
});

test("a character that the set lacks is kept, in UTF-8", () => {
  const charset = charsetNamed("iso88591");
  expect(charset.has("日")).toBe(false);
  expect(Buffer.from(charset.encode("日")).toString()).toBe("日");
});

test("Readline's escapes are bytes of the set", () => {
  expect(unescapeReadline("\\225\\\\", { charset: charsetNamed("SJIS") })).toBe("表");
});

import { describe, expect, test } from "vitest";
import { Decoder, encodeText } from "../src/index.ts";
import { decode, PAUSE, REPLIES, summary } from "./events.ts";

describe("keys", () => {
  test.each([
    ["aA é日😀", "a A SP é 日 😀"],
    ["\0\x01\b\t\n\r\x1c\x1f\x7f", "C-@ C-a C-h TAB C-j RET C-\\ C-_ DEL"],
    ["\x1bf\x1bF\x1b\x19\x1b\r\x1b\x7f\x1b \x1bé", "M-f M-F M-C-y M-RET M-DEL M-SP M-é"],
    ["\x1b[1;8D\x1b[5D\x1bO5C\x1bO1;2P\x1b[1;2Z", "M-C-S-left C-left C-right S-f1 S-TAB"],
    ["\x1b\x1b[D\x1b\x1bOa\x1b\x1b[3~", "M-left M-C-up M-delete"],
    ["\x1b[1;129A\x1b[3;69~\x1b[1;9A", "up C-delete s-up"],
    ["\x1b[13;2u\x1b[27;5;13~\x1b[97;6u\x1b[27;6;65~", "S-RET C-RET C-S-a C-S-a"],
    ["\x1b[57399u\x1b[57414u\x1b[57376;2u\x1b[57427~\x1b[57454u", "0 RET S-f13 begin iso_shift5"],
    ["\x1b[97;1:2u\x1b[97;1:3u\x1b[97;65u\x1b[97;;229u", "a <unknown> A å"],
    ["\x1b[46;4u", "M-S-."],
    ["\x1b[[5~\x1b[[6~\x1b[[5x", "prior next M-[ [ 5 x"],
    ["\x1b[e\x1bOe", "S-begin C-begin"],
    ["\x1b[0;;26085:26412u\x1b[0;3;229u\x1b[97;2;65:32:769u", "日 本 å A SP \u0301"],
    [`\x1b[0;;${"128512:".repeat(30)}33u`, `${"😀 ".repeat(30)}!`],
    [
      "\x1b[0;;97:13u\x1b[0;;27u\x1b[0;1:3;97:98u\x1b[0;;97:9999999u",
      "<unknown> <unknown> <unknown> <unknown>",
    ],
    ["\x1b[9999~\x1b[99999999;5u\x1b[Wx", "<unknown> <unknown> <unknown> x"],
  ])("%j is %s", (input, keys) => {
    expect(summary(decode([input]))).toBe(keys);
  });

  test.each([
    ["C-a", "\x01", "\x1b[27;5;97~", "\x1b[97;5u"],
    ["C-a", "\x01", "\x1b[27;5;65~", "\x1b[97;69u"],
    ["C-c", "\x03", "\x1b[27;5;99~", "\x1b[1089::99;5u"],
    ["A", "A", "\x1b[27;2;65~", "\x1b[97:65;2u"],
    ["!", "!", "\x1b[27;2;33~", "\x1b[49:33;2u"],
    ["M->", "\x1b>", "\x1b[27;4;62~", "\x1b[46:62;4u"],
    ["M-F", "\x1bF", "\x1b[27;4;70~", "\x1b[102;4u"],
    ["C-_", "\x1f", "\x1b[27;6;95~", "\x1b[47;5u"],
    ["C-@", "\0", "\x1b[27;5;32~", "\x1b[50:64;6u"],
    ["RET", "\r", "\x1b[27;5;109~", "\x1b[13u"],
    ["ESC", "\x1b", "\x1b[27;5;91~", "\x1b[27u"],
    ["S-TAB", "\x1b[Z", "\x1b[27;2;9~", "\x1b[9;2u"],
    ["M-DEL", "\x1b\x7f", "\x1b[27;3;127~", "\x1b[127;3u"],
    ["M-C-h", "\x1b\b", "\x1b[27;7;104~", "\x1b[104;7u"],
  ])("%s is one key in all three protocols", (key, ...forms) => {
    expect(forms.map((form) => summary(decode([form])))).toEqual([key, key, key]);
  });

  test("without the keypad, Escape and `Oecho` are typed keys", () => {
    expect(summary(decode(["\x1bOecho"], { keypad: false }))).toBe("M-O e c h o");
  });

  test("only printable keys carry text", () => {
    const texts = decode(["a \x01\x1bf\x1b[32;2u\x1bOk\udcff"]).map((event) => event.text);
    expect(texts).toEqual(["a", " ", undefined, undefined, " ", "+", "\udcff"]);
  });

  test("invalid and unfinished UTF-8 survives byte by byte", () => {
    expect(summary(decode([Uint8Array.of(0xe6, 0x97, 0x0d, 0xc3)]))).toBe("\udce6 \udc97 RET \udcc3");
  });

  test("the C encoding has no multibyte characters, and can be left", () => {
    const decoder = new Decoder({ encoding: "C" });
    expect(summary(decoder.write(encodeText("é")))).toBe("\udcc3 \udca9");
    expect(decoder.write(encodeText("\x1b[200~é\x1b[201~"))).toEqual([
      { type: "paste", text: "\udcc3\udca9" },
    ]);
    decoder.encoding = "UTF-8";
    expect(summary(decoder.write(encodeText("é")))).toBe("é");
  });
});

describe("typed keys that start like a sequence", () => {
  test.each([
    [["\x1b", PAUSE, "l"], "ESC l"],
    [["\x1b", PAUSE, "\x1b", PAUSE, "\x1b[A"], "ESC ESC up"],
    [["\x1b", PAUSE, "Ot"], "ESC O t"],
    [["\x1b", PAUSE, "P", PAUSE, "0"], "ESC P 0"],
    [["\x1b", PAUSE, "[", PAUSE, "[A"], "ESC [ [ A"],
    [["\x1b\x1b"], "M-ESC"],
    [["\x1b\x1b\x1bx"], "M-ESC M-x"],
    [["\x1b\x1bOh"], "M-ESC O h"],
    [["\x1b[", PAUSE, "A"], "M-[ A"],
    [["\x1b[", PAUSE, "Max"], "M-[ M a x"],
    [["\x1b[", PAUSE, "1", PAUSE, "2"], "M-[ 1 2"],
    [["\x1b[(\x1b[[x\x1b[\r"], "M-[ ( M-[ [ x M-[ RET"],
    [["\x1bO", PAUSE, "A"], "M-O A"],
    [["\x1bOhi\x1bO12 "], "M-O h i M-O 1 2 SP"],
    [["\x1b_\x1b_ x\r"], "M-_ M-_ SP x RET"],
    [["\x1b_Go"], "M-_ G o"],
    [["\x1bP0x\x1bP$"], "M-P 0 x M-P $"],
    [["\x1b]ls\r"], "M-] l s RET"],
    [["\x1b]ls\x1b[A"], "M-] l s up"],
    [["\x1b^a\x1bXa\x1bNa\x1b\\"], "M-^ a M-X a M-N a M-\\"],
  ])("%j is %s", (parts, keys) => {
    expect(summary(decode(parts))).toBe(keys);
  });

  test("without the keypad, Escape O t is typing", () => {
    expect(summary(decode(["\x1bOt\x1bOA\x1bOM"], { keypad: false }))).toBe("M-O t up RET");
  });

  test.each([
    ["a", "none"],
    ["\x1b", "escape"],
    ["\x1b\x1b", "escape"],
    ...[..."[O]P_"].map((introducer) => [`\x1b${introducer}`, "escape"]),
    ["\x1b[1", "sequence"],
    ["\x1b]11;rgb", "sequence"],
    ["\udcc3", "sequence"],
    ["\x1b[200~", "paste"],
  ])("after %j the wait is %s", (input, pending) => {
    const decoder = new Decoder();
    decoder.write(encodeText(input));
    expect(decoder.pending).toBe(pending);
  });
});

describe("replies", () => {
  test.each(REPLIES)("%j is a %s reply, also right after Escape", (raw, kind) => {
    expect(decode([`a${raw}b`])).toMatchObject([{ key: "a" }, { type: "reply", kind, raw }, { key: "b" }]);
    expect(summary(decode([`\x1b${raw}`]))).toBe("ESC <reply>");
  });

  // A title has no opening that sets it apart from typing.
  test.each(REPLIES.filter(([raw]) => !raw.startsWith("\x1b]l")))(
    "%j is no text when a time-out falls inside it",
    (raw) => {
      for (let cut = 1; cut < raw.length; cut++) {
        const events = decode([raw.slice(0, cut), PAUSE, raw.slice(cut), "x"]);
        expect(events.slice(-2)).toMatchObject([{ type: "reply", raw }, { key: "x" }]);
        // Until its opening is whole, a DCS or APC string may be Escape, P or _, and a Vi motion.
        const undecided = /^.[P_].{1,2}$/.test(raw.slice(0, cut));
        if (!undecided) expect(summary(events.slice(0, -2))).toMatch(/^(ESC|M-.|<unknown>)$/);
      }
    },
  );

  test("numbers and payloads are taken apart", () => {
    expect(decode(["\x1b[3;7R\x1b]11;rgb:0/0/0\x07\x1bP>|foot\x1b\\"])).toMatchObject([
      { params: [3, 7] },
      { params: [11], data: "rgb:0/0/0" },
      { params: [], data: ">|foot" },
    ]);
  });

  test("CSI 1;2R is a position once for each query, else S-f3", () => {
    const decoder = new Decoder();
    decoder.expectCursorReport();
    expect(summary(decoder.write(encodeText("\x1b[1;2R\x1b[1;2R")))).toBe("<reply> S-f3");
  });

  test.each([
    [["\x1b]11;rg", PAUSE, "l", PAUSE, "s\r"], "<unknown> l s RET"],
    [["\x1b]11;rg", PAUSE, "ls\r"], "<unknown> l s RET"],
    [["\x1b]11;rg\x03"], "<unknown> C-c"],
    [["\x1b]11;rg\x1b[A"], "<unknown> up"],
    [["\x1b[12;", PAUSE, "ls"], "<unknown> l s"],
    [["\x1b[12;\r"], "<unknown> RET"],
  ])("typing goes on after the cut-off reply in %j", (parts, keys) => {
    expect(summary(decode(parts))).toBe(keys);
  });
});

describe("mouse and focus", () => {
  test.each([
    ["\x1b[<0;10;5M", { action: "press", button: "left", row: 4, column: 9 }],
    ["\x1b[<18;1;1m", { action: "release", button: "right", modifiers: { control: true, shift: false } }],
    ["\x1b[<35;2;2M", { action: "move", button: "none" }],
    ["\x1b[<67;2;2M", { action: "press", button: "wheel-right" }],
    ["\x1b[<128;2;2M", { action: "press", button: "back" }],
    ["\x1b[33;4;3M", { action: "press", button: "middle", row: 2, column: 3 }],
    ["\x1b[M#\udcc3\udca9", { action: "release", button: "none", row: 136, column: 162 }],
    ["\x1b[I", { type: "focus", focused: true }],
    ["\x1b[O", { type: "focus", focused: false }],
  ])("%j", (input, event) => {
    expect(decode([input])).toMatchObject([event]);
  });
});

describe("pastes and limits", () => {
  test("a paste holds anything but its end marker", () => {
    const text = "\ufeffa\r\x03\x1b[A\x1b[200~\udcff\x1b[201\x1b";
    expect(decode([`\x1b[200~${text}\x1b[201~\r`])).toMatchObject([{ type: "paste", text }, { key: "RET" }]);
  });

  test("a paste whose opening is cut by a time-out is still a paste", () => {
    const input = "\x1b[200~rm x\r\x1b[201~";
    for (let cut = 1; cut < 6; cut++) {
      const events = decode([input.slice(0, cut), PAUSE, input.slice(cut)]);
      expect(events.slice(1)).toEqual([{ type: "paste", text: "rm x\r" }]);
    }
  });

  test("flush gives up on a lost end marker and keeps the text", () => {
    expect(decode(["\x1b[200~ab", PAUSE, "c"])).toMatchObject([{ type: "paste", text: "ab" }, { key: "c" }]);
  });

  test("the caller may reuse its buffer", () => {
    const decoder = new Decoder();
    const buffer = new Uint8Array(1);
    const events = [...encodeText("\x1b[200~é!\x1b[201~")].flatMap((byte) =>
      decoder.write(buffer.fill(byte)),
    );
    expect(events).toEqual([{ type: "paste", text: "é!" }]);
  });

  test("10 MiB may be pasted; one byte more overflows at once, and none of it becomes keys", () => {
    const limit = 10 * 1024 * 1024;
    const full = new Uint8Array(limit).fill(13);
    expect(decode(["\x1b[200~", full, "\x1b[201~"]).map((event) => event.text.length)).toEqual([limit]);
    const decoder = new Decoder();
    const writes = [encodeText("\x1b[200~"), full, encodeText("x"), full, encodeText("\x1b[201~a")];
    expect(writes.map((bytes) => decoder.write(bytes))).toMatchObject([
      [],
      [],
      [{ type: "overflow", what: "paste", limit }],
      [],
      [{ key: "a" }],
    ]);
  });

  test.each([
    ["\x1b]52;c;", "ab\r\n", "\x07"],
    ["\x1bP1+r", "ab", "\x1b\\"],
    ["\x1b_Gi=", "é", "\x1b\\"],
    ["\x1b[", "1;", "m"],
  ])("an overlong %j overflows once", (start, filler, end) => {
    const decoder = new Decoder({ sequenceLimit: 64 });
    const overflow = { type: "overflow", what: "sequence", limit: 64 };
    expect(decoder.write(encodeText(start + filler.repeat(64)))).toEqual([overflow]);
    expect(summary(decoder.write(encodeText(`${filler.repeat(100_000)}${end}a`)))).toBe("a");
  });

  test("an overlong string that stalls is dropped when it goes on, and typing is not", () => {
    const [start, more] = [`\x1b]52;${"x".repeat(99)}`, "x".repeat(20)];
    const options = { sequenceLimit: 64 };
    expect(summary(decode([start, PAUSE, more, PAUSE, "xx\x07a"], options))).toBe("<overflow> a");
    expect(summary(decode([start, PAUSE, "ls"], options))).toBe("<overflow> l s");
  });

  test.each([{ pasteLimit: -1 }, { pasteLimit: Number.NaN }, { sequenceLimit: 3 }])(
    "%j is refused",
    (options) => {
      expect(() => new Decoder(options)).toThrow(/Limit must be a whole number/);
    },
  );
});

test("a string, as from a stream with an encoding, is refused and not read as NULs", () => {
  expect(() => new Decoder().write("a")).toThrow("pass encodeText(text)");
});

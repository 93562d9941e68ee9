import { execFileSync } from "node:child_process";
import { requirePackage } from "@keyline/testing";
import { describe, expect, test } from "vitest";
import {
  decodeText,
  formatReadlineKeys,
  parseKeys,
  parseReadlineKeys,
  unescapeReadline,
} from "../src/index.ts";
import { decode, summary } from "./events.ts";

const pairs = (text: string) => new Map(text.split(/\s+/).map((pair) => pair.split("=") as [string, string]));

const PLAIN = pairs(`kcuu1=up kcud1=down kcub1=left kcuf1=right khome=home kend=end kich1=insert kdch1=delete
  kpp=prior knp=next kent=RET kbeg=begin kind=S-down kri=S-up kpADD=+ kpSUB=- kpMUL=* kpDIV=/ kpZRO=0`);
const SHIFTED = pairs(
  "UP=up DN=down LFT=left RIT=right HOM=home END=end IC=insert DC=delete PRV=prior NXT=next",
);
/** By xterm's modifier parameter. */
const MODIFIERS = ["", "", "S-", "M-", "M-S-", "C-", "C-S-", "M-C-"];

/** terminfo numbers modified function keys on from the plain ones, in each terminal's own order. */
function functionKey(terminal: string, number: number) {
  if (/^(xterm|tmux)/.test(terminal)) {
    return `${["", "S-", "C-", "C-S-", "M-", "M-S-"][Math.floor((number - 1) / 12)]}f${((number - 1) % 12) + 1}`;
  }
  if (number <= 20) return `f${number}`;
  return number <= 22 ? `S-f${number - 10}` : number <= 42 ? `C-f${number - 22}` : `C-S-f${number - 32}`;
}

function expectedKey(terminal: string, capability: string) {
  // The Linux console sends the same bytes for Shift-Tab and Alt-Tab.
  if (capability === "kcbt") return terminal === "linux" ? "M-TAB" : "S-TAB";
  if (/^kf\d+$/.test(capability)) return functionKey(terminal, Number(capability.slice(2)));
  const [, name, parameter] = /^k([A-Z]+)(\d?)$/.exec(capability) ?? [];
  // rxvt's Ctrl-Shift arrows are every other terminal's plain ones.
  if (terminal === "rxvt" && parameter === "6") return undefined;
  return SHIFTED.has(name) ? MODIFIERS[Number(parameter || 2)] + SHIFTED.get(name) : PLAIN.get(capability);
}

describe.runIf(requirePackage("ncurses-bin", "infocmp"))("terminfo", () => {
  test.each(["xterm", "xterm-256color", "rxvt", "rxvt-unicode", "screen", "tmux", "linux"])(
    "%s",
    (terminal) => {
      const entry = execFileSync("infocmp", ["-1", "-x", terminal], { encoding: "utf8" });
      const keys = [...entry.matchAll(/^\t(k\w+)=\\E(.*),$/gm)].filter(
        ([, capability]) => capability !== "kmous",
      );
      expect(keys.length).toBeGreaterThan(20);
      for (const [, capability, rest] of keys) {
        const events = decode([`\x1b${rest.replace("^I", "\t").replace("\\^", "^")}`]);
        expect(events, capability).toMatchObject([{ type: "key" }]);
        const expected = expectedKey(terminal, capability);
        if (expected !== undefined) expect(summary(events), capability).toBe(expected);
      }
    },
  );
});

/** The bytes of a capability, in the notation of `infocmp`. */
const bytesOf = (value: string) =>
  value.replace(/\\[0-7]{3}|[\\^]./g, (code) => {
    if (code[0] === "^") return String.fromCharCode(code.charCodeAt(1) ^ 64);
    if (code.length === 4) return String.fromCharCode(Number.parseInt(code.slice(1), 8));
    return { E: "\x1b", s: " ", r: "\r", n: "\n" }[code[1]] ?? code[1];
  });

describe.runIf(requirePackage("ncurses-term", "/usr/share/terminfo/p/putty"))("the common terminals", () => {
  test.each(
    `xterm-256color xterm-color xterm-r6 xterm-xfree86 rxvt rxvt-unicode-256color screen-256color
    screen.xterm-256color tmux-256color linux vt100 vt220 putty-256color vte-256color gnome-256color konsole-256color
    st-256color alacritty kitty iTerm2.app nsterm ms-terminal vscode mintty mlterm Eterm cygwin terminology
    teraterm`.split(/\s+/),
  )("every key of %s is one press, and those for editing have their names", (terminal) => {
    const entry = execFileSync("infocmp", ["-1", "-x", terminal], { encoding: "utf8" });
    const keys = [...entry.matchAll(/^\t(k(?!mous)\w+)=(.+),$/gm)];
    expect(keys.length).toBeGreaterThan(20);
    for (const [, capability, value] of keys) {
      const events = decode([bytesOf(value)]);
      expect(events, capability).toMatchObject([{ type: "key" }]);
      if (/^k(cu..|home|end|ich1|dch1|pp|np)$/.test(capability)) {
        expect(summary(events), capability).toBe(PLAIN.get(capability));
      }
    }
  });
});

describe.each(["C", "C.UTF-8"])("Readline in the %s locale", (locale) => {
  function bind(option: string, ...bindings: string[]) {
    const script = 'for binding; do bind "$binding"; done; bind "$0"';
    const env = { PATH: process.env.PATH, LC_ALL: locale, TERM: "xterm", INPUTRC: "/dev/null" };
    return decodeText(execFileSync("bash", ["-c", script, option, ...bindings], { env, stdio: "pipe" }));
  }

  test("its default bindings are the keys that they are known by", () => {
    const listed = [...bind("-p").matchAll(/^"(.*)": ([\w-]+)$/gm)];
    const keysFor = (command: string) =>
      new Set(listed.filter((row) => row[2] === command).map((row) => parseReadlineKeys(row[1]).join(" ")));
    expect(keysFor("backward-word")).toEqual(new Set(["M-b", "M-left", "C-left"]));
    expect(keysFor("complete")).toEqual(new Set(["TAB", "M-ESC"]));
    expect(keysFor("undo")).toEqual(new Set(["C-_", "C-x C-u"]));
    expect(keysFor("yank-last-arg")).toEqual(new Set(["M-.", "M-_"]));
  });

  test("a macro and its keys come back from bind -s", () => {
    // In the C locale Readline itself turns each byte above ASCII into ESC and a character.
    const macro = `${locale === "C" ? "" : "é日"}\\C-a\\e[A\\\\ \\"\\C-?\\101\\x42\\t`;
    for (const keys of ["C-x C-\\", 'C-x "', "M-C-y", "C-S-f5", "S-RET", "dsr0"].map(parseKeys)) {
      const listing = bind("-s", `"${formatReadlineKeys(keys)}": "${macro}"`);
      const [, sequence, body] = /^"(.*)": "(.*)"$/m.exec(listing);
      expect([parseReadlineKeys(sequence), unescapeReadline(body, { meta: "eighth-bit" })]).toEqual([
        keys,
        unescapeReadline(macro),
      ]);
    }
  });
});

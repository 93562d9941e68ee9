import { writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { parseArgs } from "node:util";
import { spawnBash, type TestBash } from "@keyline/testing";
import { distPath } from "../../packages/cli/src/installation.ts";
import { capture, type Frame, toSvg } from "./svg.ts";
import { type Theme, themes } from "./themes.ts";

const USAGE = `Usage: npm run screenshot -- [--out FILE.svg] [--columns N] [--rows N] [--blerc TEXT] [--term NAME]
         [--animate] [STEP...]

Writes FILE.svg on a dark background and FILE-light.svg on a light one. Without steps, it makes the README's
animated picture in docs/. Steps run in order, in a small sample project:
  --type TEXT    --keys 'C-a TAB RET'    --paste TEXT    --wait TEXT_ON_SCREEN`;

const STEPS: Record<string, (bash: TestBash, value: string) => unknown> = {
  type: (bash, text) => bash.type(text),
  keys: (bash, keys) => bash.keys(keys),
  paste: (bash, text) => bash.paste(text),
  wait: (bash, text) => bash.waitFor(text),
};

type Step = readonly [name: string, value: string];

const README_STEPS: readonly Step[] = [
  ["type", "grep -"],
  ["keys", "right"],
  ["keys", "RET"],
  ["type", "unmae -s"],
  ["wait", "did you mean"],
  ["keys", "C-x f"],
  ["keys", "RET"],
  ["type", "for f in src/*.ts; do\r"],
  ["type", 'echo "$f"\rdone'],
  ["keys", "RET"],
  ["type", "cat "],
  ["keys", "TAB"],
  ["keys", "TAB"],
];

/** Milliseconds for which an animation shows a typed character, the end of a step, and its own end. */
const SHOWN = { character: 80, step: 1000, wait: 1800, end: 3000 };

const FILES = {
  "app/README.md": "# app\n",
  "app/build.sh": "#!/bin/sh\n",
  "app/docs/": "",
  "app/package.json": "{}\n",
  "app/src/main.ts": "export {};\n".repeat(12),
  "app/src/parser.ts": "export {};\n".repeat(87),
  "app/test/": "",
  ".bash_history":
    "git log --oneline --graph\ncat package.json | grep -n version\ngrep -c export src/parser.ts | sort -n\n",
};

/** Colours and suggestions may follow the echo, and nothing says that the last has come. */
async function settle(bash: TestBash, quiet: number): Promise<void> {
  do {
    bash.clearOutput();
    await sleep(quiet);
  } while (bash.output() !== "");
}

/** Tells a program that asks which colours the terminal has. */
function answerColorQueries(bash: TestBash, { foreground, background }: Theme): void {
  for (const [code, color] of [
    [10, foreground],
    [11, background],
  ] as const) {
    bash.xterm.parser.registerOscHandler(code, (query) => {
      const rgb = color.replace(/#(..)(..)(..)/, "$1$1/$2$2/$3$3");
      if (query === "?") bash.send(`\x1b]${code};rgb:${rgb}\x1b\\`);
      return true;
    });
  }
}

/** Takes the steps. An animation has a frame for each key, at a pace that does not depend on this machine's. */
async function record(
  bash: TestBash,
  theme: Theme,
  steps: readonly Step[],
  animated: boolean,
): Promise<Frame[]> {
  const frames: Frame[] = [];
  for (const [step, value] of steps) {
    const typed = animated && step === "type" ? [...value] : [value];
    for (const [index, part] of typed.entries()) {
      await STEPS[step]?.(bash, part);
      const last = index === typed.length - 1;
      await settle(bash, last ? 700 : 200);
      frames.push(capture(bash, theme, !last ? SHOWN.character : step === "wait" ? SHOWN.wait : SHOWN.step));
    }
  }
  return [...(animated ? frames : []), capture(bash, theme, SHOWN.end)];
}

/** Captures keyline in both themes. */
export async function main(args: string[]): Promise<number> {
  const text = { type: "string" } as const;
  const stepOptions = Object.fromEntries(Object.keys(STEPS).map((name) => [name, text]));
  const options = {
    ...stepOptions,
    out: text,
    columns: text,
    rows: text,
    blerc: text,
    term: text,
    animate: { type: "boolean" },
    help: { type: "boolean" },
  } as const;
  const { values, tokens } = parseArgs({ args, options, tokens: true });
  const steps = tokens.flatMap((token): Step[] =>
    token.kind === "option" && token.name in STEPS ? [[token.name, token.value ?? ""]] : [],
  );
  if (values.help || (steps.length > 0 && !values.out)) {
    console.log(USAGE);
    return values.help ? 0 : 2;
  }
  const out = values.out ? resolve(process.env.INIT_CWD ?? ".", values.out) : "docs/screenshot.svg";
  const animated = values.animate === true || steps.length === 0;
  for (const [name, theme] of Object.entries(themes)) {
    const bash = await spawnBash({
      keyline: distPath("keyline.bash"),
      rc: String.raw`cd ~/app; PS1='\[\e[1;34m\]\w\[\e[m\] $ '`,
      blerc: values.blerc,
      files: FILES,
      columns: Number(values.columns ?? 84),
      rows: Number(values.rows ?? 24),
      env: values.term ? { TERM: values.term } : { COLORTERM: "truecolor" },
      wait: false,
    });
    try {
      answerColorQueries(bash, theme);
      await bash.waitForPrompt();
      const frames = await record(bash, theme, steps.length > 0 ? steps : README_STEPS, animated);
      const file = `${out.replace(/\.svg$/, "")}${name === "dark" ? "" : `-${name}`}.svg`;
      writeFileSync(file, toSvg(frames, bash.xterm.cols, theme));
      console.log(file);
    } finally {
      await bash.close();
    }
  }
  return 0;
}

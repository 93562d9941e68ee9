import { setTimeout as sleep } from "node:timers/promises";
import {
  atMost,
  EMPTY_NODE,
  percentile,
  plus,
  type Scenario,
  times,
  timesFish,
  timesNode,
} from "./figures.ts";
import { cpuDuring, memory } from "./processes.ts";
import type { Session } from "./session.ts";
import { FILE_NAME, NEWEST_ENTRY, OLDEST_ENTRIES } from "./workload.ts";

const TYPED = [
  `grep -rn "TODO: $USER" src/ | sort | head -n 20`,
  "git commit -m 'mend the parser' && ls -la /usr",
];
const pasted = (text: string): string => `\x1b[200~${text}\x1b[201~`;
const numbered = (count: number, line: (n: number) => string): string[] =>
  Array.from({ length: count }, (_, n) => line(n));

/** Prints `word`, which the command's own echo does not show. */
const echo = (word: string): string => `echo ${word[0]}''${word.slice(1)}`;

async function runCommands(session: Session, count: number): Promise<void> {
  for (const word of numbered(count, (n) => `run${n}`)) {
    await session.time(`${echo(word)}\r`, () => session.atPrompt() && session.printed(word));
  }
}

/** Pastes `text`, goes to its start with `homeKey` and types there. */
const keysBefore = (text: string, homeKey: string) => async (session: Session) => {
  await session.rest();
  await session.time(pasted(text), () => session.terminal.beforeCursor().endsWith(text.slice(-12)));
  await session.rest();
  await session.time(homeKey, () => session.atPrompt());
  await session.rest();
  return session.typeKeys("true a b c; ");
};

const longLine = (commands: number): string =>
  numbered(commands, (n) => `echo "$a" w${String(n).padStart(4, "0")};`).join(" ");

const pasteAndRun = (count: number) => async (session: Session) => {
  await session.rest();
  const text = [...numbered(count - 1, (n) => `echo "line ${n}"`), echo("last")].join("\r");
  return session.time(
    pasted(text) + session.shell.runKey,
    () => session.atPrompt() && session.printed("last"),
  );
};

/** From Enter to the next prompt, for a Node program that does nothing. */
async function runNode(session: Session): Promise<number> {
  await session.fill("node /dev/null");
  return session.time("\r", () => session.atPrompt());
}

/** What a person does in a new pane before leaving it. */
async function use(session: Session): Promise<void> {
  await session.rest();
  await session.typeKeys("ls -l /usr | head");
  await session.clearLine();
  await runCommands(session, 10);
  await session.rest();
}

/** The memory of `count` shells, each of which has been used and all of which then get `pause` milliseconds. */
async function memoryOfMany(
  session: Session,
  count: number,
  pause: number,
  others: number[] = [],
): Promise<number> {
  await use(session);
  const shells = [...others, session.terminal.pid];
  if (shells.length < count) return session.beside((next) => memoryOfMany(next, count, pause, shells));
  await sleep(pause);
  return shells.reduce((total, pid) => total + memory(pid), 0);
}

/** The setting under which keyline's helper rests soon, and milliseconds by which it has. */
const AT_REST = { settings: "bleopt helper_idle_timeout=1", pause: 2500 };

const recall = (session: Session): Promise<number> =>
  session.timeFromStart("\x1b[A", () => session.atPrompt(NEWEST_ENTRY));

async function memoryWithHistory(session: Session): Promise<number> {
  await recall(session);
  await session.rest();
  return memory(session.terminal.pid);
}

async function listFiles(session: Session): Promise<number> {
  await session.rest();
  await session.fill("ls many/");
  return session.time("\t", () => {
    const screen = session.terminal.text();
    // One name may be a suggestion. Readline and zsh ask before they print so many.
    return (screen.match(FILE_NAME)?.length ?? 0) > 1 || screen.includes("possibilities");
  });
}

/** `scenario`, and keyline alone with ten times the input. */
function withTenfold(scenario: Scenario, larger: Partial<Scenario>): Scenario[] {
  const figures = scenario.figures.map(({ label }) => ({
    label: `${label}, ten times the size`,
    target: times(12, "keyline", label),
  }));
  return [
    scenario,
    { ...scenario, ...larger, id: `${scenario.id}-x10`, figures, shells: ["keyline"], slow: true },
  ];
}

export const scenarios: readonly Scenario[] = [
  { id: "node", figures: [{ label: EMPTY_NODE }], shells: ["Readline"], rounds: 15, measure: runNode },
  {
    id: "prompt",
    figures: [{ label: "first prompt on screen", target: timesFish(1) }],
    rounds: 15,
    measure: async (session) => session.firstPrompt,
  },
  {
    id: "command",
    figures: [{ label: "first command has run", target: timesNode(1.7) }],
    rounds: 15,
    measure: (session) => session.timeFromStart(`${echo("done")}\r`, () => session.printed("done")),
  },
  {
    id: "colour",
    figures: [{ label: "first coloured word", target: timesNode(2) }],
    shells: ["fish", "fish 4", "ble.sh", "keyline"],
    rounds: 15,
    measure: (session) =>
      session.timeFromStart("nosuch ", () => session.atPrompt("nosuch ") && session.coloured()),
  },
  {
    id: "key",
    figures: [
      { label: "key to echo, median", target: timesFish(1) },
      { label: "key to echo, 95th percentile", target: timesFish(1), statistic: percentile(95) },
    ],
    async measure(session) {
      const samples: number[] = [];
      for (const line of TYPED) {
        samples.push(...(await session.typeKeys(line)));
        await session.clearLine();
      }
      return samples;
    },
  },
  {
    id: "key-cpu",
    figures: [{ label: "CPU time for a key, all processes", target: timesFish(3) }],
    async measure(session) {
      await session.rest();
      const used = await cpuDuring(session.terminal.pid, async () => {
        for (const line of TYPED) {
          await session.typeKeys(line);
          await session.clearLine();
        }
      });
      return used / (TYPED.join("").length + TYPED.length);
    },
  },
  {
    id: "enter",
    figures: [{ label: "Enter to next prompt", target: timesFish(1.5) }],
    async measure(session) {
      await session.rest();
      const samples: number[] = [];
      while (samples.length < 15) {
        await session.fill("true");
        const { baseY, cursorY } = session.terminal.xterm.buffer.active;
        const moved = (): boolean => session.terminal.cursor().row > baseY + cursorY;
        samples.push(await session.time("\r", () => moved() && session.atPrompt()));
      }
      return samples;
    },
  },
  ...withTenfold(
    {
      id: "long-line",
      figures: [{ label: "key at the start of an 850-character line", target: timesFish(1) }],
      measure: keysBefore(longLine(50), "\x01"),
    },
    { measure: keysBefore(longLine(500), "\x01") },
  ),
  {
    id: "tall-buffer",
    figures: [{ label: "key at the start of a 2,000-line buffer", target: atMost(16) }],
    shells: ["keyline"],
    measure: keysBefore(numbered(2000, (n) => `echo "$a" line ${n}`).join("\r"), "\x1b[1;5H"),
  },
  ...withTenfold(
    {
      id: "paste",
      figures: [{ label: "paste and run 100 lines", target: timesFish(0.5) }],
      measure: pasteAndRun(100),
    },
    { measure: pasteAndRun(1000) },
  ),
  ...withTenfold(
    {
      id: "history",
      figures: [{ label: "start, then Up, with 200,000 history entries", target: times(2.5, "Readline") }],
      history: 200_000,
      measure: recall,
    },
    { history: 2_000_000 },
  ),
  {
    id: "suggestion",
    figures: [{ label: "key to a suggestion from the oldest of 200,000 entries", target: atMost(2) }],
    shells: ["fish", "fish 4", "zsh", "keyline"],
    history: 200_000,
    async measure(session) {
      await session.rest();
      const samples: number[] = [];
      for (const entry of OLDEST_ENTRIES) {
        const fork = entry.indexOf(" ") + 1;
        await session.fill(entry.slice(0, fork));
        samples.push(await session.time(entry.charAt(fork), () => session.terminal.line().endsWith(entry)));
        await session.clearLine();
      }
      return samples;
    },
  },
  {
    id: "no-suggestion",
    figures: [{ label: "key to echo when none of 200,000 entries fits", target: atMost(2) }],
    shells: ["fish", "fish 4", "zsh", "keyline"],
    history: 200_000,
    async measure(session) {
      // The first miss loads the whole history.
      await session.fill("git commit -m changed");
      await session.clearLine();
      return (await session.typeKeys("git commit -m changed my mind about it")).slice(20);
    },
  },
  {
    id: "fuzzy",
    figures: [
      { label: "key in the fuzzy list of 200,000 entries, median", target: atMost(16) },
      {
        label: "key in the fuzzy list of 200,000 entries, 95th percentile",
        target: atMost(16),
        statistic: percentile(95),
      },
    ],
    shells: ["keyline"],
    history: 200_000,
    async measure(session) {
      const shows = (query: string) => () => session.terminal.beforeCursor() === `history> ${query}`;
      await session.rest();
      await session.time("\x18r", shows(""));
      const samples: number[] = [];
      for (const query of ["gcm 1234", "src mod 99", "c-long-ago", "no such thing"]) {
        await session.rest();
        for (let length = 1; length <= query.length; length++) {
          samples.push(await session.time(query.charAt(length - 1), shows(query.slice(0, length))));
          await sleep(25);
        }
        samples.push(await session.time("\x15", shows("")));
      }
      return samples;
    },
  },
  ...withTenfold(
    {
      id: "files",
      figures: [{ label: "Tab in 10,000 files", target: timesFish(1) }],
      files: 10_000,
      measure: listFiles,
    },
    { files: 100_000 },
  ),
  {
    id: "git",
    figures: [{ label: "Tab after `git che`, with bash-completion", target: plus(10, "Readline") }],
    shells: ["Readline", "ble.sh", "keyline"],
    bashrc:
      "for f in {/usr,/usr/local,/opt/homebrew}/share/bash-completion/bash_completion; do [[ -r $f ]] && . $f; done",
    async measure(session) {
      const samples: number[] = [];
      while (samples.length < 6) {
        await session.rest();
        await session.fill("git che");
        samples.push(await session.time("\t", () => session.terminal.text().includes("cherry-pick")));
        await session.rest();
        await session.clearLine();
        await session.time(
          "\f",
          () => !session.terminal.text().includes("cherry-pick") && session.atPrompt(),
        );
      }
      // The first Tab also loads git's completer.
      return samples.slice(1);
    },
  },
  {
    id: "memory",
    figures: [{ label: "memory of ten shells in use (MB)", target: times(0.75, "ble.sh") }],
    rounds: 1,
    slow: true,
    measure: (session) => memoryOfMany(session, 10, 0),
  },
  {
    id: "rest-memory",
    figures: [{ label: "memory of ten shells at rest (MB)", target: timesFish(2) }],
    rounds: 1,
    slow: true,
    settings: AT_REST.settings,
    measure: (session) => memoryOfMany(session, 10, AT_REST.pause),
  },
  {
    id: "wake",
    figures: [{ label: "first key in a shell at rest", target: timesNode(2) }],
    rounds: 1,
    settings: AT_REST.settings,
    async measure(session) {
      await use(session);
      const samples: number[] = [];
      for (let typed = "x"; samples.length < 5; typed += "x") {
        await sleep(AT_REST.pause);
        samples.push(await session.time("x", () => session.atPrompt(typed)));
      }
      return samples;
    },
  },
  ...withTenfold(
    {
      id: "history-memory",
      figures: [{ label: "memory with 200,000 history entries (MB)", target: plus(80, "Readline") }],
      history: 200_000,
      rounds: 1,
      slow: true,
      measure: memoryWithHistory,
    },
    { history: 2_000_000 },
  ),
  {
    id: "growth",
    figures: [{ label: "memory gained from command 1,000 to 10,000 (MB)", target: plus(5, "Readline") }],
    shells: ["Readline", "keyline"],
    rounds: 1,
    slow: true,
    async measure(session) {
      await runCommands(session, 1000);
      await session.rest();
      const before = memory(session.terminal.pid);
      await runCommands(session, 9000);
      await session.rest();
      return memory(session.terminal.pid) - before;
    },
  },
  {
    id: "idle",
    figures: [{ label: "CPU time in 5 idle seconds", target: atMost(1) }],
    rounds: 1,
    slow: true,
    async measure(session) {
      await runCommands(session, 1);
      // V8 collects the garbage of start-up once, about eight seconds later.
      await sleep(session.shell.name === "keyline" ? 12_000 : 1000);
      return cpuDuring(session.terminal.pid, 5000);
    },
  },
];

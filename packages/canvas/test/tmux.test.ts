import { execFileSync } from "node:child_process";
import { closeSync, constants, mkdtempSync, openSync, rmSync, writeSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { requirePackage } from "@keyline/testing";
import fc from "fast-check";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { createWidths, readWidthProbe, Screen, WIDTH_PROBE } from "../src/index.ts";
import { sessions } from "./scenes.ts";
import { lines, open, scene } from "./terminal.ts";

/** A Screen that writes to the only pane of a tmux server of its own. */
function openPane(columns, rows) {
  const folder = mkdtempSync(join(tmpdir(), "canvas-"));
  const tmux = (...args) =>
    execFileSync("tmux", ["-u", "-S", join(folder, "socket"), "-f", "/dev/null", ...args], {
      encoding: "utf8",
      env: { PATH: process.env.PATH, LANG: process.platform === "darwin" ? "en_US.UTF-8" : "C.UTF-8" },
    });
  const ask = (format) => tmux("display-message", "-p", format).trim();
  tmux("new-session", "-d", "-x", `${columns}`, "-y", `${rows}`, "exec sleep 600");
  const tty = openSync(ask("#{pane_tty}"), constants.O_WRONLY | constants.O_NOCTTY);
  onTestFinished(() => {
    closeSync(tty);
    tmux("kill-server");
    rmSync(folder, { recursive: true, force: true });
  });
  const screen = new Screen({ columns, rows });
  screen.configure({ reflow: true });
  let writes = 0;
  /** tmux has handled the bytes once it shows the title that follows them. */
  const write = async (bytes) => {
    writeSync(tty, `${bytes}\x1b]2;${++writes}\x07`);
    await vi.waitUntil(() => ask("#{pane_title}") === `${writes}`, { interval: 2, timeout: 30_000 });
  };
  const capture = (...flags) =>
    tmux("capture-pane", "-p", "-S", "-", ...flags)
      .trimEnd()
      .split("\n")
      .map((line) => line.trimEnd());
  return {
    screen,
    write,
    rows: () => capture(),
    copied: () => capture("-J"),
    cursor: () => ask("#{e|+:#{history_size},#{cursor_y}} #{cursor_x}").split(" ").map(Number),
    reset: async () => {
      await write("\x1b[H\x1b[2J\x1b[3J");
      screen.begin();
    },
    resize: (newColumns, newRows) => {
      tmux("resize-window", "-x", `${newColumns}`, "-y", `${newRows}`);
      return write(screen.resize({ columns: newColumns, rows: newRows }));
    },
  };
}

describe.runIf(requirePackage("tmux"))("in tmux", () => {
  test.each([0, 5, 30])(
    "narrowing leaves no row of a menu after %i lines of output, nor does leaving it",
    async (count) => {
      const pane = openPane(60, 16);
      pane.screen.configure({ tmux: true });
      const output = Array.from({ length: count }, (_, n) => `${n}`);
      const withMenu = (rows) => ({
        prompt: "$ ",
        text: "ls",
        cursor: 2,
        below: Array.from({ length: rows }, () => [{ text: "m".repeat(58) }]),
      });
      await pane.write(output.map((line) => `${line}\r\n`).join("") + pane.screen.begin());
      for (const rows of [1, 6, 4]) await pane.write(pane.screen.draw(withMenu(rows)));
      for (const columns of [55, 50, 25]) await pane.resize(columns, 16);
      expect(pane.rows()).toEqual([...output, "$ ls", ...Array(4).fill(expect.stringMatching(/^m+…?$/))]);
      await pane.write(`${pane.screen.finish(withMenu(4))}one\r\n\r\ntwo\r\n`);
      expect(pane.copied()).toEqual([...output, "$ ls", "one", "", "two"]);
    },
  );

  test("the diffed screen equals a fresh one in xterm.js, soft wraps included", async () => {
    const pane = openPane(12, 8);
    for (const scenes of fc.sample(sessions, { seed: 2, numRuns: 25 })) {
      await pane.reset();
      const last = scenes.at(-1);
      await pane.write(
        [...scenes.map((next) => pane.screen.draw(next)), pane.screen.finish(last), "end"].join(""),
      );
      const fresh = open(12, 8);
      fresh.write(`${fresh.screen.finish(last)}end`);
      expect([pane.copied(), pane.cursor()], JSON.stringify(scenes)).toEqual([
        fresh.copied(),
        fresh.cursor(),
      ]);
    }
  });

  const text = "echo 0123456789 漢字漢字 0123456789‸ 0123456789";
  const menu = lines("alpha   beta    gamma   delta", "epsilon zeta");
  const output = Array.from({ length: 30 }, (_, i) => `output ${i}`);
  test.each([
    ["an empty line", scene("")],
    ["a wrapped line", scene(text)],
    ["a cursor at the end of a line that comes to fill its row", scene("0123456789")],
    [
      "a tall prompt and a right prompt",
      scene("ls", { prompt: "a first line that is long\n$ ", rightPrompt: "[right]" }),
    ],
    ["a menu and a status row", scene(text, { below: menu, status: lines("a status row that is long")[0] })],
    ["a cursor in a panel", scene(`${text}\nmore`, { below: menu, belowCursor: { row: 1, column: 12 } })],
  ])("resizing with %s leaves one prompt and all output", async (_name, shown) => {
    const pane = openPane(30, 16);
    await pane.write(`${output.join("\r\n")}\r\n${pane.screen.draw(shown)}`);
    for (const [columns, rows] of [
      [12, 16],
      [60, 16],
      [19, 20],
      [13, 14],
      [40, 12],
      [30, 16],
    ])
      await pane.resize(columns, rows);
    await pane.write(pane.screen.finish(shown));
    const fresh = open(30, 16);
    fresh.write(fresh.screen.finish(shown));
    expect(pane.rows()).toEqual([...output, ...fresh.rows()]);
  });

  test("redrawing on the top row puts nothing into the scrollback", async () => {
    const pane = openPane(30, 5);
    await pane.write(["a ", "b ", "c "].map((prompt) => pane.screen.draw(scene("x", { prompt }))).join(""));
    expect(pane.rows()).toEqual(["c x"]);
  });

  test("with the probe's widths, the cursor is where tmux has it after any emoji", async () => {
    const pane = openPane(30, 5);
    const columns = [];
    for (const sample of WIDTH_PROBE.text.split("\x1b[6n").slice(0, -1)) {
      await pane.write(sample);
      columns.push(pane.cursor()[1] + 1);
    }
    pane.screen.configure({ widths: createWidths(readWidthProbe(columns)) });
    for (const emoji of ["🚀", "\u{1fae0}", "\u{1fae9}", "\u26a0\ufe0f", "👩\u200d💻", "👋🏿", "🇫🇷"]) {
      await pane.reset();
      const prompt = `${emoji} $ `;
      await pane.write(pane.screen.draw(scene("", { prompt })));
      const [, column] = pane.cursor();
      await pane.write(pane.screen.draw(scene("‸a\nb", { prompt })));
      expect(pane.cursor()[1], emoji).toBe(column);
    }
  });
});

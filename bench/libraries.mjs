// Compares the built canvas with string-width, and the built decoder with Node's key parser.
// Usage: libraries.mjs
import assert from "node:assert";
import { EventEmitter } from "node:events";
import { createRequire } from "node:module";
import { emitKeypressEvents } from "node:readline";
import { pathToFileURL } from "node:url";
import { stringWidth, stripAnsi } from "../packages/canvas/dist/index.js";
import { Decoder } from "../packages/decoder/dist/index.js";

const ROUNDS = 7;
const LINES = 300;
const KEYS = 100_000;

const { resolve } = createRequire(new URL("../packages/canvas/package.json", import.meta.url));
const { default: libraryWidth } = await import(pathToFileURL(resolve("string-width")));

let seed = 1;
function pick(items) {
  seed = (seed * 48271) % 2147483647;
  return items[seed % items.length];
}

const range = (first, count) => Array.from({ length: count }, (_, n) => String.fromCodePoint(first + n));
const LETTERS = [...range(0x61, 26), ..."    -/."];

/** What the lines are made of. */
const TEXTS = {
  ASCII: LETTERS,
  "Coloured ASCII": [...LETTERS, "\x1b[1;32m", "\x1b[38;5;208m", "\x1b[m"],
  "Accents and Cyrillic": [...LETTERS, ...range(0xe0, 23), ...range(0x430, 32), "e\u0301"],
  "Han and kana": [...range(0x4e00, 2000), ...range(0x3041, 80)],
  "Emoji, some joined": [...LETTERS, ...range(0x1f600, 20), "👩‍👩‍👧", "👍🏽", "🇯🇵", "❤️"],
  "Thai and Hindi": ["กิ", "น้", "ไ", "ท", "ย", "ที่", "न", "म", "स्ते", "हि", " "],
};

/** What is pressed. */
const INPUTS = {
  "ASCII and control keys": [...LETTERS, "\x01", "\x7f", "\r"],
  "Han and kana": TEXTS["Han and kana"],
  "Arrows, function and Meta keys": ["\x1b[A", "\x1b[1;5D", "\x1bOP", "\x1b[3~", "\x1b[15;2~", "\x1bf"],
};

/** For each task, the median nanoseconds of processor time for one of `count` items. Rounds alternate. */
function measure(tasks, count) {
  const samples = tasks.map(() => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [n, task] of tasks.entries()) {
      const start = process.cpuUsage();
      let [runs, spent] = [0, 0];
      for (; spent < 30_000; runs++) {
        task();
        const { user, system } = process.cpuUsage(start);
        spent = user + system;
      }
      samples[n].push((spent * 1000) / runs / count);
    }
  }
  return samples.map((values) => values.sort((a, b) => a - b)[ROUNDS >> 1]);
}

function report(label, tasks, count) {
  const [ours, theirs] = tasks.map((task) => task());
  assert.deepStrictEqual(ours, theirs, `the two disagree on ${label}`);
  const times = measure(tasks, count);
  const cells = times.map((time) => Math.round(time).toLocaleString("en"));
  console.log(`| ${label} | ${cells.join(" | ")} | ${(times[1] / times[0]).toFixed(1)} |`);
}

function keysOfDecoder(chunks) {
  const decoder = new Decoder();
  let keys = 0;
  for (const chunk of chunks) for (const { type } of decoder.write(chunk)) if (type === "key") keys++;
  return keys;
}

function keysOfNode(chunks) {
  const stream = new EventEmitter();
  let keys = 0;
  emitKeypressEvents(stream);
  stream.on("keypress", () => keys++);
  for (const chunk of chunks) stream.emit("data", chunk);
  return keys;
}

console.log(`Node ${process.versions.node}\n`);
console.log("| Line of 60 characters (ns) | `canvas` | string-width | Times as fast |\n|---|--:|--:|--:|");
for (const [label, parts] of Object.entries(TEXTS)) {
  const lines = Array.from({ length: LINES }, () => Array.from({ length: 60 }, () => pick(parts)).join(""));
  const coloured = parts.some((part) => part.includes("\x1b"));
  const ours = () => lines.map((line) => stringWidth(coloured ? stripAnsi(line) : line));
  report(label, [ours, () => lines.map((line) => libraryWidth(line))], LINES);
}

console.log("\n| Key (ns) | `decoder` | Node | Times as fast |\n|---|--:|--:|--:|");
for (const [label, presses] of Object.entries(INPUTS)) {
  const singly = Array.from({ length: KEYS }, () => Buffer.from(pick(presses)));
  for (const [how, chunks] of [
    ["one by one", singly],
    ["in one write", [Buffer.concat(singly)]],
  ]) {
    report(`${label}, ${how}`, [() => keysOfDecoder(chunks), () => keysOfNode(chunks)], KEYS);
  }
}

// Starts the helper: tunes V8, and runs editor.cjs with the code that an earlier shell compiled.
import { readFileSync } from "node:fs";
import { getHeapStatistics, setFlagsFromString } from "node:v8";
import { runInNewContext, Script } from "node:vm";
import { cachePath, readCache, writeCache } from "./code-cache.ts";
import type { Launcher } from "./launcher.ts";

/** Bytes that the heap may grow by, beyond half of what was live, before it is collected. */
const SLACK = 4 << 20;

/** What was live after the last collection. Start-up leaves enough garbage for a first one. */
let live = Number.NEGATIVE_INFINITY;
let collect: (() => void) | undefined;

/**
 * Collects garbage once enough has piled up. Each command leaves some kilobytes in the old generation, and
 * V8 by itself lets those reach 100 MB. It needs the flag `--expose-gc`.
 */
function sweep(): void {
  if (getHeapStatistics().used_heap_size < live * 1.5 + SLACK) return;
  collect ??= runInNewContext("gc") as () => void;
  collect();
  live = getHeapStatistics().used_heap_size;
}

/** Milliseconds from the end of a line until the upkeep, which keeps that off the way to the next prompt. */
const UPKEEP_DELAY = 100;

// An older Node would start, and fail at some later key. The shell finds the cause and tells the user.
if (Number.parseInt(process.versions.node, 10) < 20) process.exit(1);

const V8_FLAGS = [
  // Optimising the parser's WebAssembly costs a second of CPU and 45 MB.
  "--no-wasm-tier-up",
  "--no-wasm-dynamic-tiering",
  // The young generation stays at its first, small size.
  "--semi-space-growth-factor=1",
  // A key after a long pause finds its code still compiled.
  "--no-flush-bytecode",
  // The optimising compilers would take 5 MB, for work that is mostly done in the engine itself.
  "--no-turbofan",
  "--no-maglev",
  // The baseline compiler would stall the start and the first keys, for code that mostly runs once.
  "--no-sparkplug",
  // So small a young generation is swept before another thread has woken up.
  "--no-parallel-scavenge",
  "--expose-gc",
  // Pages that are half empty go back to the system.
  "--compact-on-every-full-gc",
];
// Node's own modules come precompiled for the default flags only, so they load before any flag changes.
for (const name of ["fs/promises", "os", "timers/promises", "tty"]) require(`node:${name}`);
for (const flag of V8_FLAGS) setFlagsFromString(flag);

const filename = `${__dirname}/editor.cjs`;
// The bundle's first line names its content, and it is a function of what a module gets.
const source = readFileSync(filename, "latin1");
const path = cachePath(source.slice("//".length, source.indexOf("\n")));
const script = new Script(source, { filename, cachedData: path === undefined ? undefined : readCache(path) });
let cached = script.cachedDataRejected === false;
let upkeepDue = false;

const launcher: Launcher = {
  importModule: (specifier) => import(specifier),
  paused: sweep,
  lineEnded() {
    if (upkeepDue) return;
    upkeepDue = true;
    setTimeout(() => {
      upkeepDue = false;
      if (!cached && path !== undefined) void writeCache(path, script.createCachedData());
      cached = true;
      // A flood of commands has no pause.
      if (live > 0 || getHeapStatistics().used_heap_size > 4 * SLACK) sweep();
    }, UPKEEP_DELAY);
  },
};
script.runInThisContext()(require, filename, __dirname, launcher);

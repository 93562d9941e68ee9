#!/usr/bin/env node
import { setFlagsFromString } from "node:v8";
import { main } from "./commands/main.ts";
import { exitDespiteStuckFiles } from "./stuck-exit.ts";

// Optimising the parser's WebAssembly costs a second of CPU, which no command wins back.
setFlagsFromString("--no-wasm-tier-up");
setFlagsFromString("--no-wasm-dynamic-tiering");
exitDespiteStuckFiles();
// `keyline … | head` closes the pipe early, which is no fault.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
  process.exit();
});
process.exitCode = await main(process.argv.slice(2));

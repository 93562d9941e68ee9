#!/usr/bin/env node
import { main } from "./commands/main.ts";
import { exitDespiteStuckFiles } from "./stuck-exit.ts";

exitDespiteStuckFiles();
// `keyline … | head` closes the pipe early, which is no fault.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
  process.exit();
});
process.exitCode = await main(process.argv.slice(2));

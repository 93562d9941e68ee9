import { files } from "@keyline/edit";

/**
 * Lets this process exit while a file call hangs, as on a dead network mount. Node joins the threads of its
 * pool on exit, which would last for ever, so the process kills itself once all else has been saved.
 */
export function exitDespiteStuckFiles(): void {
  const kill = (): void => {
    if (files.stuck) process.kill(process.pid, "SIGKILL");
  };
  process.on("exit", kill);
  process.on("newListener", (event, listener) => {
    // Other listeners have things to write, so this one moves behind each that is added.
    if (event === "exit" && listener !== kill)
      queueMicrotask(() => process.off("exit", kill).on("exit", kill));
  });
}

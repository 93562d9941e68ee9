import { readFileSync, rmSync } from "node:fs";
import { Order, type Plugin } from "@keyline/edit";
import { isRunning } from "../process.ts";

/** Milliseconds between two looks at the workers. */
const INTERVAL = 30;

interface Worker {
  readonly name: string;
  readonly file: string;
  readonly pid: number;
}

/** A worker's status, once it has ended. */
function statusOf({ file, pid }: Worker): string | undefined {
  const running = isRunning(pid);
  try {
    return /^\d+(?=\n)/.exec(readFileSync(file, "latin1"))?.[0] ?? (running ? undefined : "1");
  } catch {
    return "1";
  }
}

/** The helper's part of `ble-import prompt-defer`: it notices that a worker has ended. */
export const promptDeferPlugin: Plugin = {
  name: "prompt-defer",
  setup(api) {
    const { editor, shell } = api;
    const workers = new Set<Worker>();
    let watching = false;
    const collect = async (): Promise<void> => {
      for (const worker of workers) {
        const status = statusOf(worker);
        if (status === undefined) continue;
        workers.delete(worker);
        rmSync(worker.file, { force: true });
        await shell.bash?.finishDeferred(worker.name, worker.file, status);
        editor.redraw();
      }
    };
    const watch = (): void => {
      if (watching || workers.size === 0) return;
      watching = true;
      api.after(INTERVAL, async () => {
        watching = false;
        if (!editor.request) return;
        watch();
        if (editor.display.shown) await collect();
      });
    };
    api.command("ble/contrib/prompt-defer/watch", ({ args: [name = "", file = "", pid] }) => {
      workers.add({ name, file, pid: Number(pid) });
      watch();
      return {};
    });
    api.on("prompt", () => collect().then(watch), Order.late);
    api.keep("workers", { busy: () => workers.size > 0 });
    api.onDispose(() => {
      for (const { file } of workers) rmSync(file, { force: true });
    });
  },
};

// The helper's last start, for a shell that has ended while its helper was resting.
import { Bridge } from "@keyline/bash";
import { charsetNamed, decodeText, encodeText } from "@keyline/decoder";
import { Editor, type Terminal } from "@keyline/edit";
import { recordPlugin } from "@keyline/recall";
import type { Checkpoint } from "./saved-pipe.ts";

const nothing = (): void => {};
const never = (): Promise<never> => new Promise(nothing);
const size = (): { columns: number; rows: number } => ({ columns: 80, rows: 24 });
const NO_TERMINAL: Terminal = { size, write: nothing, acquire: nothing, want: nothing, release: nothing };

/** Exits as a helper does at the end of its shell: the record then loses the commands that Bash has not saved. */
export function finishAfterShell(pid: number, checkpoint: Checkpoint | undefined): never {
  if (checkpoint?.rest) {
    const bridge = new Bridge({
      key: checkpoint.rest.key,
      pid,
      codec: { encode: encodeText, decode: decodeText },
      charset: charsetNamed,
      write: nothing,
      ready: never,
      readLine: never,
      cancel: nothing,
      size,
      fail: nothing,
    });
    bridge.restore(checkpoint.rest.bridge);
    new Editor({ terminal: NO_TERMINAL, shell: bridge.shell, plugins: [recordPlugin] }).restore(
      checkpoint.editor,
    );
  }
  process.exit(0);
}

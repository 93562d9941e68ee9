import type { CapturedOutput, CaptureOptions } from "@keyline/edit";
import type { Conversations } from "./conversations.ts";
import { signalGroup } from "./process.ts";

/** The status with which the shell says that the code reached for the terminal. */
const WANTED_TERMINAL = 255;
/** Milliseconds that cancelled programs get to remove their lock files. */
const GRACE = 200;

function end(group: number): void {
  signalGroup(group, "SIGTERM");
  setTimeout(signalGroup, GRACE, group, "SIGKILL").unref();
}

/** Has Bash run `words` in a process group of their own, which is ended when the request is given up. */
export async function captureApart(
  conversations: Conversations,
  words: readonly string[],
  { signal, onPart }: CaptureOptions,
): Promise<CapturedOutput> {
  let group: number | undefined;
  let givenUp = false;
  let output = "";
  try {
    const [status] = await conversations.request(["apart", ...words], signal, (type, fields) => {
      if (type === "group") {
        group = Number(fields[0]);
        if (givenUp) end(group);
      } else if (!givenUp) {
        output += fields.join("\0");
        onPart?.(output);
      }
    });
    return { output, status: Number(status || 1), wantedTerminal: Number(status) === WANTED_TERMINAL };
  } catch (error) {
    givenUp = true;
    if (group !== undefined) end(group);
    throw error;
  }
}

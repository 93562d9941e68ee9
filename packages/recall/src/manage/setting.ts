import { type Catalogue, type Charset, type Translate, UserError, xdgFolder } from "@keyline/edit";
import { RecordFolder } from "../record/folder.ts";
import { runLater } from "../record/steps.ts";
import type { manageMessages } from "./messages.ts";

/** The variables that `keyline history` reads. */
export const VARIABLES: readonly string[] =
  "HOME PATH BASH HISTFILE HISTSIZE HISTFILESIZE HISTTIMEFORMAT ZDOTDIR XDG_DATA_HOME XDG_STATE_HOME".split(
    " ",
  );

/** Where `keyline history` runs: at the prompt of a shell with keyline, or as a program of its own. */
export interface Setting {
  readonly variables: ReadonlyMap<string, string>;
  readonly directory: string;
  readonly charset: Pick<Charset, "decode" | "encode">;
  readonly say: Translate<typeof manageMessages extends Catalogue<infer K> ? K : never>;
  /** Whether times and layouts may be written to the record. */
  readonly records: boolean;
  /** Whether `variables` are a shell's own, and not just those that it exports. */
  readonly inShell: boolean;
}

/** The record, unless there is no home or it is another user's. */
export async function recordOf({ variables }: Setting): Promise<RecordFolder | undefined> {
  const state = xdgFolder("state", variables);
  const folder = state === undefined ? undefined : new RecordFolder(`${state}/keyline/record`);
  return folder && !(await runLater(folder.isForeign())) ? folder : undefined;
}

/** What rejects with the message `key` about `path`, when it is given the error of a system call. */
export function complaint({ say }: Setting, key: "cannotRead" | "cannotWrite", path: string) {
  return (error: Error): never => {
    throw new UserError(say(key, { path, reason: error.message.replace(/^\w+: ([^,]*).*/s, "$1") }));
  };
}

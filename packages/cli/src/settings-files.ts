import { homedir } from "node:os";
import { join } from "node:path";
import { type XdgKind, xdgFolder } from "@keyline/edit";

/** The XDG base folder of the user who runs this process. Without a home it is one that does not exist. */
export function userFolder(kind: XdgKind): string {
  return xdgFolder(kind, { ...process.env, HOME: homedir() }) ?? "/nonexistent";
}

/** The files that may hold a user's settings. A shell reads the first that exists. */
export function settingsFiles(): [own: string, ...others: string[]] {
  return [
    join(userFolder("config"), "keyline/init.bash"),
    join(homedir(), ".blerc"),
    join(userFolder("config"), "blesh/init.sh"),
  ];
}

/** The file that `keyline config` writes. A shell reads it after the settings file. */
export function savedSettingsFile(): string {
  return join(userFolder("config"), "keyline/config.bash");
}

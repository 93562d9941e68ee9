import { translator } from "@keyline/edit";
import { type SettingsMessage, settingsMessages } from "../messages.ts";
import type { InertSettings } from "../options/inert.ts";

/** Names, in which a final `*` is any rest, with the message that says what to use instead. */
const MISSING: readonly (readonly [names: readonly string[], instead: SettingsMessage])[] = [
  [["airline/*"], "insteadTheme"],
  [["config/github288-filter-sabbrev-completion"], "insteadFilter"],
  [["config/github302-perlre-server", "util.bgproc"], "insteadServer"],
  [["layer/pattern", "layer/sample.*"], "insteadLayer"],
  [["config/github499-append-to-last-modified", "syntax/edit.named-command", "core-test"], "insteadPlugin"],
];

/** What to use in place of `name`, if that is one of ble.sh's imports that keyline lacks. */
export function missingImport(name: string): SettingsMessage | undefined {
  const fits = (pattern: string): boolean =>
    pattern.endsWith("*") ? name.startsWith(pattern.slice(0, -1)) : name === pattern;
  return MISSING.find(([names]) => names.some(fits))?.[1];
}

/** The imports of ble.sh that keyline lacks, and in English what to use instead. */
export function missingImports(): InertSettings[] {
  const say = translator(settingsMessages, () => undefined);
  return MISSING.map(([names, instead]) => ({ names, reason: say(instead) }));
}

import { isGspec } from "@keyline/canvas";
import type { PluginApi } from "@keyline/edit";
import { findTheme, themeFolders } from "../imports/search.ts";
import { schemeFaces } from "./schemes.ts";

/** The faces of the scheme `name`, if the user has a file for it that is written for ble.sh. */
export async function readScheme(api: PluginApi, name: string): Promise<Record<string, string> | undefined> {
  if (!(await findTheme(api, `scheme/${name}`))) return undefined;
  const initialize = `ble/contrib/scheme:${name}/initialize`;
  const set = await api.shell.bash?.readTheme(`scheme/${name}`, initialize, themeFolders(api.editor));
  const named = new Map(set);
  const base = named.get(":") ?? "default";
  const faces = schemeFaces(base === "default" ? "blesh" : base);
  for (const [face, spec] of named) {
    if (!/^\w/.test(face)) continue;
    const spelt = spec.replace(/(?<==)%\w+/g, (colour) => named.get(colour) ?? colour);
    faces[face] = /^ref:/.test(spelt)
      ? spelt
      : spelt
          .split(/[,\s]+/)
          .filter(isGspec)
          .join(",") || "none";
  }
  return faces;
}

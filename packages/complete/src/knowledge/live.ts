import type { Inquiry } from "./inquiry.ts";
import type { Position } from "./position.ts";
import { gitValues } from "./values/git.ts";
import { hostValues } from "./values/hosts.ts";
import type { ValueKind } from "./values/kind.ts";
import { processValues } from "./values/processes.ts";
import { projectValues } from "./values/projects.ts";
import { systemValues } from "./values/system.ts";

const LONGEST_DESCRIPTION = 400;
const KINDS = [...gitValues, ...projectValues, ...hostValues, ...processValues, ...systemValues];

/** The kinds of live values that matter at `position`. */
export function kindsAt({ permissions }: Inquiry, position: Position): ValueKind[] {
  return permissions.liveValues ? KINDS.filter((kind) => kind.use(position)) : [];
}

/** A description from a file or a program as plain text, so that it can neither colour nor hide anything. */
export function oneLine(description: string | undefined): string | undefined {
  return description
    ?.slice(0, LONGEST_DESCRIPTION)
    .replace(/[\s\p{Cc}]+/gu, " ")
    .trim();
}

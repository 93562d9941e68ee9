import { createHash } from "node:crypto";
import { mkdir, readFile, rename, rm, stat, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import type { Manual, ManualOption, ManualTerm } from "@keyline/edit";
import { processId, userId } from "../process.ts";

/** Goes up when pages are read differently, so that old entries are passed over. */
const VERSION = 4;

function areTexts(values: unknown): boolean {
  return Array.isArray(values) && values.every((text) => typeof text === "string");
}

function isEntry({ name, description, under = [] }: ManualOption | ManualTerm): boolean {
  return areTexts([name, description]) && areTexts(under);
}

function isManual(value: Partial<Manual> | undefined): value is Manual {
  return (
    typeof value?.name === "string" &&
    typeof (value.summary ?? "") === "string" &&
    Array.isArray(value.options) &&
    value.options.every(
      (option) => isEntry(option) && areTexts([option.argument]) && areTexts(option.synonyms),
    ) &&
    Array.isArray(value.terms) &&
    value.terms.every((term) => isEntry(term) && areTexts([term.usage]))
  );
}

/** After `su`, the variables may still name another user's folders. */
async function isOurs(folder: string): Promise<boolean> {
  const found = await stat(folder).catch(() => undefined);
  if (found) return found.uid === userId();
  return folder !== dirname(folder) && isOurs(dirname(folder));
}

/**
 * What `read` gives for the file `page`, kept in `folder` for as long as the page has the same `stamp`. A
 * cache that is damaged or cannot be written only costs time.
 */
export async function cached(
  folder: string | undefined,
  page: string,
  stamp: string,
  read: () => Promise<Manual | undefined>,
): Promise<Manual | undefined> {
  if (folder === undefined) return read();
  const file = join(folder, `${createHash("sha1").update(page).digest("hex")}.json`);
  const key = `${VERSION} ${stamp}`;
  try {
    const entry: { key?: unknown; manual?: Partial<Manual> } = JSON.parse(await readFile(file, "utf8"));
    if (entry.key === key && isManual(entry.manual)) return entry.manual;
  } catch {
    // It is made anew.
  }
  const manual = await read();
  const draft = `${file}.${processId()}`;
  try {
    if (manual && (await isOurs(folder))) {
      await mkdir(folder, { recursive: true, mode: 0o700 });
      await writeFile(draft, JSON.stringify({ key, manual }));
      await rename(draft, file);
    }
  } catch {
    // The page is read again next time.
    await rm(draft, { force: true }).catch(() => {});
  }
  return manual;
}

import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, isAbsolute, join } from "node:path";

/**
 * Whether a system package is there, judged by a command on `PATH` or an absolute path. When it is missing,
 * this names it on standard error and returns false, or throws if `CI` is set, so that CI skips nothing.
 *
 * @param debianPackage The package to name when it is missing.
 * @param commandOrPath What to look for; the package's name by default.
 * @returns Whether it was found.
 * @example describe.runIf(requirePackage("fzf", "fzf"))("fzf", () => { ... });
 */
export function requirePackage(debianPackage: string, commandOrPath: string = debianPackage): boolean {
  const places = isAbsolute(commandOrPath)
    ? [commandOrPath]
    : (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, commandOrPath));
  if (places.some((place) => existsSync(place))) return true;
  reportMissing(`${commandOrPath} is missing: install the Debian package ${debianPackage}`);
  return false;
}

/**
 * Finds a program from conda-forge in the environment that `KEYLINE_TEST_CONDA` names, by default
 * `keyline-tests/conda` in the user's cache folder. That environment is not on `PATH`, so a test chooses
 * between its program and the system's. A missing program is treated as by `requirePackage`.
 *
 * @param condaPackage The package to name when it is missing.
 * @param command The program to look for; the package's name by default.
 * @returns The program's absolute path, or the empty string when it is missing.
 * @example
 * const starship = requireCondaProgram("starship");
 * test.runIf(starship)("Starship", () => { ... });
 */
export function requireCondaProgram(condaPackage: string, command: string = condaPackage): string {
  const cache = process.env.XDG_CACHE_HOME || join(homedir(), ".cache");
  const environment = process.env.KEYLINE_TEST_CONDA || join(cache, "keyline-tests", "conda");
  const program = join(environment, "bin", command);
  if (existsSync(program)) return program;
  reportMissing(`${command} is missing: install the conda-forge package ${condaPackage} in ${environment}`);
  return "";
}

function reportMissing(problem: string): void {
  if (process.env.CI) throw new Error(problem);
  process.stderr.write(`${problem} to run the tests that need it\n`);
}

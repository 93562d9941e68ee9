import { cpus, loadavg, type } from "node:os";
import { parseArgs } from "node:util";
import { main as compareCompletion } from "./completion/main.ts";
import { percentile, type Scenario } from "./figures.ts";
import { scenarios } from "./scenarios.ts";
import { type Shell, shells } from "./shells.ts";
import { type Results, table } from "./table.ts";
import { Workload } from "./workload.ts";

const USAGE = `Usage: npm run bench -- [--quick] [--only SCENARIO,...] [--shells SHELL,...]
       npm run bench -- completion [--misses] [FILE...]
       npm run bench -- libraries

Scenarios: ${scenarios.map(({ id }) => id).join(", ")}
Shells: ${shells.map(({ name }) => name).join(", ")}`;

/** The items that a comma-separated list names, or all without one. */
function pick<T>(items: readonly T[], nameOf: (item: T) => string, list: string | undefined): readonly T[] {
  const names = list?.split(",");
  const unknown = names?.find((name) => !items.some((item) => nameOf(item) === name));
  if (unknown !== undefined) throw new Error(`Unknown name: ${unknown}`);
  return items.filter((item) => names?.includes(nameOf(item)) ?? true);
}

function plan(args: string[]) {
  const text = { type: "string" } as const;
  const flag = { type: "boolean", default: false } as const;
  const { values } = parseArgs({ args, options: { only: text, shells: text, quick: flag, help: flag } });
  const chosen = pick(scenarios, ({ id }) => id, values.only);
  return {
    ...values,
    scenarios: chosen.filter(({ slow }) => values.only || !(values.quick && slow)),
    shells: pick(shells, ({ name }) => name, values.shells),
  };
}

/** Each round goes through all shells, so that a change in the machine's load hits them alike. */
async function measure(
  workload: Workload,
  scenario: Scenario,
  among: Shell[],
  quick: boolean,
): Promise<Results> {
  const taking = among.filter(({ name }) => scenario.shells?.includes(name) ?? true);
  const samples = new Map(taking.map((shell) => [shell, [] as number[]]));
  for (let round = 0; round < (scenario.rounds ?? 3) / (quick ? 3 : 1); round++) {
    for (const [shell, values] of samples) {
      try {
        values.push(...[await workload.run(shell, scenario)].flat());
      } catch (error) {
        console.error(`${shell.name} failed at ${scenario.id}: ${(error as Error).message}`);
        samples.delete(shell);
      }
    }
  }
  return new Map(
    scenario.figures.map(({ label, statistic = percentile(50) }) => [
      label,
      new Map(taking.map((shell) => [shell.name, statistic(samples.get(shell) ?? [])])),
    ]),
  );
}

/** Lets a shell write the caches that it has on every day but the first. */
async function warmUp(workload: Workload, shell: Shell): Promise<void> {
  for (let start = 0; start < 2; start++) {
    await workload.run(shell, {
      async measure(session) {
        await session.rest();
        await session.fill("echo warm");
        await session.time("\r", () => session.printed("warm") && session.atPrompt());
        await session.rest();
        return [];
      },
    });
  }
}

/** Runs the benchmark. The status is 1 if a shell failed at some work, and 2 for wrong arguments. */
export async function main(args: string[]): Promise<number> {
  if (args[0] === "completion") return compareCompletion(args.slice(1));
  let options: ReturnType<typeof plan>;
  try {
    options = plan(args);
  } catch (error) {
    console.error(`${(error as Error).message}\n${USAGE}`);
    return 2;
  }
  if (options.help) {
    console.log(USAGE);
    return 0;
  }
  for (const { name, missing } of options.shells) if (missing) console.error(`Without ${name}: ${missing}`);
  const present = options.shells.filter(({ missing }) => !missing);
  const machine = `${cpus().length} × ${cpus()[0]?.model}, ${type()}, Node ${process.versions.node}`;
  console.log(`${machine}, load ${loadavg()[0]?.toFixed(1)}\n`);

  const workload = new Workload();
  process.once("exit", () => workload.remove());
  process.once("SIGINT", () => process.exit(130));
  const results: Results = new Map();
  for (const shell of present) await warmUp(workload, shell);
  for (const scenario of options.scenarios) {
    console.error(`Measuring ${scenario.id}`);
    for (const [label, row] of await measure(workload, scenario, present, options.quick))
      results.set(label, row);
  }
  const figures = options.scenarios.flatMap((scenario) => scenario.figures);
  const names = present.map(({ name }) => name);
  console.log(table(figures, names, results));
  return [...results.values()].some((row) => [...row.values()].some(Number.isNaN)) ? 1 : 0;
}

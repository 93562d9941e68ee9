import { definePoint, type Plugin } from "@keyline/edit";

/** A word that a specification knows. */
export interface SpecifiedWord {
  /** The ways to write it. */
  readonly names: readonly string[];
  /** One line about it. */
  readonly description?: string;
}

/** An operand of a command, or the value of an option. */
export interface SpecifiedArgument {
  /** What a synopsis would call it, such as `branch`. */
  readonly name: string;
  /** Whether it may be left out. */
  readonly optional?: boolean;
  /** Whether it may come several times. */
  readonly repeats?: boolean;
  /** Words that it may be. */
  readonly values?: readonly SpecifiedWord[];
  /** What it may be apart from `values`. With `any`, Tab also offers files. */
  readonly takes?: "folders" | "any";
}

/** An option of a command. Its names have their dashes. */
export interface SpecifiedOption extends SpecifiedWord {
  /** Its value, if it takes one. */
  readonly argument?: SpecifiedArgument;
  /** Whether the value has to follow a `=`. */
  readonly attached?: boolean;
  /** Whether subcommands take it too. */
  readonly inherited?: boolean;
}

/** What a command or a subcommand takes. It is plain data. */
export interface CommandSpecification extends SpecifiedWord {
  /** What may stand in place of the first operand. */
  readonly subcommands?: readonly CommandSpecification[];
  /** Its options. */
  readonly options?: readonly SpecifiedOption[];
  /** Its operands, in order. */
  readonly operands?: readonly SpecifiedArgument[];
  /** The name of another specification that stands for this subcommand. */
  readonly include?: string;
  /**
   * Says that Tab may run the command, and each subcommand that it lists, with `--help`. A list gives the
   * words that run it, in place of the program on `PATH`.
   */
  readonly help?: boolean | readonly string[];
}

/** Gives the specification of the command `name`, if it has one. It must run nothing. */
export type SpecificationSource = (
  name: string,
) => CommandSpecification | undefined | Promise<CommandSpecification | undefined>;

/** Sources of specifications. The last one that knows a command counts. */
export const commandSpecifications = definePoint<SpecificationSource>("command-specifications");

/** Adds the specifications that keyline's build has packed into `file`, and those in `others`. */
export function specificationsPlugin(file: string, others: readonly CommandSpecification[] = []): Plugin {
  return {
    name: "specifications",
    setup(api) {
      let packed: Promise<SpecificationSource> | undefined;
      api.contribute(commandSpecifications, async (name) => {
        const other = others.find(({ names }) => names.includes(name));
        if (other) return other;
        packed ??= import("./packed.ts").then(({ packedSpecifications }) => packedSpecifications(file));
        return (await packed)(name);
      });
    },
  };
}

/**
 * Gives the value of a name in an expression. Undefined makes the expression invalid.
 * @param name A name as written in the expression.
 * @returns An integer, or undefined for an unknown name.
 */
export type ArithmeticNames = (name: string) => number | undefined;

type Operation = (a: number, b: number) => number;
/** A parsed expression. Operands are worked out on demand, so `0 && 1/0` is no error. */
type Term = () => number;

/** Binary operators, loosest first. */
const LEVELS: readonly Readonly<Record<string, Operation>>[] = [
  { "||": (_, b) => Number(b !== 0) },
  { "&&": (_, b) => Number(b !== 0) },
  { "|": (a, b) => Number(BigInt(a) | BigInt(b)) },
  { "^": (a, b) => Number(BigInt(a) ^ BigInt(b)) },
  { "&": (a, b) => Number(BigInt(a) & BigInt(b)) },
  { "==": (a, b) => Number(a === b), "!=": (a, b) => Number(a !== b) },
  {
    "<": (a, b) => Number(a < b),
    ">": (a, b) => Number(a > b),
    "<=": (a, b) => Number(a <= b),
    ">=": (a, b) => Number(a >= b),
  },
  { "<<": (a, b) => a * 2 ** b, ">>": (a, b) => Math.floor(a / 2 ** b) },
  { "+": (a, b) => a + b, "-": (a, b) => a - b },
  { "*": (a, b) => a * b, "/": (a, b) => Math.trunc(a / b), "%": (a, b) => a % b },
];
const UNARY: Readonly<Record<string, (a: number) => number>> = {
  "-": (a) => -a,
  "+": (a) => a,
  "!": (a) => Number(a === 0),
  "~": (a) => -a - 1,
};

function invalid(): never {
  throw new RangeError("invalid expression");
}

function exact(value: number | undefined): number {
  return value !== undefined && Number.isSafeInteger(value) ? value || 0 : invalid();
}

function literal(token: string): number {
  const [, base, digits = ""] = /^(\d+#|0[xX]|0(?=.))?(.*)$/.exec(token) ?? [];
  const radix = !base ? 10 : base === "0" ? 8 : base.endsWith("#") ? Number.parseInt(base, 10) : 16;
  if ([...digits].some((digit) => Number.isNaN(Number.parseInt(digit, radix)))) invalid();
  return exact(Number.parseInt(digits, radix));
}

/**
 * The value of `text` as an integer expression of Bash: its operators, without assignments, over numbers and
 * the `names` that are given. No code runs. Undefined when the text is no such expression, divides by zero or
 * leaves the safe integers.
 * @param text An expression such as `2 * (n + 1)`.
 * @param names Gives the values of names; without it, a name is invalid.
 * @returns The integer, or undefined.
 */
export function evaluateArithmetic(text: string, names?: ArithmeticNames): number | undefined {
  const tokens = text.match(/[\w#]+|\*\*|<<|>>|[<>=!]=|&&|\|\||\S/g) ?? [];
  let at = 0;
  const take = (token: string): boolean => tokens[at] === token && ++at > 0;

  function operand(): Term {
    const token = tokens[at++] ?? invalid();
    if (/^\d/.test(token)) return exact.bind(undefined, literal(token));
    if (/^[A-Za-z_]\w*$/.test(token)) return () => exact(names?.(token));
    if (token === "(") {
      const inner = conditional();
      return take(")") ? inner : invalid();
    }
    const apply = UNARY[token] ?? invalid();
    const inner = operand();
    return () => exact(apply(inner()));
  }

  function power(): Term {
    const base = operand();
    if (!take("**")) return base;
    const exponent = power();
    return () => exact(base() ** exponent());
  }

  function binary(level: number): Term {
    const operations = LEVELS[level];
    if (!operations) return power();
    let term = binary(level + 1);
    for (let token = tokens[at] ?? ""; Object.hasOwn(operations, token); token = tokens[at] ?? "") {
      at++;
      const [operator, left, right] = [token, term, binary(level + 1)];
      term = () => {
        const a = left();
        if (operator === (a ? "||" : "&&")) return Number(a !== 0);
        return exact(operations[operator]?.(a, right()));
      };
    }
    return term;
  }

  function conditional(): Term {
    const test = binary(0);
    if (!take("?")) return test;
    const yes = conditional();
    const no = take(":") ? conditional() : invalid();
    return () => (test() ? yes() : no());
  }

  try {
    const whole = conditional();
    return at === tokens.length ? whole() : undefined;
  } catch (error) {
    // Nesting that overflows the stack is a RangeError too.
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

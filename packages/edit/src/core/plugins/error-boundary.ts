import { isAbort, isUserError } from "../messages/user-error.ts";

/** Thrown in place of a plug-in's error once that is reported, so that its callers are not blamed too. */
class ReportedFailure extends Error {
  override readonly name = "AbortError";
}

/** Catches the errors of one plug-in's code, and reports them under its name. */
export class ErrorBoundary {
  readonly #report: (error: unknown) => void;

  constructor(report: (error: unknown) => void) {
    this.#report = report;
  }

  /** `run`, reporting what it throws or rejects with. Callers see such a failure as an abort. */
  guard<A extends unknown[], R>(run: (...args: A) => R, self?: unknown): (...args: A) => R {
    return (...args) => {
      try {
        const result = run.apply(self, args);
        return result instanceof Promise ? (result.catch((error) => this.#rethrow(error)) as R) : result;
      } catch (error) {
        return this.#rethrow(error);
      }
    };
  }

  /** `value`, with the same done to it if it is a function, or else to its methods. */
  guardMembers<T>(value: T): T {
    if (typeof value === "function") return this.guard(value as (...args: unknown[]) => unknown) as T;
    if (typeof value !== "object" || value === null) return value;
    // A proxy may not stand in for the members of a frozen object.
    const target: object = Object.isFrozen(value) ? Object.create(value) : value;
    return new Proxy(target, {
      get: (_, name) => {
        const member: unknown = Reflect.get(value, name);
        if (typeof member !== "function") return member;
        return this.guard(member as (...args: unknown[]) => unknown, value);
      },
    }) as T;
  }

  #rethrow(error: unknown): never {
    if (isAbort(error) || isUserError(error)) throw error;
    this.#report(error);
    throw new ReportedFailure("a plug-in failed", { cause: error });
  }
}

/**
 * A mistake of the user's, such as a wrong name or value. Thrown from a widget it is shown under the line,
 * and it does not count as a failure of the plug-in.
 */
export class UserError extends Error {
  override readonly name = "UserError";
}

/**
 * @param error Anything that was thrown.
 * @returns Whether `error` is a {@link UserError}, also one from a plug-in's own copy of this package.
 */
export function isUserError(error: unknown): error is UserError {
  return error instanceof Error && error.name === "UserError";
}

/**
 * @param error Anything that was thrown.
 * @returns Whether `error` only says that work was called off.
 */
export function isAbort(error: unknown): boolean {
  return error instanceof Error && (error.name === "AbortError" || error.name === "TimeoutError");
}

import { type Disposable, ensure, Registrations } from "../disposable.ts";

/** A place where plug-ins add values of type `T` for others to use. Points with one `id` are one point. */
export interface ExtensionPoint<T> {
  /** The name given to `definePoint`. */
  readonly id: string;
  /** Carries the type; never set. */
  readonly accepts?: T;
}

/**
 * Declares the extension point `id`.
 * @param id A name that no other point has; start it with your plug-in's.
 * @returns What `api.contribute` and `editor.contributions` take.
 */
export function definePoint<T>(id: string): ExtensionPoint<T> {
  return { id };
}

/** What has been contributed to each point. */
export class Contributions {
  readonly #points = new Map<string, Registrations<unknown>>();

  add<T>(point: ExtensionPoint<T>, value: T, order?: number): Disposable {
    return ensure(this.#points, point.id, () => new Registrations()).add(value, order);
  }

  get<T>(point: ExtensionPoint<T>): readonly T[] {
    return (this.#points.get(point.id)?.items ?? []) as readonly T[];
  }
}

import { type Disposable, ensure, Registrations } from "../disposable.ts";

/**
 * A place where plug-ins add values of type `T` for others to use. Points with one `id` are one point.
 *
 * The values stand in a row: by {@link Order}, and within one order as they were contributed. They are used
 * from first to last, and **a later value replaces an earlier one that does the same job**. So where a
 * point needs only one value, {@link winner} gives the last, and of values with one name
 * {@link winnersByName} keeps the last. Nothing replaces the value of a `fixed` point.
 */
export interface ExtensionPoint<T> {
  /** The name given to `definePoint`. */
  readonly id: string;
  /** Whether it only shows others an object that its owner works with, such as the kill ring. */
  readonly fixed?: boolean;
  /** Carries the type; never set. */
  readonly accepts?: T;
}

/**
 * Places among the values of a point, the listeners of an event, or keymaps. They are numbers, so
 * `Order.late + 1` comes just after everything at `Order.late`.
 */
export const Order = {
  /** Ahead of all the others. */
  first: -1000,
  /** Ahead of the usual ones. */
  early: -100,
  /** The default. */
  normal: 0,
  /** After the usual ones. */
  late: 100,
  /** After all the others. */
  last: 1000,
} as const;

/**
 * Declares the extension point `id`.
 * @param id A name that no other point has; start it with your plug-in's.
 * @param options With `fixed`, the point's first value cannot be replaced.
 * @returns What `api.contribute` and `editor.contributions` take.
 */
export function definePoint<T>(id: string, options?: { readonly fixed?: boolean }): ExtensionPoint<T> {
  return { id, ...options };
}

/**
 * The value that counts at a point that needs only one.
 * @param editor The editor, as `api.editor` gives it.
 * @param point Such as `languages` or `killRings`.
 * @returns The last value (the first of a `fixed` point), or undefined when there is none.
 */
export function winner<T>(
  editor: { contributions<V>(point: ExtensionPoint<V>): readonly V[] },
  point: ExtensionPoint<T>,
): T | undefined {
  return editor.contributions(point).at(point.fixed ? 0 : -1);
}

/**
 * The values that count at a point whose values have names.
 * @param editor The editor, as `api.editor` gives it.
 * @param point Such as `completionSources` or `promptSegments`.
 * @returns The values in order, without those that a later one of the same name replaces.
 */
export function winnersByName<T extends { readonly name: string }>(
  editor: { contributions<V>(point: ExtensionPoint<V>): readonly V[] },
  point: ExtensionPoint<T>,
): T[] {
  const values = editor.contributions(point);
  const last = new Map(values.map(({ name }, index) => [name, index]));
  const counting = new Set(last.values());
  return values.filter((_, index) => counting.has(index));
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

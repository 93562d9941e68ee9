import type { PluginApi } from "../plugins/plugin.ts";

/** A stream of this many keys is drawn now and then on its way. */
const STREAM = 32;
/** Milliseconds after such a drawing within which a key still belongs to the stream. */
const STREAM_GAP = 3;

/**
 * Gives a test of whether the latest key came together with the one before, as no typist's does.
 * @deprecated What a key does should not depend on when it arrives. A paste comes as one keystroke, with `paste` set.
 * @param api The API of the calling plug-in.
 * @returns The test: true for a key of an unbracketed paste or of typed-ahead text.
 */
export function watchBursts(api: PluginApi): () => boolean {
  let run = 0;
  let drawnAt: number | undefined;
  api.on("drawn", () => {
    drawnAt ??= performance.now();
  });
  api.on("key", () => {
    const joined = drawnAt === undefined || (run >= STREAM && performance.now() - drawnAt < STREAM_GAP);
    run = joined ? run + 1 : 0;
    drawnAt = undefined;
  });
  return () => run > 0;
}

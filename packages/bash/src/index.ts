export { Bridge, type BridgeHost, type Pipe } from "./bridge.ts";
export { bashFunctions } from "./functions.ts";
export { type Codec, quoteWord } from "./wire.ts";

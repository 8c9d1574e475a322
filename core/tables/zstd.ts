import { init } from "@bokuweb/zstd-wasm";

// `init` must run only once: a second call would replace the module's memory while other calls use it.
await init();

export { compress, decompress } from "@bokuweb/zstd-wasm";

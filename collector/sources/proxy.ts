import { Agent, type Dispatcher, EnvHttpProxyAgent } from "undici";
import { UsageError } from "../../core/errors.js";

/** A proxy's loopback is not ours, so these are always reached directly. */
const LOOPBACK = "localhost,127.0.0.1,[::1]";

/** As curl does, this reads the lower-case name first, and takes an address with no scheme for `http://`. */
function proxyIn(env: NodeJS.ProcessEnv, name: string): string {
  const value = env[name.toLowerCase()] || env[name];
  if (!value) return "";
  const address = value.includes("://") ? value : `http://${value}`;
  // The value may hold a password, so the error leaves it out.
  if (!URL.canParse(address)) throw new UsageError(`${name} must be an address such as http://proxy.example:3128.`);
  return address;
}

/** The connections of any HTTP client, through `HTTPS_PROXY` or `HTTP_PROXY` and around `NO_PROXY`. */
export function proxyAwareDispatcher(env: NodeJS.ProcessEnv = process.env): Dispatcher {
  const exempt = env.no_proxy || env.NO_PROXY || "";
  if (exempt.trim() === "*") return new Agent();
  return new EnvHttpProxyAgent({
    httpProxy: proxyIn(env, "HTTP_PROXY"),
    httpsProxy: proxyIn(env, "HTTPS_PROXY"),
    noProxy: `${exempt},${LOOPBACK}`,
  });
}

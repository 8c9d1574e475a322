import { fetch } from "undici";
import { messageOf } from "../../core/errors.js";
import type { Git } from "../../core/git.js";
import { SECOND } from "../../core/time.js";
import { workflowVariables } from "./actions.js";
import { GitHub, GitHubError } from "./github.js";
import { awaitServed, builtLatest } from "./live-site.js";
import { type Deployment, deployToPages } from "./pages.js";

export interface DeployOptions extends Pick<Deployment, "artifact" | "wait" | "signal" | "warn"> {
  /** The checkout that was built. */
  git: Git;
  /** The built site's folder. */
  site: string;
  /** Whether to wait until the site is served. */
  check: boolean;
  /** The workflow's variables. */
  env: NodeJS.ProcessEnv;
  /** Sends `https://HOST/PATH` to `origin/HOST/PATH`. */
  origin?: string;
  onDeployed: (address: string, commit: string) => void;
}

/** Deploys from inside a GitHub workflow, then checks the live site. */
export async function deploySite(options: DeployOptions): Promise<void> {
  const { git, site, env, origin, wait, signal } = options;
  const variable = workflowVariables(env, 'deploy runs in a GitHub workflow that may write "pages" and "id-token".');
  const account = { repository: variable("GITHUB_REPOSITORY"), token: variable("GITHUB_TOKEN") };
  const issuer = new URL(variable("ACTIONS_ID_TOKEN_REQUEST_URL"));
  const authorization = `Bearer ${variable("ACTIONS_ID_TOKEN_REQUEST_TOKEN")}`;
  const built = builtLatest(site);
  const commit = git.run(["rev-parse", "HEAD"]);

  const github = new GitHub({ ...account, origin, wait });
  const { dispatcher } = github;
  const getJson = async (url: URL, headers?: Record<string, string>): Promise<unknown> => {
    const target = origin ? `${origin}/${url.host}${url.pathname}${url.search}` : url;
    const response = await fetch(target, { dispatcher, headers, signal: AbortSignal.timeout(30 * SECOND) });
    const text = await response.text();
    if (!response.ok) throw new Error(`HTTP ${response.status}`);
    return JSON.parse(text);
  };
  const identityToken = async (): Promise<string> => {
    try {
      return ((await getJson(issuer, { authorization })) as { value: string }).value;
    } catch (error) {
      throw new GitHubError(0, `GitHub gave no identity token: ${messageOf(error)}`);
    }
  };
  const address = await deployToPages(github, { ...options, commit, identityToken });
  options.onDeployed(address, commit);
  if (options.check) await awaitServed(address, built, { getJson, wait, signal });
}

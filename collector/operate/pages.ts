import { messageOf, UserError } from "../../core/errors.js";
import { MINUTE, SECOND } from "../../core/time.js";
import type { GitHub } from "./github.js";

export type Wait = (milliseconds: number) => Promise<unknown>;

export interface Deployment {
  /** What `actions/upload-pages-artifact` uploaded. */
  artifact: number;
  /** The commit that was built. Pages names a deployment by it, and serves only the first under each name. */
  commit: string;
  /** The workflow's proof of where the site comes from. */
  identityToken: () => Promise<string>;
  wait: Wait;
}

const POLL = 5 * SECOND;
/** Pages stops a deployment after this long. */
const PAGES_LIMIT = 10 * MINUTE;

/** The states that `actions/deploy-pages` takes as final failures. It waits through any other, and so do we. */
const FAILED: Record<string, string> = {
  deployment_failed: "it failed",
  deployment_content_failed: "the upload is too large, or holds a link",
  deployment_cancelled: "it was cancelled",
  deployment_lost: "it was lost",
};

/**
 * Deploys to GitHub Pages, and gives the site's address once Pages reports success. `actions/deploy-pages` makes the
 * same calls, but always under the commit that started the run, which is older than the snapshot and can repeat.
 */
export async function deployToPages(github: GitHub, deployment: Deployment): Promise<string> {
  const { artifact, commit, identityToken, wait } = deployment;
  const created = await github.persist(async () =>
    github.send<{ id?: string | number; page_url: string }>("POST", "pages/deployments", {
      artifact_id: artifact,
      pages_build_version: commit,
      oidc_token: await identityToken(),
    }),
  );
  const path = `pages/deployments/${created.id ?? commit}`;
  let state = "unknown";
  for (let waited = 0; waited < PAGES_LIMIT; waited += POLL) {
    await wait(POLL);
    const reply = await github.find<{ status: string }>(path).catch((error) => ({ status: messageOf(error) }));
    state = reply?.status || "unknown";
    if (state === "succeed") return created.page_url;
    if (Object.hasOwn(FAILED, state)) {
      throw new UserError(`Pages did not deploy ${commit}: ${FAILED[state]}. The next snapshot will try again.`);
    }
  }
  // One that is left pending would stand in the way of the next.
  const cancelled = await github.send("POST", `${path}/cancel`).then(
    () => "It was cancelled.",
    (error) => `Cancelling it failed: ${messageOf(error)}`,
  );
  throw new UserError(`Pages had not deployed ${commit} after 10 minutes (last state: ${state}). ${cancelled}`);
}

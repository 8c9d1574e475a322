import { messageOf, UserError } from "../../core/errors.js";
import { MINUTE, SECOND } from "../../core/time.js";
import type { GitHub } from "./github.js";

export type Wait = (milliseconds: number) => Promise<unknown>;

export interface Deployment {
  /** What `actions/upload-pages-artifact` uploaded. */
  artifact: number;
  /** The commit that was built. Pages names a deployment by it, and serves only the first under each name. */
  commit: string;
  /** Gets the workflow's OIDC token, which proves to Pages where the site comes from. */
  identityToken: () => Promise<string>;
  /** A sleep that ends early when `signal` fires. */
  wait: Wait;
  /** Cancels the deployment. */
  signal?: AbortSignal;
  warn: (text: string) => void;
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

/** A failure after this long is taken for Pages' own time-out, since its clock starts before ours. */
const NEAR_LIMIT = 8 * MINUTE;
/** How long to wait for Pages to release a cancelled deployment. */
const SETTLE = 30 * SECOND;

/** Pages did not finish in time. A smaller site might. */
export class PagesTimeout extends UserError {}

interface Created {
  id?: string | number;
  page_url: string;
}

/** Cancels a deployment, and returns a sentence on the outcome. It never throws. */
function cancel(github: GitHub, id: string | number): Promise<string> {
  return github.send("POST", `pages/deployments/${id}/cancel`).then(
    () => "It was cancelled.",
    (error) => `Cancelling it failed: ${messageOf(error)}`,
  );
}

/** Creates a deployment. Pages runs one at a time, so an earlier one that blocks it is cancelled, once. */
async function create(github: GitHub, deployment: Deployment): Promise<Created> {
  const { artifact, commit, identityToken, wait, signal, warn } = deployment;
  const post = (): Promise<Created> =>
    github.persist(async () => {
      const body = { artifact_id: artifact, pages_build_version: commit, oidc_token: await identityToken() };
      if (signal?.aborted) throw new UserError(`Stopped before ${commit} was deployed.`);
      return github.send<Created>("POST", "pages/deployments", body);
    });
  try {
    return await post();
  } catch (error) {
    const stuck = /in progress deployment\. Please cancel (\w+) first/.exec(messageOf(error))?.[1];
    if (!stuck) throw error;
    warn(`The deployment of ${stuck} is still in progress, and blocks this one. ${await cancel(github, stuck)}`);
    await wait(SETTLE);
    return post();
  }
}

/**
 * Deploys to GitHub Pages, and gives the site's address once Pages reports success. `actions/deploy-pages` makes the
 * same calls, but always under the commit that started the run, which is older than the snapshot and can repeat.
 */
export async function deployToPages(github: GitHub, deployment: Deployment): Promise<string> {
  const { commit, wait, signal } = deployment;
  const created = await create(github, deployment);
  const id = created.id ?? commit;
  let state = "unknown";
  for (let waited = 0; waited < PAGES_LIMIT; waited += POLL) {
    await wait(POLL);
    if (signal?.aborted) break;
    const reply = await github
      .send<{ status: string }>("GET", `pages/deployments/${id}`)
      .catch((error) => ({ status: messageOf(error) }));
    state = reply.status || "unknown";
    if (state === "succeed") return created.page_url;
    if (!Object.hasOwn(FAILED, state)) continue;
    const failure = `Pages did not deploy ${commit}: ${FAILED[state]}.`;
    if (waited >= NEAR_LIMIT && state !== "deployment_cancelled")
      throw new PagesTimeout(`${failure} Its time ran out.`);
    throw new UserError(`${failure} The next snapshot will try again.`);
  }
  // One that is left pending would stand in the way of the next.
  const cancelled = await cancel(github, id);
  if (signal?.aborted) throw new UserError(`Stopped while Pages was deploying ${commit}. ${cancelled}`);
  throw new PagesTimeout(`Pages had not deployed ${commit} after 10 minutes (last state: ${state}). ${cancelled}`);
}

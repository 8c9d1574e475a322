import { appendFileSync } from "node:fs";
import { UsageError } from "../../core/errors.js";

// Passes outputs, warnings and summaries to the GitHub Actions workflow that runs a command, if one does.

export function setOutputs(outputs: Record<string, string | boolean>): void {
  const lines = Object.entries(outputs).map(([name, value]) => `${name}=${value}\n`);
  if (process.env.GITHUB_OUTPUT) appendFileSync(process.env.GITHUB_OUTPUT, lines.join(""));
}

/** Prints a warning on one line. In a workflow it also shows on the run's page, which stays green. */
export function warn(text: string): void {
  const line = text.replace(/\s+/g, " ");
  console.error(process.env.GITHUB_ACTIONS ? `::warning::${line.replaceAll("%", "%25")}` : `warning: ${line}`);
}

/** Shows lines on the run's page. They are indented as a block of code, so that an upstream's words stay text. */
export function addToRunPage(title: string, lines: readonly string[]): void {
  const block = lines.flatMap((line) => line.split(/[\r\n]+/)).map((line) => `    ${line}\n`);
  const file = process.env.GITHUB_STEP_SUMMARY;
  if (file) appendFileSync(file, `## ${title}\n\n${block.join("")}\n`);
}

/** A reader of required environment variables. `needs` ends the error for a missing one. */
export function workflowVariables(env: NodeJS.ProcessEnv, needs: string): (name: string) => string {
  return (name) => {
    if (env[name]) return env[name];
    throw new UsageError(`${name} is not set. ${needs}`);
  };
}

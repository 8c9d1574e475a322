const steps = [];

/** Runs a step when the current test file ends. A hook in a shared module would serve only the first file to import it. */
export const afterFile = (step) => steps.push(step);

export async function cleanUp() {
  for (const step of steps.splice(0).reverse()) await step();
}

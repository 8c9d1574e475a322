/** A failure that the user can act on. It is printed without a stack trace, and the command exits 1. */
export class UserError extends Error {}

/** A command was called with wrong arguments or settings. It exits 2. */
export class UsageError extends UserError {}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The code of a system error, such as `ENOENT`. */
export function codeOf(error: unknown): string | undefined {
  const code = (error as { code?: unknown } | null)?.code;
  return typeof code === "string" ? code : undefined;
}

/** Prints a failure, and returns the exit code for it. A system error names its cause and its path, so it needs no stack. */
export function reportFailure(error: unknown): number {
  const expected = error instanceof UserError || (error instanceof Error && "syscall" in error);
  console.error(expected ? `error: ${messageOf(error)}` : error);
  return error instanceof UsageError ? 2 : 1;
}

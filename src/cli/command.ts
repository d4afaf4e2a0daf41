/** A subcommand. main.ts loads its file only when it is called. */
export interface Command {
  /** What `--help` prints. */
  help: string;
  /** Results go to standard output and messages to standard error. `signal` aborts on Ctrl-C, SIGTERM or SIGHUP. */
  run(args: string[], signal: AbortSignal): Promise<void> | void;
}

/** Wrong usage, which ends in exit status 2. Any other error ends in 1. */
export class UsageError extends Error {}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** Tells the user of something that does not stop the command. */
export function warn(message: string): void {
  console.error(`freetype-napi: ${message}`);
}

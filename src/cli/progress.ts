const BAR_WIDTH = 30;

/** Runs work that reports its progress, with a bar on standard error when that is a terminal. */
export async function withProgressBar<Result>(
  label: string,
  work: (onProgress: ((progress: { done: number; total: number }) => void) | undefined) => Promise<Result>,
): Promise<Result> {
  const { stderr } = process;
  if (!stderr.isTTY) return work(undefined);
  try {
    return await work(({ done, total }) => {
      const filled = Math.round(BAR_WIDTH * Math.min(1, done / Math.max(1, total)));
      stderr.write(`\r${label} [${'#'.repeat(filled).padEnd(BAR_WIDTH, '-')}] ${done}/${total}\x1b[K`);
    });
  } finally {
    stderr.write('\r\x1b[K');
  }
}

// All that the commands write, and what they read from standard input. No output replaces an input.
import fs from 'node:fs';
import path from 'node:path';
import { addAbortSignal } from 'node:stream';
import { isatty } from 'node:tty';
import { onFileRead, writeFiles } from '../host/host.js';
import type { FileEntry } from '../host/types.js';
import { messageOf, UsageError } from './command.js';
import { catchingSignals, interruption } from './signals.js';

const [STDIN, STDOUT] = [0, 1];

/** What messages call each file that has been read, by its identity. */
const inputs = new Map<string, string>();

/** The same under every name, link and descriptor of a file. `null` for a pipe, a device, or what does not exist. */
function identify(file: string | number): string | null {
  try {
    const stats = typeof file === 'number' ? fs.fstatSync(file, { bigint: true }) : fs.statSync(file, { bigint: true });
    if (!stats.isFile()) return null;
    // Some network drives do not number their files.
    if (stats.ino === 0n) return typeof file === 'number' ? null : fs.realpathSync.native(file);
    return `${stats.dev}:${stats.ino}`;
  } catch {
    // Reading or writing it will say what is wrong.
    return null;
  }
}

/** Protects a file from being written. Only a file that the library does not read needs this call. */
export function noteInput(file: string | typeof STDIN): void {
  const identity = identify(file);
  if (identity !== null) inputs.set(identity, file === STDIN ? 'the file on standard input' : `the input ${file}`);
}

/** Notes every file that the library reads from here on, such as one that a charset includes. */
export function watchInputs(): void {
  onFileRead(noteInput);
}

/** Lets an output replace this one input, where `-` is standard input. */
export function allowInPlace(input: string): void {
  inputs.delete(identify(input === '-' ? STDIN : input) ?? '');
}

/** Refuses an output that is one of the files that have been read. */
function refuseInput(output: string): void {
  // The system finds nothing at absent/../a.ttf, but writing resolves it to a.ttf.
  const places = output === '-' ? [STDOUT] : [output, path.resolve(output)];
  const input = places.map((place) => inputs.get(identify(place) ?? '')).find((name) => name !== undefined);
  if (input === undefined) return;
  throw new UsageError(
    `Writing ${output === '-' ? 'to standard output' : output} would destroy ${input}; name another output`,
  );
}

/** Stops just past `maxBytes`, which the caller then reports. */
export function readStandardInput(maxBytes: number): Promise<Buffer> {
  noteInput(STDIN);
  return catchingSignals(async () => {
    const chunks: Buffer[] = [];
    let room = maxBytes;
    for await (const chunk of addAbortSignal(interruption, process.stdin) as AsyncIterable<Buffer>) {
      chunks.push(chunk);
      if ((room -= chunk.length) < 0) break;
    }
    return Buffer.concat(chunks);
  });
}

const writeToStream = (stream: NodeJS.WriteStream, data: Uint8Array | string): Promise<void> =>
  new Promise((resolve, reject) => {
    stream.once('error', reject).write(data, (error) => {
      if (error) reject(error);
      else resolve();
    });
  });

function isStream(descriptor: number): boolean {
  try {
    const stats = fs.fstatSync(descriptor);
    return stats.isFIFO() || stats.isSocket() || isatty(descriptor);
  } catch {
    // Wine cannot describe a pipe or a file of its host. Writing will say whether anything is wrong.
    return true;
  }
}

/** Writes all of the data to standard output, or throws. */
export async function print(data: Uint8Array | string): Promise<void> {
  try {
    if (isStream(STDOUT)) await writeToStream(process.stdout, data);
    // Node's stream for a file takes a short write for a whole one.
    else fs.writeFileSync(STDOUT, data);
  } catch (error) {
    // A reader such as `head` may close the pipe early, which is no failure.
    if (['EPIPE', 'EOF'].includes((error as NodeJS.ErrnoException).code ?? '')) return;
    throw new Error(`Standard output cannot be written: ${messageOf(error)}`, { cause: error });
  }
}

/** Writes all of the files or none. */
export function writeOutputs(entries: Iterable<FileEntry> | AsyncIterable<FileEntry>): Promise<void> {
  async function* checked(): AsyncGenerator<FileEntry> {
    for await (const [file, data] of entries) {
      refuseInput(file === '-' ? `.${path.sep}-` : file);
      yield [file, data];
    }
  }
  return catchingSignals(() => writeFiles(checked(), interruption));
}

/** Writes one file, where `-` is standard output. */
export async function writeOutput(output: string, data: Uint8Array | string): Promise<void> {
  if (output !== '-') return writeOutputs([[output, data]]);
  refuseInput(output);
  await print(data);
}

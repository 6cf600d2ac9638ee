/** Standard output, for results, and standard error, for all that is said about them. */
import {getErrorCode, withFileErrors} from '../node/file-errors.js';
import {toPrintable} from '../io/text/printable.js';
import {redactUrls} from '../io/urls.js';
import {isTerminal, write} from './standard-streams.js';

/** The reader, such as `head`, has all that it wants. The job unwinds, and ends in silence. */
export class ClosedPipe extends Error {}

/** A job goes on if nobody reads what is said about it. */
export function writeNotes(text: string): void {
  write('stderr', text).catch(() => undefined);
}

export function printNote(text: string): void {
  // A progress bar may stand on the line; it is drawn again below.
  writeNotes(`${isTerminal('stderr') ? '\r\x1b[K' : ''}${toPrintable(redactUrls(text))}\n`);
}

export function printError(message: string): void {
  printNote(`error: ${message}`);
}

export function printWarning({message}: {readonly message: string}): void {
  printNote(`warning: ${message}`);
}

export function print(text: string | Uint8Array): Promise<void> {
  return withFileErrors('write standard output', () =>
    write('stdout', text).catch((error: unknown) => {
      throw getErrorCode(error) === 'EPIPE' ? new ClosedPipe() : error;
    }),
  );
}

export function joinLines(lines: readonly string[]): string {
  return lines.map((line) => `${toPrintable(line)}\n`).join('');
}

export function printLines(lines: readonly string[]): Promise<void> {
  return print(joinLines(lines));
}

/** For a job whose results are files, and which goes on if nobody reads of them. */
export async function printProgress(lines: readonly string[]): Promise<void> {
  try {
    await printLines(lines);
  } catch (error) {
    if (!(error instanceof ClosedPipe)) throw error;
  }
}

export function formatJson(value: unknown): string {
  return `${JSON.stringify(value, null, 2)}\n`;
}

export function printJson(value: unknown): Promise<void> {
  return print(formatJson(value));
}

/** The cause of a failure, for programs. Later releases may add codes. */
export type ErrorCode =
  | 'accuracy-not-met'
  | 'file-access'
  | 'inexpressible-crs'
  | 'invalid-crs'
  | 'invalid-definition'
  | 'invalid-grid'
  | 'invalid-input'
  | 'invalid-option'
  | 'missing-decoder'
  | 'missing-grid'
  | 'operation-mismatch'
  | 'point-failed'
  | 'unknown-crs'
  | 'unknown-operation'
  | 'unsupported-method';

/** Every failure that is not a bug. The message names the cause and the cure. */
export class OlDatumError extends Error {
  /** The class's name, which survives a minifier. */
  override readonly name = 'OlDatumError';
  /** The cause, for programs. The message is for people, and its wording may change. */
  readonly code: ErrorCode;

  /** For code that reports its own failures in the same way. */
  constructor(code: ErrorCode, message: string, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
  }
}

export function refuseOption(message: string): OlDatumError {
  return new OlDatumError('invalid-option', message);
}

export function refuseInput(message: string, options?: ErrorOptions): OlDatumError {
  return new OlDatumError('invalid-input', message, options);
}

/** Quotes users' text in a message: short, on one line, with no control characters, and no URL's password or query. */
export function quote(given: string): string {
  const text = given.replace(/^(\w+:\/\/)(?:[^?]*@)?([^?]*).*/s, '$1$2');
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text);
}

const MAX_LISTED = 10;

/** Lists the first few of `total` items in a message. */
export function formatList(items: readonly string[], total = items.length): string {
  const listed = items.slice(0, MAX_LISTED);
  return listed.join(', ') + (total > listed.length ? ` and ${total - listed.length} more` : '');
}

/** As in `a, b or c`. */
export function formatAlternatives(words: readonly string[]): string {
  return [words.slice(0, -1).join(', '), words.at(-1)].filter(Boolean).join(' or ');
}

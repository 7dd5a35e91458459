/** What a {@link MimeError} is about. Codes are stable; later releases may add more. */
export type MimeErrorCode =
  | 'limit-depth'
  | 'limit-parts'
  | 'limit-header-bytes'
  | 'limit-buffered-bytes'
  | 'unsupported-charset'
  | 'unencodable-character'
  | 'source-closed'
  | 'source-truncated'
  | 'content-consumed'
  | 'read-only-part'
  | 'not-signed'
  | 'wasm-unavailable';

/** A failure that is neither malformed mail, which never throws, nor a wrong argument. */
export class MimeError extends Error {
  override name = 'MimeError';
  /** What went wrong, for programs. The message is for people and may change. */
  readonly code: MimeErrorCode;

  constructor(code: MimeErrorCode, message: string, options?: { cause?: unknown }) {
    super(message, options);
    this.code = code;
  }
}

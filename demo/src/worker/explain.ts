import { MimeError } from 'wasmime';

/** Says what went wrong, for someone who cannot change the parser's options. */
export function explain(error: unknown): string {
  if (error instanceof MimeError && error.code.startsWith('limit-')) {
    return `${error.message.split('. ')[0]}, which is past this viewer’s limit (${error.code}).`;
  }
  if (error instanceof DOMException && /^Not(Readable|Found)Error$/.test(error.name)) {
    return 'The file cannot be read. It may be a folder, or have changed since it was opened.';
  }
  return error instanceof Error ? error.message : String(error);
}

/** How much a recorded error matters: an `error` may cost or change content, a `notice` never does. */
export type ErrorLevel = 'error' | 'warning' | 'notice';

/** Every kind of fault in mail, with its level and message. docs/errors-and-limits.md lists them. */
export const FAULTS = {
  'not-mail': ['error', 'This is not an e-mail message'],
  'file-wrapper': ['notice', 'The file has something around the message'],
  'invalid-header-line': ['error', 'Skipped a line that is no header'],
  'missing-blank-line': ['error', 'No blank line ends the headers'],
  'invalid-content-type': ['error', 'The content type is not of the form type/subtype'],
  'invalid-transfer-encoding': ['error', 'The transfer encoding is unknown or misspelt'],
  'invalid-boundary': ['error', 'The multipart has no usable boundary'],
  'boundary-not-found': ['error', 'The multipart has no parts'],
  'unclosed-multipart': ['error', 'The multipart is never closed'],
  'reused-boundary': ['warning', 'The boundary is also that of an enclosing multipart'],
  'unclosed-uuencode': ['warning', 'The uuencoded block has no end line'],
  'invalid-encoded-content': ['error', 'The content breaks the rules of its transfer encoding'],
  'unsupported-charset': ['error', 'Unsupported charset'],
  'undeclared-charset': ['warning', 'The charset of 8-bit text had to be guessed'],
  'invalid-characters': ['error', 'Some bytes are not valid in their charset'],
  'invalid-encoded-word': ['warning', 'An encoded word is malformed'],
  'unclosed-quote': ['error', 'A quoted string is never closed'],
  'unclosed-comment': ['error', 'A comment is never closed'],
  'unclosed-bracket': ['error', 'An angle bracket is never closed'],
  'invalid-address': ['error', 'An address is malformed'],
  'invalid-address-list': ['warning', 'A name, group or separator is malformed'],
  'invalid-id': ['warning', 'An identifier is malformed'],
  'invalid-parameter': ['warning', 'A parameter is malformed'],
  'invalid-date': ['error', 'The date cannot be read'],
  'nonstandard-date': ['warning', 'The date is not in the standard form'],
  'part-parser-failed': ['error', 'A part parser threw'],
  'missing-header': ['error', 'A required header is missing'],
  'blank-header': ['notice', 'The header is blank'],
  'empty-address': ['error', 'The address is empty'],
  'unnamed-group': ['error', 'The group has no name'],
  'empty-group': ['notice', 'The group has no addresses'],
} as const satisfies Record<string, readonly [ErrorLevel, string]>;

/** The code of a fault that the library finds. */
export type Fault = keyof typeof FAULTS;

/** The stable code of a {@link ParseError}; `custom` is that of `addError`. Later releases may add more. */
export type ParseErrorCode = Fault | 'custom';

/** Records a fault; the detail ends its message. */
export type Report = (code: Fault, detail?: string) => void;

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Message } from 'wasmime';
import { latin1 } from '../support/mail.js';

const PIECES = [
  'Re:',
  'tides',
  ' ',
  '  ',
  '\t',
  '\r\n ',
  '=',
  '?',
  '=?utf-8?Q?=C3=A9?=',
  '"',
  '(x)',
  '\\',
  '\xe9',
  '\x1b$B',
];

test("getSubject's fast path gives what the header does", () => {
  const subjects = fc.array(fc.constantFrom(...PIECES), { maxLength: 6 }).map((pieces) => pieces.join(''));
  const agrees = (name, subject) => {
    const mail = latin1(`${name}:${subject}\r\nSubject: second\r\n\r\n`);
    expect(Message.from(mail).getSubject()).toBe(Message.from(mail).getHeaderValue('Subject'));
  };
  fc.assert(fc.property(fc.constantFrom('Subject', 'SUBJECT ', 'Sub-ject'), subjects, agrees), {
    seed: 1,
    numRuns: 2000,
  });
});

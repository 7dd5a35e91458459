// Items with a little of everything, for the tests, the fuzzer and the benchmark.
import { latin1 } from '../../support/bytes.js';
import { randomFrom } from '../../support/random.js';
import { compressed, wrappedHtml } from './rtf.js';

export const PNG = latin1('\x89PNG\r\n\x1a\nnot much of a picture');
export const REPORT = randomFrom(1).bytes(5000);
export const HTML = '<html><body><p>Grüße aus 東京</p><img src="cid:logo@example.org"></body></html>';

/** A message as Outlook saves it: its html only in RTF, with an inline image, a file and another message. */
export const LETTER = {
  class: 'IPM.Note',
  subject: 'Zahlen für März',
  authorName: 'Ann Lee',
  authorAddress: '/O=EXAMPLE/OU=MAIN/CN=RECIPIENTS/CN=ANN',
  authorSmtp: 'ann@example.org',
  submitted: new Date('2024-03-05T09:20:30Z'),
  messageId: '<1@example.org>',
  text: 'Grüße aus 東京\r\n',
  rtf: compressed(wrappedHtml(HTML)),
  recipients: [
    { kind: 1, name: 'Zoë', address: 'zoe@example.org' },
    { kind: 2, name: 'Bo', address: '/O=EXAMPLE/CN=BO', smtp: 'bo@example.org' },
  ],
  attachments: [
    { filename: 'logo.png', contentId: 'logo@example.org', data: PNG },
    { filename: 'März.pdf', data: REPORT },
    { name: 'Earlier', item: { subject: 'Earlier', text: 'Before.', attachments: [{ filename: 'a.png', data: PNG }] } },
  ],
};

/** Content that is signed as it stands, with lines that any rewriting would change. */
export const SIGNED_PART =
  'Content-Type: multipart/mixed;   boundary=in\r\n\r\n--in\r\n\r\nSigned text. \r\n--in\r\n' +
  'Content-Disposition: attachment; filename=a.bin\r\nContent-Transfer-Encoding: base64\r\n\r\nQU\r\nJD\r\n--in--\r\n';

/** A message with a detached signature, as Outlook keeps it. */
export const CLEAR_SIGNED = {
  class: 'IPM.Note.SMIME.MultipartSigned',
  subject: 'Signed',
  attachments: [
    {
      type: 'multipart/signed',
      data: latin1(
        'Subject: Stale\r\nContent-Type: multipart/signed; protocol="application/pkcs7-signature";\r\n\tboundary=out\r\n\r\n' +
          `--out\r\n${SIGNED_PART}\r\n--out\r\nContent-Type: application/pkcs7-signature\r\n\r\nsignature\r\n--out--\r\n`,
      ),
    },
  ],
};

/** Embeds an item in others, so many levels deep. */
export function nested(levels, innermost = { subject: 'Innermost' }) {
  let item = innermost;
  for (let level = 0; level < levels; level++) item = { subject: 'Around', attachments: [{ item }] };
  return item;
}

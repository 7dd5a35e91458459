// A message of every starting shape that an edit can meet.
import { leaf, lines, multipart } from './mail.js';
import { uuencode } from './reference.js';

const text = leaf('text/plain', 'text');
const html = leaf('text/html', 'html');
const image = leaf('image/png', 'image', 'Content-ID: <i@x>');
const file = leaf('application/pdf', 'file', 'Content-Disposition: attachment; filename=f.pdf');
const related = multipart('related', 'r', html, image);
const mime = (entity) => lines('Subject: s', 'MIME-Version: 1.0', entity);

/** Mail by the name of its shape. */
export const SHAPES = {
  empty: 'Subject: s\r\n',
  plain: 'Subject: s\r\n\r\ntext',
  uuencoded: `Subject: s\r\n\r\ntext\r\n${uuencode('file')}more\r\n${uuencode('second')}`,
  text: mime(text),
  html: mime(html),
  file: mime(file),
  mixed: mime(multipart('mixed', 'm', text, file)),
  'mixed with an image': mime(multipart('mixed', 'm', html, image, file)),
  alternative: mime(multipart('alternative', 'a', text, html)),
  related: mime(related),
  'alternative holding related': mime(multipart('alternative', 'a', text, related)),
  'related holding alternative': mime(multipart('related', 'r', multipart('alternative', 'a', text, html), image)),
  everything: mime(multipart('mixed', 'm', multipart('alternative', 'a', text, related), file)).replaceAll(
    '\r\n',
    '\n',
  ),
  signed: mime(multipart('signed', 's', text, leaf('application/pgp-signature', 'sig'))),
  unclosed: mime(multipart('mixed', 'm', text, file)).replace('\r\n--m--', ''),
  'unclosed, reusing its boundary': mime(multipart('mixed', 'm', file, multipart('alternative', 'm', text))).replaceAll(
    '\r\n--m--',
    '',
  ),
  'no parts': mime(leaf('multipart/mixed; boundary=m', 'preamble')),
  'no boundary': mime(leaf('multipart/mixed', 'preamble')),
  digest: mime(multipart('digest', 'd', '\r\nSubject: inner\r\n\r\nx')),
};

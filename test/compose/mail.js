// What the tests of this folder answer and forward.
import { Message } from 'wasmime';
import { leaf, lines, multipart } from '../support/mail.js';

/** Who answers. */
export const ME = { name: 'Bo', email: 'bo@example.org' };

const HEADERS = {
  From: 'Ann Berg <ann@example.com>',
  To: 'Bo <BO@example.org>, cy@example.net',
  Cc: 'Team: di@example.net, ann@example.com;',
  Subject: 'Plans',
  Date: 'Tue, 5 Mar 2024 10:20:30 +0100',
  'Message-ID': '<3@example.com>',
  References: '<1@example.com> <2@example.com>',
};

/** Reads mail with the usual headers, of which `null` removes one. */
export function original(headers = {}, entity = leaf('text/plain', 'Shall we?\r\n\r\n> Earlier')) {
  const fields = Object.entries({ ...HEADERS, ...headers }).filter(([, value]) => value !== null);
  return Message.from(lines(...fields.map((field) => field.join(': ')), entity));
}

/** Text, html with an image, a file and a log. */
export const RICH = multipart(
  'mixed',
  'm',
  multipart(
    'alternative',
    'a',
    leaf('text/plain', 'See the map'),
    multipart(
      'related',
      'r',
      leaf('text/html', '<html><head><title>T</title></head><body><p>See <img src="cid:map%40x"></p></body></html>'),
      leaf('image/png', 'PNG', 'Content-ID: <Map@x>'),
      leaf('image/gif', 'GIF', 'Content-ID: <unused@x>'),
    ),
  ),
  leaf('application/pdf', 'PDF', "Content-Disposition: attachment; filename*=utf-8''M%C3%A4rz.pdf"),
  leaf(
    'text/plain; charset=koi8-r',
    '5ME=',
    'Content-Disposition: inline; filename=a.log',
    'Content-Transfer-Encoding: base64',
  ),
);

/** Writes a message and reads it again. */
export const again = (message) => Message.from(message.toBytes());

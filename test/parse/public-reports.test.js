// Each case is written after a report against another parser, which its comment names.
import { expect, test } from 'vitest';
import { Message } from 'wasmime';
import { codes, lines, multipart, shape } from '../support/mail.js';

const MIXED = ['Content-Type: multipart/mixed; boundary=b', ''];

// nodemailer/mailparser#263
test("cPanel's last delimiter, which lacks its closing dashes, still ends the part before it", () => {
  const message = Message.from(
    lines(...MIXED, '--b', '', 'Hi', '--b', 'Content-Type: image/png', '', 'PNG', '--b', ''),
  );
  expect([message.getTextContent(), message.getAttachmentPart(0).getContent()]).toEqual(['Hi', 'PNG']);
  expect(codes(message)).toEqual(['unclosed-multipart']);
});

// namecheap/fast_mail_parser#150
test('a delimiter with a colon, right after the headers, is no header', () => {
  const type = 'Content-Type: multipart/alternative; boundary="part:1"';
  const message = Message.from(lines(type, 'MIME-Version: 1.0', '--part:1', '', 'Hi', '--part:1--'));
  expect([message.getAllHeaders().length, message.getTextContent()]).toEqual([2, 'Hi']);
  expect(codes(message)).toEqual(['missing-blank-line']);
});

// jstedfast/MimeKit#278
test('a fold of white space alone is no part of the boundary before it', () => {
  const headers = ['Content-Type: multipart/mixed;', ' boundary=--b_0', ' ', 'Subject: Tides'];
  const message = Message.from(lines(...headers, '', '----b_0', '', 'Hi', '----b_0--'));
  expect([message.getSubject(), message.getTextContent(), codes(message)]).toEqual(['Tides', 'Hi', []]);
});

// php-mime-mail-parser/php-mime-mail-parser#470
test('a closing delimiter with text after it is content', () => {
  expect(Message.from(multipart('mixed', 'b', lines('', 'one', '--b--More'))).getTextContent()).toBe(
    'one\r\n--b--More',
  );
});

// mailgun/flanker#131
test('a bounce that returns only the headers of a multipart keeps them, and its own text', () => {
  const returned = [
    'Content-Type: message/rfc822',
    '',
    'Subject: Tides',
    'Content-Type: multipart/mixed; boundary=c',
    '',
  ];
  const message = Message.from(multipart('report', 'b', lines('', 'Failed'), lines(...returned)));
  const original = message.getAttachmentPart(0).getMessage();
  expect([message.getTextContent(), original.getSubject(), original.getTextContent()]).toEqual([
    'Failed',
    'Tides',
    null,
  ]);
});

// staktrace/mailparse#100
test("an inner boundary that is the outer one's delimiter is told from it", () => {
  const message = Message.from(
    multipart('mixed', 'b', multipart('alternative', '--b', '\r\none', '\r\ntwo'), '\r\nthree'),
  );
  expect([shape(message), codes(message)]).toEqual(['mixed(alternative(plain,plain),plain)', []]);
});

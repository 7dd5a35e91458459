// The scenario's mail.
import { lines } from './tools.js';

/** Text, html with an image, a file and an attached message. */
export const REPORT = lines(
  'From: =?utf-8?Q?Zo=C3=AB?= <zoe@example.org>',
  'To: ann@example.com, "Bo, B." <bo@example.com>',
  'Cc: cy@example.com',
  'Reply-To: desk@example.org',
  'Subject: =?iso-8859-1?Q?Caf=E9?= report',
  'Date: Tue, 12 May 2026 08:30:00 +0200',
  'Message-ID: <report@example.org>',
  'In-Reply-To: <two@example.com>',
  'References: <one@example.com> <two@example.com>',
  'MIME-Version: 1.0',
  'Content-Type: multipart/mixed; boundary=mixed',
  '',
  'Preamble',
  '--mixed',
  'Content-Type: multipart/alternative; boundary=either',
  '',
  '--either',
  'Content-Type: text/plain; charset=utf-8',
  'Content-Transfer-Encoding: quoted-printable',
  '',
  'Gr=C3=BC=C3=9Fe aus K=',
  '=C3=B6ln',
  '--either',
  'Content-Type: multipart/related; boundary=related',
  '',
  '--related',
  'Content-Type: text/html; charset=windows-1252',
  'Content-Transfer-Encoding: quoted-printable',
  '',
  '<p>5 =80</p><img src=3D"cid:dot@example.org">',
  '--related',
  'Content-Type: image/gif',
  'Content-ID: <dot@example.org>',
  'Content-Transfer-Encoding: base64',
  '',
  'R0lGODlh',
  '--related--',
  '--either--',
  '--mixed',
  'Content-Type: application/octet-stream',
  "Content-Disposition: attachment; filename*=utf-8''%C3%A9t%C3%A9.bin",
  'Content-Transfer-Encoding: base64',
  '',
  'AAH+/w==',
  '--mixed',
  'Content-Type: message/rfc822',
  '',
  'Subject: Inner',
  '',
  'Inside',
  '--mixed--',
  'Epilogue',
);

/** The types of the parts of `REPORT`, depth first. */
export const REPORT_TYPES = [
  'multipart/mixed',
  'multipart/alternative',
  'text/plain',
  'multipart/related',
  'text/html',
  'image/gif',
  'application/octet-stream',
  'message/rfc822',
];

/** Mail from before MIME, with a uuencoded file. */
export const UUENCODED = lines('Subject: Old', '', 'Before', 'begin 640 cat.txt', '#0V%T', '`', 'end', 'After');

/** Mail with four faults. */
export const BROKEN = lines(
  'Subject: Broken',
  'no header',
  'Date: soon',
  'Content-Type: multipart/mixed; boundary=b',
  '',
  '--b',
  'Content-Type: text/plain; charset=martian',
  '',
  'Still here',
);

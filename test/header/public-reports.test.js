// Kinds of fault that users have reported against other parsers. Each case is written anew after its report.
import { expect, test } from 'vitest';
import { Message } from 'wasmime';
import { latin1 } from '../support/mail.js';

const from = (message) =>
  message
    .getHeader('From')
    .getAddresses()
    .map((one) => [one.getName(), one.getEmail()]);
const date = (name) => (message) => message.getHeader(name).getDateTime()?.toISOString();
const subject = (message) => message.getSubject();
const filename = (message) => message.getFilename();
const content = (message) => message.getContent();

// The name of each is its address at https://github.com/.
test.each([
  ['neomutt/neomutt/issues/2291', String.raw`From: Ann \(Sales\) <a@x.org>`, from, [['Ann (Sales)', 'a@x.org']]],
  ['MailCore/mailcore2/issues/1594', 'From: "Ann Berg,<a@x.org>', from, [['Ann Berg', 'a@x.org']]],
  [
    'zbateson/mail-mime-parser/issues/224',
    String.raw`From: "'\"\\\"Berg, Ann\\\"\"'" <"a"@x.org>,`,
    from,
    [[String.raw`'"\"Berg, Ann\""'`, 'a@x.org']],
  ],
  [
    'stalwartlabs/mail-parser/issues/153',
    'From: Ann Berg, Bo (Sales) Lind',
    from,
    [
      ['Ann Berg', ''],
      ['Bo Lind', ''],
    ],
  ],
  ['dinhvh/libetpan/issues/6', 'Date: Tue, Mar 05 2024 10:20:30 -0700', date('Date'), '2024-03-05T17:20:30.000Z'],
  [
    'certsocietegenerale/fame_modules/pull/106',
    'Received: by a.example.org (Mailer V5R4) Tue, 5 Mar 2024  10:20:30 +0530',
    date('Received'),
    '2024-03-05T04:50:30.000Z',
  ],
  ['thunderbird/thunderbird-android/issues/3189', 'Subject: =?UTF-8?Q??=  =?UTF-8?Q?=C3=85r?=', subject, 'År'],
  ['zbateson/mb-wrapper/pull/7', 'Subject: =?CESU-8?Q?Ok_=ED=A0=BD=ED=B1=8D?=', subject, 'Ok 👍'],
  [
    'RotherOSS/otobo/issues/4595',
    'Content-Type: text/plain; charset=utf-8\n\nTsch\xc3\xbcss \xed\xa0\xbd\xed\xb1\x8b',
    content,
    'Tschüss 👋',
  ],
  ['ddeboer/imap/issues/270', 'Content-Type: text/plain; charset=134\n\n\xd6\xd0\xce\xc4', content, '中文'],
  ['kurrent-io/KurrentDB/issues/82', 'Content-Type: text/plain; charset: koi8-r\n\n\xc4\xc1', content, 'да'],
  [
    'jstedfast/MimeKit/issues/239',
    `Content-Disposition: attachment; filename*="utf-8''%C5%A0koda%2Ejpg"`,
    filename,
    'Škoda.jpg',
  ],
  [
    'Sicos1977/MSGReader/issues/326',
    `Content-Disposition: attachment; filename*1*=2024.pdf; filename*0*="utf-8''Plan%20"`,
    filename,
    'Plan 2024.pdf',
  ],
])('%s', (_, mail, read, wanted) => {
  expect(read(Message.from(latin1(mail)))).toEqual(wanted);
});

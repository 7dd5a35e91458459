// The manual's recipe for cutting a reply from its history, on the markup of common mail programs.
import EmailReplyParser from 'email-reply-parser';
import { expect, test } from 'vitest';
import { Message } from 'wasmime';
import { getPlainText } from 'wasmime/text';
import { leaf, lines } from '../support/mail.js';

const WROTE = 'On Tue, 3 Mar 2026 at 09:12, Ann &lt;<a href="mailto:ann@example.org">ann@example.org</a>&gt; wrote:';
const outlookLine = (html) => `<p class=MsoNormal>${html}<o:p></o:p></p>`;

test.each([
  ['Gmail', `<div>Friday works.</div><br><div><div>${WROTE}<br></div><blockquote>When?</blockquote></div>`],
  ['Apple Mail', `Friday works.<br><div><br><blockquote type=cite><div>${WROTE}</div><br>When?</blockquote></div>`],
  [
    'Outlook',
    ['Friday works.', '&nbsp;', '<b>From:</b> Ann &lt;ann@example.org&gt;<br><b>Sent:</b> 3 March', '&nbsp;', 'When?']
      .map(outlookLine)
      .join(''),
  ],
])('cuts a reply in the html of %s', (_, html) => {
  expect(replyIn(leaf('text/html', html))).toBe('Friday works.');
});

test('cuts a flowed reply', () => {
  const text = lines('Friday ', 'works.', '', 'On 3 Mar 2026, Ann ', '<ann@example.org> wrote:', '> When?');
  expect(replyIn(leaf('text/plain; format=flowed', text))).toBe('Friday works.');
});

function replyIn(mail) {
  return new EmailReplyParser().parseReply(getPlainText(Message.from(mail))).trim();
}

// wasmime/text, and what a message says about itself.
import { lines } from './tools.js';

const NEWSLETTER = lines(
  'Authentication-Results: mx.example.com; spf=pass smtp.mailfrom=example.org',
  'List-Id: News <news.example.org>',
  'List-Unsubscribe: <https://example.org/off>',
  'Content-Type: text/html; charset=utf-8',
  '',
  '<div style="display:none">Teaser</div>&zwnj;&nbsp;<h1>Caf&eacute; news</h1>',
  '<ol><li><a href="https://example.org/tea">Tea</a> &#128;3</ol><blockquote>Old</blockquote>',
);

const BOUNCE = lines(
  'Content-Type: multipart/report; boundary=b',
  '',
  '--b',
  'Content-Type: message/delivery-status',
  '',
  'Final-Recipient: rfc822; kim@example.net',
  'Action: failed',
  'Status: 5.1.1',
  '--b--',
);

export const inbound = {
  'gives html as text and as a snippet': {
    run({ Message }, { text }) {
      const message = Message.from(NEWSLETTER);
      return [text.getPlainText(message), text.getSnippet(message), text.htmlToText('<pre>a\n b</pre>')];
    },
    expected: ['Café news\n\n1. Tea <https://example.org/tea> €3\n\n> Old', 'Café news 1. Tea €3', 'a\n b'],
  },

  'reads list headers and authentication results': {
    run({ Message, getListInfo, getAuthenticationResults, isAutomatic }) {
      const message = Message.from(NEWSLETTER);
      const [{ server, results }] = getAuthenticationResults(message);
      return [getListInfo(message).unsubscribe, server, results[0].result, isAutomatic(message)];
    },
    expected: [['https://example.org/off'], 'mx.example.com', 'pass', true],
  },

  'reads a bounce': {
    run: ({ Message, getReport }) => getReport(Message.from(BOUNCE)).recipients,
    expected: [{ email: 'kim@example.net', originalEmail: null, action: 'failed', status: '5.1.1', diagnostic: null }],
  },
};

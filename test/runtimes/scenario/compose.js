import { REPORT } from './mail.js';
import { charactersOf, utf8 } from './tools.js';

const from = 'bo@example.org';
const ORIGINAL =
  'From: Ann <ann@example.org>\nSubject: Re: Plans\nMessage-ID: <1@example.org>\nContent-Type: text/html\n\n<p>Grüße<script>x()</script>';

/** Cases for `wasmime/compose`. */
export const compose = {
  'answers mail': {
    run({ Message }, { compose: { createReply } }) {
      const reply = createReply(Message.from(utf8(ORIGINAL)), { from, text: 'Yes.', html: '<p>Yes.</p>' });
      const { subject, to, inReplyTo, text, html } = Message.from(reply.toBytes()).toObject();
      return [subject, to[0].email, inReplyTo, text.split('\r\n').at(-2), html.split('\r\n').at(-3)];
    },
    expected: ['Re: Plans', 'ann@example.org', '1@example.org', '> Grüße', '<p>Grüße</p>'],
  },

  'forwards mail, and makes it ready to send': {
    run({ Message }, { compose: { createForward, prepareToSend } }) {
      const forward = createForward(Message.from(utf8(REPORT)), { from, to: 'cy@example.org' });
      const { bytes, ...envelope } = prepareToSend(forward.setHeader('Bcc', 'di@example.org'));
      return [envelope, charactersOf(bytes).includes('di@example.org'), Message.from(bytes).getAttachmentCount()];
    },
    expected: [{ from, to: ['cy@example.org', 'di@example.org'] }, false, 3],
  },
};

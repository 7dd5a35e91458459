// Broken mail is attached, signed, answered, forwarded and sent. Its files must come through, and the result be sound.
import { deepStrictEqual, ok } from 'node:assert';
import { text } from '../../support/bytes.js';
import { createFuzzer as createMessageFuzzer } from '../fuzzer.js';

const from = 'bo@example.org';
const BARE_LINE_END = /\r(?!\n)|(?<!\r)\n/;
/** Attaching takes one byte order mark off, after which the next one counts. */
const TWO_MARKS = /^\xef\xbb\xbf[\xef\xfe\xff]/;
const HEADERS_OF_A_REPLY =
  /^(from|to|cc|date|message-id|subject|in-reply-to|references|thread-|mime-version|content-)/i;

/** Text and messages may get other line ends, and what is signed cannot be kept from that. */
const isFile = (part) => !/^(text|message)\//.test(part.getContentType()) && !isSealed(part);
const isSealed = (part) =>
  part !== null && (/^multipart\/(signed|encrypted)/.test(part.getContentType()) || isSealed(part.getParent()));
const filesOf = (top) =>
  top
    .getAllParts((part) => !part.isMultiPart() && isFile(part))
    .map((part) => text(part.getBinaryContent()) ?? '')
    .sort();

function checkWriting({ Message, createForward, createReply, prepareToSend }, input) {
  const open = () => Message.from(input);
  const again = (message) => Message.from(message.toBytes());
  const files = filesOf(open());

  const holder = again(new Message().setTextPart('See').addAttachmentPart(open()));
  deepStrictEqual([holder.getTextContent(), holder.getChildCount()], ['See', 2], 'the mail around an attached message');
  ok(!BARE_LINE_END.test(text(holder.toBytes())), 'line ends of an attached message');
  deepStrictEqual(filesOf(holder.getChild(1).getMessage()), files, 'files of an attached message');

  const signed = open().setAsMultipartSigned('x', 'a/b');
  const covered = text(signed.getSignedMessageBytes());
  deepStrictEqual(text(again(signed.setSignature('S')).getSignedMessageBytes()), covered, 'what was signed');

  const reply = again(createReply(open(), { from, text: 'Yes', html: 'Yes', all: true }));
  ok(
    reply.getRawHeaders().every(([name]) => HEADERS_OF_A_REPLY.test(name)),
    'headers of a reply',
  );

  const { bytes } = prepareToSend(createForward(open(), { from, to: from }));
  ok(!BARE_LINE_END.test(text(bytes)), 'line ends of a forward');
  const forwarded = filesOf(Message.from(bytes));
  ok(
    files.every((file) => forwarded.includes(file)),
    'files of a forward',
  );
}

/** Takes the cases of the message fuzzer. */
export function createFuzzer(library) {
  const { caseOf } = createMessageFuzzer(library);
  function check({ input }) {
    if (TWO_MARKS.test(text(input))) return;
    try {
      checkWriting(library, input);
    } catch (error) {
      if (!(error instanceof library.MimeError && error.code.startsWith('limit-'))) throw error;
    }
  }
  return { caseOf, check };
}

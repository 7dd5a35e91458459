// Whole charsets, compared by digest. The test makes the expected digests with a reference decoder.
import { LABELS } from './labels.js';
import { hex, isSame, join, textMail, utf8 } from './tools.js';

const MULTIBYTE = ['big5', 'euc-jp', 'euc-kr', 'gb18030', 'gbk', 'iso-2022-jp', 'shift_jis'];
const NAMES = Object.keys(LABELS).filter((name) => name !== 'replacement');
const SINGLE_BYTE = NAMES.filter((name) => !MULTIBYTE.includes(name) && !name.startsWith('utf-'));

const range = (first, last) => Array.from({ length: last - first + 1 }, (_, at) => first + at);
const grid = (leads, trails, cell) => Uint8Array.from(leads.flatMap((a) => trails.flatMap((b) => cell(a, b))));
// A letter first, so that nothing reads as a byte order mark.
const EVERY_BYTE = Uint8Array.of(0x61, ...range(0, 255), 0x61);

/** Every pair with an 8-bit lead, valid or not, and the longer sequences of the charsets that have them. */
function sequencesOf(name) {
  if (name === 'iso-2022-jp') {
    return join([utf8('\x1b$B'), grid(range(0x21, 0x7e), range(0x21, 0x7e), (a, b) => [a, b]), utf8('\x1b(B')]);
  }
  const parts = [grid(range(0x80, 0xff), range(0, 0xff), (a, b) => [a, b, 0x20, 0x0a])];
  if (name === 'euc-jp') parts.push(grid(range(0xa1, 0xfe), range(0xa1, 0xfe), (a, b) => [0x8f, a, b]));
  for (const lead of name.startsWith('gb') ? [0x81, 0x82, 0x83, 0x84, 0x90, 0xe3] : []) {
    const cell = (a, b) => range(0x30, 0x39).flatMap((digit) => [lead, a, b, digit]);
    parts.push(grid(range(0x30, 0x39), range(0x81, 0xfe), cell));
  }
  return join(parts);
}

/** JSON keeps a lone surrogate apart from U+FFFD. */
const digestOf = async (text) => hex(new Uint8Array(await crypto.subtle.digest('SHA-1', utf8(JSON.stringify(text)))));

function sweep(labels, bytesFor) {
  async function digests(decode) {
    const found = {};
    for (const label of labels) found[label] = await digestOf(decode(label, bytesFor(label)));
    return found;
  }
  return {
    run: ({ Message }) => digests((label, bytes) => Message.from(textMail(label, bytes)).getTextContent()),
    expected: ({ referenceDecode }) => digests(referenceDecode),
  };
}

/** Cases that cover the Encoding Standard. */
export const sweeps = {
  'decodes all 256 bytes under every label': sweep(
    NAMES.flatMap((name) => LABELS[name]),
    () => EVERY_BYTE,
  ),

  ...Object.fromEntries(MULTIBYTE.map((name) => [`decodes the ${name} grid`, sweep([name], sequencesOf)])),

  'keeps the text under the labels that the Standard replaces': {
    run: ({ Message }) =>
      LABELS.replacement
        .map((label) => Message.from(textMail(label, utf8('kept'))))
        .map((message) => [message.getTextContent(), ...message.getAllErrors().map((error) => error.code)]),
    expected: LABELS.replacement.map((label) => (/kr|hz/.test(label) ? ['kept'] : ['kept', 'unsupported-charset'])),
  },

  'writes every character of every single-byte charset': {
    run({ Message, MimePart }) {
      const isRight = (name) => {
        const read = (bytes) => Message.from(textMail(name, bytes)).getTextContent();
        const characters = read(Uint8Array.from(range(0x80, 0xff)));
        const defined = Uint8Array.from(range(0x80, 0xff).filter((_, at) => characters[at] !== '\ufffd'));
        return isSame(new MimePart().setContent(read(defined), name).getBinaryContent(), defined);
      };
      return SINGLE_BYTE.filter(isRight);
    },
    expected: SINGLE_BYTE,
  },
};

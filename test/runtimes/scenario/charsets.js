import { drain, drainText, hex, streamOf, textMail, thrownBy, unhex, utf8 } from './tools.js';

/** Sequences that some runtime's own decoder gets wrong, and charsets that none has. */
const HARD = [
  ['big5', '8862 8864 88a3 88a5', '\u00ca\u0304\u00ca\u030c\u00ea\u0304\u00ea\u030c'],
  ['big5', '8740', '\u43f0'],
  ['windows-1252', '80 82 83 84 85 86 87 88 89 8a 8b 8c 8e', '€‚ƒ„…†‡ˆ‰Š‹ŒŽ'],
  ['iso-8859-1', '91 92 93 94 95 96 97 98 99 9a 9b 9c 9e 9f 81 8d 8f 90 9d', '‘’“”•–—˜™š›œžŸ\x81\x8d\x8f\x90\x9d'],
  ['ks_c_5601-1987', '8141 b0a1', '갂가'],
  ['gb2312', '80 a6d9 81308130 9439fc36', '€\ufe10\x80😀'],
  ['shift_jis', '1a 1c 7f 80 f940', '\x1a\x1c\x7f\x80\ue69c'],
  ['euc-jp', '8fb0a1 8eb1', '丂ｱ'],
  ['euc-jp', '8fa120 b0a1 8fa180 b0a1 b08f b0a1 8fb0a1', '\ufffd 亜\ufffd亜\ufffd亜丂'],
  ['iso-2022-jp', '1b2442 467c 4b5c 1b2842', '日本'],
  ['ibm866', '1a 1c 7f', '\x1a\x1c\x7f'],
  ['koi8-u', 'ae be', 'ўЎ'],
  ['windows-1255', 'ca', '\u05ba'],
  ['iso-8859-16', 'aa ba', 'Șș'],
  ['x-user-defined', '80 ff', '\uf780\uf7ff'],
  ['utf-16le', '6100 00d8 6200 3dd800de', 'a\ufffdb😀'],
  ['utf-16', 'feff 65e5', '日'],
  ['utf-32', '0000feff 0001f600', '😀'],
  ['utf-7', '2b5a65566e4c412d', '日本'],
  ['iso-2022-kr', '1b242943 0e 4838 4047 0f', '회의'],
  ['hz-gb-2312', '7e7b 5650 4e44 7e7d', '中文'],
  ['cp850', '81 e1', 'üß'],
  ['cp932', '8740', '①'],
  ['win-1251', 'c0', 'А'],
];

/** 日本 in each multi-byte charset. */
const JAPAN = {
  shift_jis: '93fa967b',
  'euc-jp': 'c6fccbdc',
  'iso-2022-jp': '1b2442467c4b5c1b2842',
  gbk: 'c8d5b1be',
  gb18030: 'c8d5b1be',
  big5: 'a4e9a5bb',
  'euc-kr': 'eceddce2',
};

function hardCase([label, digits, text]) {
  async function run({ CharsetStream, Header, Message }) {
    const bytes = unhex(digits);
    return [
      Message.from(textMail(label, bytes)).getTextContent(),
      await drainText(streamOf(bytes, 1).pipeThrough(new CharsetStream(label, 'utf-8'))),
      Header.from('Subject', `=?${label}?B?${btoa(String.fromCharCode(...bytes))}?=`).getValue(),
    ];
  }
  return [`decodes ${label} ${digits.split(' ')[0]}`, { run, expected: [text, text, text] }];
}

function writingCase([label, digits]) {
  async function run({ CharsetStream, Message }) {
    const compose = () => Message.from(new Message().setTextPart('日本', label).toBytes());
    const refusal = await thrownBy(compose);
    if (refusal) return [refusal.code, refusal.message];
    const piped = await drain(streamOf(utf8('日本'), 1).pipeThrough(new CharsetStream('utf-8', label)));
    return [hex(compose().getTextPart().getBinaryContent()), hex(piped)];
  }
  const expected = ({ writesMultibyte }) =>
    writesMultibyte ? [digits, digits] : ['unsupported-charset', `To write ${label}, import 'wasmime/charsets'`];
  return [`writes ${label}, or says what to import`, { run, expected }];
}

/** Cases for particular legacy sequences. */
export const charsets = Object.fromEntries([...HARD.map(hardCase), ...Object.entries(JAPAN).map(writingCase)]);

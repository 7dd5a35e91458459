import { isUtf8 } from 'node:buffer';
import { describe, expect, test } from 'vitest';
import { WINDOW_SIZE } from '../../assembly/layout.ts';
import * as found from '../../src/core/coder.ts';
import { ByteBuilder } from '../../src/source/bytes.ts';
import { latin1, text, utf8 } from '../support/bytes.js';
import { randomFrom } from '../support/random.js';
import { decodeBase64, decodeQuotedPrintable, uuencode, uuencodeLines } from '../support/reference.js';

const random = randomFrom(1);
const noise = (length) => text(random.bytes(length));
const soup = (pieces, count) => Array.from({ length: count }, () => random.pick(pieces)).join('');
const range = (from, to) => Array.from({ length: to - from + 1 }, (_, n) => from + n);
const wrap = (string, width, lineEnd) => string.replace(new RegExp(`.{${width}}`, 'g'), `$&${lineEnd}`);

function run(kernel, input, { split = input.length, lineEnd } = {}) {
  const coder = new found.Coder(kernel, lineEnd);
  const output = new ByteBuilder();
  coder.write(latin1(input.slice(0, split)), split === input.length, output);
  if (split < input.length) coder.write(latin1(input.slice(split)), true, output);
  return { output: text(output.take()), findings: coder.findings };
}

function expectAtEverySplit(kernel, input, wanted, lineEnd) {
  const { findings } = run(kernel, input, { lineEnd });
  for (const split of range(0, input.length)) {
    const got = run(kernel, input, { split, lineEnd });
    if (got.output !== wanted || got.findings !== findings) {
      expect({ input, split, ...got }).toEqual({ input, split, output: wanted, findings });
    }
  }
}

/** Slides some text across the end of the window, a byte at a time. */
function expectAcrossTheEdge(kernel, filler, sample, decode) {
  for (const distance of range(0, sample.length + 17)) {
    const input = filler(WINDOW_SIZE - distance) + sample;
    expect(run(kernel, input).output === decode(input), `${distance} bytes from the edge`).toBe(true);
  }
}

describe('base64', () => {
  test('decodes every length at every split', () => {
    for (const length of range(0, 130)) {
      const data = noise(length);
      expectAtEverySplit('decodeBase64', wrap(btoa(data), 76, '\r\n'), data);
    }
  });

  test.each(['\r\n', '\n', '\r', ' \r\n'])('decodes lines of every width that end in %j', (lineEnd) => {
    const data = noise(1500);
    for (const width of range(1, 100)) {
      expect(run('decodeBase64', wrap(btoa(data), width, lineEnd))).toEqual({ output: data, findings: 0 });
    }
  });

  test('takes each byte for what the alphabet says, in each lane', () => {
    for (const byte of range(0, 255)) {
      for (const lane of range(0, 16)) {
        const input = `${'QUJD'.repeat(5).slice(0, lane)}${String.fromCharCode(byte)}${'QUJD'.repeat(10)}`;
        expect(run('decodeBase64', input).output).toBe(decodeBase64(input));
      }
    }
  });

  test('equals the reference on junk, missing padding and joined pieces', () => {
    const line = `${btoa(noise(57))}\r\n`;
    for (const count of range(0, 150)) {
      const input = soup(
        [line, line, 'QUJD', 'QQ==', 'QUI=', 'Q', '=', '\n', '\r\n', '!', '-', '__', ' ', '\xff'],
        count % 12,
      );
      expectAtEverySplit('decodeBase64', input, decodeBase64(input));
    }
  });

  test("equals the reference across the window's edge", () => {
    const body = wrap(btoa(noise(WINDOW_SIZE)), 76, '\r\n');
    expectAcrossTheEdge('decodeBase64', (length) => body.slice(0, length), 'QUJD\r\nQQ==!QUI=\r\nQUJDRA', decodeBase64);
  });

  test('leaves out a plain-text footer after the padding', () => {
    expectAtEverySplit('decodeBase64', 'aGVsbG8=\r\n\r\n-- \r\nList footer', 'hello');
  });

  test.each(['QUJ!D', 'QQ', 'QQ==QQ==', 'QUJD='])('notes the defect in %s', (input) => {
    expect(run('decodeBase64', input).findings).toBe(found.FOUND_DEFECT);
  });

  test('encodes every length at every split', () => {
    for (const length of range(0, 130)) {
      const data = noise(length);
      expectAtEverySplit('encodeBase64', data, btoa(data));
      expectAtEverySplit('encodeBase64', data, btoa(data).replace(/.{1,76}/g, '$&\r\n'), '\r\n');
    }
  });
});

describe('quoted-printable', () => {
  const pieces = ['a', 'sixteen plain by', '=C3', '=e9', '=', '=\r\n', '=\n', '= \t\r\n', '=G1', '=4', '\r', '\n', ' '];

  test('equals the reference at every length and split', () => {
    for (const length of range(0, 400)) {
      const input = soup(pieces, 80).slice(0, length % 70);
      expectAtEverySplit('decodeQuotedPrintable', input, decodeQuotedPrintable(input));
    }
  });

  test("equals the reference across the window's edge", () => {
    const sample = '=C3=a9=\r\nx= \t \r\n=Z=\ry=';
    expectAcrossTheEdge('decodeQuotedPrintable', (length) => 'x'.repeat(length), sample, decodeQuotedPrintable);
  });

  test('keeps an = before more white space than any relay adds', () => {
    const input = `a=${' '.repeat(3 * WINDOW_SIZE)}\r\nb`;
    expect(run('decodeQuotedPrintable', input).output === input).toBe(true);
    expect(run('decodeQuotedPrintable', `a=${' '.repeat(16_000)}\r\nb`).output).toBe('ab');
  });

  test.each(['\r\n', '\n'])('encodes to short, safe lines that end in %j', (lineEnd) => {
    for (const count of range(0, 200)) {
      const data = soup(
        ['word ', 'x'.repeat(70), '\xe9', '=', '\r\n', '\n', '\r', '\t', '--', 'From ', '\0'],
        count % 15,
      );
      const { output } = run('encodeQuotedPrintable', data, { lineEnd });
      expectAtEverySplit('encodeQuotedPrintable', data, output, lineEnd);
      expect(decodeQuotedPrintable(output)).toBe(data);
      for (const line of output.split(lineEnd)) expect(line).toMatch(/^(?!--|From )[\t -~]{0,76}(?<![ \t])$/);
    }
  });

  test('has room for a window in which every byte is escaped', () => {
    const data = '\xff'.repeat(2 * WINDOW_SIZE);
    expect(decodeQuotedPrintable(run('encodeQuotedPrintable', data, { lineEnd: '\r\n' }).output) === data).toBe(true);
  });

  test('escapes the line ends of binary content', () => {
    expect(run('encodeBinaryQuotedPrintable', 'a\r\nb', { lineEnd: '\r\n' }).output).toBe('a=0D=0Ab');
  });
});

describe('uuencode', () => {
  const dialects = {
    backticks: (data) => uuencode(data),
    spaces: (data) => ['begin 644 a', ...uuencodeLines(data, ' '), ' ', 'end', ''].join('\n'),
    'trimmed lines': (data) =>
      ['begin 644 a', ...uuencodeLines(data, ' ').map((line) => line.trimEnd()), '', 'end'].join('\r\n'),
    'no end': (data) => ['begin 644 a', ...uuencodeLines(data)].join('\r'),
    'no begin': (data) => uuencodeLines(data).join('\r\n'),
  };

  test.each(Object.entries(dialects))('decodes every length at every split: %s', (_, encode) => {
    for (const length of range(0, 100)) {
      const data = noise(length >> 1).padEnd(length, '\0');
      expectAtEverySplit('decodeUuencode', encode(data), data);
    }
  });

  test("decodes across the window's edge", () => {
    const data = noise(100);
    const filler = (length) => `${'text '.repeat(length).slice(0, length - 1)}\n`;
    expectAcrossTheEdge('decodeUuencode', filler, uuencode(data), () => data);
  });

  test('decodes trimmed lines that outgrow the output', () => {
    expect(run('decodeUuencode', `begin 644 a\n${'M\n'.repeat(20_000)}end\n`).output === '\0'.repeat(900_000)).toBe(
      true,
    );
  });

  test('encodes every length at every split', () => {
    for (const length of range(0, 100)) {
      const data = noise(length);
      expectAtEverySplit(
        'encodeUuencode',
        data,
        uuencodeLines(data)
          .map((line) => `${line}\n`)
          .join(''),
        '\n',
      );
    }
  });
});

describe('UTF-8', () => {
  const widened = (input) => text(Buffer.from(Buffer.from(input, 'latin1').toString(), 'utf16le'));

  test("widens at every split, and across the window's edge", () => {
    const sample = text(utf8('aé€😀 sixteen plain by Ж語\u{10ffff}'));
    expectAtEverySplit('widenUtf8', sample, widened(sample));
    expectAcrossTheEdge('widenUtf8', (length) => 'x'.repeat(length), sample, widened);
  });

  test('notes exactly the ill-formed sequences', () => {
    const edges = [0x41, 0x7f, 0x80, 0x8f, 0x90, 0x9f, 0xa0, 0xbf, 0xc0];
    for (const lead of range(0x80, 0xff)) {
      for (const second of edges) {
        for (const rest of [[], [0x80], [0xbf, 0x80], [0x80, 0x41], [0x41, 0x80]]) {
          const bytes = Uint8Array.of(lead, second, ...rest);
          expect(run('widenUtf8', text(bytes)).findings === 0, `${bytes}`).toBe(isUtf8(bytes));
        }
      }
    }
  });
});

test.each([
  ['plain\r\ntext\r\n', 0],
  ['caf\xe9', found.FOUND_EIGHT_BIT],
  ['lone\nfeed', found.FOUND_BINARY],
  ['a\0b', found.FOUND_BINARY],
  [`${'x'.repeat(78)}\r\n`, 0],
  [`${'x'.repeat(79)}\r\n`, found.FOUND_LONG_LINE],
  ['x'.repeat(999), found.FOUND_LONG_LINE | found.FOUND_BINARY],
  ['space \r\n', found.FOUND_FRAGILE_LINE],
  ['a\r\nFrom here', found.FOUND_FRAGILE_LINE],
])('the survey of %j', (input, findings) => {
  expect(run('survey', input, { lineEnd: '\r\n' }).findings).toBe(findings);
  expectAtEverySplit('survey', input, '', '\r\n');
});

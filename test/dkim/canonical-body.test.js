import { describe, expect, test } from 'vitest';
import { WINDOW_SIZE } from '../../assembly/layout.ts';
import { Coder } from '../../src/core/coder.ts';
import { ByteBuilder } from '../../src/source/bytes.ts';
import { latin1, text } from '../support/bytes.js';
import { canonicalLines } from '../support/dkim.js';
import { randomFrom } from '../support/random.js';

const PIECES = [' ', ' ', '  ', '\t', '\r', '\n', '\r\n', 'a', 'word', 'x'.repeat(17), '\xa0', '\0', '\v'];

describe.each([
  ['simple', 'canonicalizeSimple'],
  ['relaxed', 'canonicalizeRelaxed'],
])('the %s coder', (form, kernel) => {
  function run(...chunks) {
    const coder = new Coder(kernel);
    const output = new ByteBuilder();
    for (const [n, chunk] of chunks.entries()) coder.write(latin1(chunk), n === chunks.length - 1, output);
    return text(output.take());
  }

  test('agrees with the reference at every split', () => {
    const random = randomFrom(6376);
    for (let round = 0; round < 300; round++) {
      const body = Array.from({ length: random.next(40) }, () => random.pick(PIECES)).join('');
      const splits = Array.from({ length: body.length + 1 }, (_, at) => run(body.slice(0, at), body.slice(at)));
      expect(new Set(splits), JSON.stringify(body)).toEqual(new Set([canonicalLines(body, form)]));
    }
  });

  test.each([' ', '\t', '\n', '\r', ' \r\n'])('takes runs of %j that are longer than its window', (piece) => {
    for (const ending of ['', 'b', '\r\n']) {
      const body = `a${piece.repeat(2 * WINDOW_SIZE + 1)}${ending}`;
      expect(run(body) === canonicalLines(body, form)).toBe(true);
    }
  });
});

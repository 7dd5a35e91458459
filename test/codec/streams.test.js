import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as wasmime from 'wasmime';
import { chunked, collect, latin1, text, utf8 } from '../support/bytes.js';
import { randomFrom } from '../support/random.js';

const { Base64EncoderStream, CharsetStream, ChunkSplitStream, ReplaceStream, UUEncoderStream } = wasmime;
const through = (bytes, sizes, stream) => collect(ReadableStream.from(chunked(bytes, ...sizes)).pipeThrough(stream));
const chunkSizes = fc.array(fc.integer({ min: 1, max: 100 }), { minLength: 1 });
const awkwardBytes = fc.array(fc.oneof(fc.nat(255), fc.constantFrom(9, 10, 13, 32, 45, 61)), {
  maxLength: 400,
  size: 'max',
});

test('each is a TransformStream of its own class, and can be subclassed', () => {
  class Mine extends Base64EncoderStream {
    label = 'mine';
  }
  const stream = new Mine();
  for (const Class of [Mine, Base64EncoderStream, TransformStream]) expect(stream).toBeInstanceOf(Class);
  expect(stream).not.toBeInstanceOf(ChunkSplitStream);
  expect(stream.label).toBe('mine');
});

test.each(['Base64', 'QuotedPrintable', 'UU'])('%s: the encoder and the decoder are inverse', async (name) => {
  const [Encoder, Decoder] = [wasmime[`${name}EncoderStream`], wasmime[`${name}DecoderStream`]];
  const property = fc.asyncProperty(awkwardBytes, chunkSizes, chunkSizes, async (values, sizesIn, sizesOut) => {
    const data = Uint8Array.from(values);
    const encoded = await through(data, sizesIn, new Encoder());
    expect(encoded).toEqual(await through(data, [1000], new Encoder()));
    expect(await through(encoded, sizesOut, new Decoder())).toEqual(data);
  });
  await fc.assert(property, { seed: 2, numRuns: 200 });

  const large = randomFrom(2).bytes(500_000);
  const back = await through(await through(large, [300_001], new Encoder()), [200_003], new Decoder());
  expect(Buffer.compare(back, large)).toBe(0);
});

test.each([
  ['base64 has no lines', () => new Base64EncoderStream(), 'a'.repeat(60), 'YWFh'.repeat(20)],
  [
    'uuencode names its file',
    () => new UUEncoderStream('a\r\nb.txt'),
    'Cat',
    'begin 644 a  b.txt\r\n#0V%T\r\n`\r\nend\r\n',
  ],
  ['lines are 76 bytes', () => new ChunkSplitStream(), 'x'.repeat(77), `${'x'.repeat(76)}\r\nx\r\n`],
  ['a full last line ends once', () => new ChunkSplitStream(2, '\n'), 'abcd', 'ab\ncd\n'],
  ['a string is replaced everywhere', () => new ReplaceStream('ab', 'x'), 'abab\nab', 'xx\nx'],
  ['anchors see each line', () => new ReplaceStream(/^(F\w+) | +$/, '>$1'), 'From a  \r\nFrom b', '>Froma>\r\n>Fromb'],
  ['UTF-8 is matched as text', () => new ReplaceStream(/é./, 'ü'), text(utf8('é語!')), text(utf8('ü!'))],
  ['other bytes survive', () => new ReplaceStream('a', 'b'), '\xff a \x80\n', '\xff b \x80\n'],
  ['UTF-16 gets one mark', () => new CharsetStream('latin1', 'utf-16'), 'a\xe9', '\xff\xfea\0\xe9\0'],
])('%s', async (_, create, input, wanted) => {
  for (const size of [1, 2, 3, 1000]) expect(text(await through(latin1(input), [size], create()))).toBe(wanted);
});

test('wrong arguments are refused', async () => {
  expect(() => new ChunkSplitStream(0)).toThrow(RangeError);
  expect(() => new CharsetStream('klingon', 'utf-8')).toThrow(RangeError);
  expect(() => new ReplaceStream(1, '')).toThrow(TypeError);
  await expect(collect(ReadableStream.from(['text']).pipeThrough(new Base64EncoderStream()))).rejects.toThrow(
    TypeError,
  );
});

import { expect, test } from 'vitest';
import { Message } from 'wasmime';
import { labelToWrite } from '../../src/codec/charset/registry.js';

const write = (text, label) => Message.from(new Message().setTextPart(text, label).toBytes()).getTextContent();

test.each([
  ['gb2312', '中文，ａ', '镕們ⅰ€︵'],
  ['EUC-CN', '中文', '镕'],
  ['gbk', '朱镕基們ⅰ', '€㐀⺁'],
  ['euc-kr', '한글 漢字', '똠갂'],
  ['ks_c_5601-1987', '한글', '똠'],
  ['shift_jis', '日本語ｱﾟ≒', '①髙㈱ⅰ'],
  ['euc-jp', '日本語ｱ≒', '①髙'],
  ['iso-2022-jp', '日本語≒', '①髙'],
  ['big5', '中文許功蓋', '€碁あ'],
  ['latin1', 'é', '€'],
  ['cp819', 'é', '€'],
  ['cp932', '①髙', '😀'],
  ['cp949', '똠', '😀'],
])('%s holds %s, and none of %s', (label, held, lacking) => {
  expect(write(held, label)).toBe(held);
  for (const character of lacking) {
    expect(() => write(held + character, label)).toThrow(expect.objectContaining({ code: 'unencodable-character' }));
  }
});

test.each([
  ['win-1251', 'windows-1251'],
  ['UTF8', 'utf-8'],
  ['latin1', 'iso-8859-1'],
  ['cp1252', 'windows-1252'],
  ['latin5', 'iso-8859-9'],
  ['ISO_8859-2', 'iso-8859-2'],
  ['ascii', 'us-ascii'],
  ['sjis', 'shift_jis'],
  ['cp932', 'windows-31j'],
  ['euc-cn', 'gb2312'],
  ['cp936', 'gbk'],
  ['ucs2le', 'utf-16le'],
  ['X-Unheard-Of', 'x-unheard-of'],
])('%s is written as %s', (label, name) => {
  expect(labelToWrite(label)).toBe(name);
});

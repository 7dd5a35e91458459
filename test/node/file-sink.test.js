import {
  chownSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Message } from 'wasmime';
import { fileSink } from 'wasmime/node';
import { scratchFolder } from '../support/mail.js';

const MAIL = 'Subject: new\r\n\r\n';
const save = (path) => Message.from(MAIL).save(fileSink(path));

function inScratchFolder() {
  const folder = scratchFolder();
  return (name = '') => join(folder, name);
}

test.each([true, false])('writes through a chain of links, which stay (the file is there: %s)', async (isThere) => {
  const at = inScratchFolder();
  mkdirSync(at('store'));
  if (isThere) writeFileSync(at('store/real'), 'old');
  symlinkSync('store/real', at('second'));
  symlinkSync(at('second'), at('first'));
  await save(at('first'));
  expect([readFileSync(at('store/real'), 'utf8'), readdirSync(at('store'))]).toEqual([MAIL, ['real']]);
  expect(['first', 'second'].map((name) => lstatSync(at(name)).isSymbolicLink())).toEqual([true, true]);
});

test('a relative link counts from where it really lies', async () => {
  const at = inScratchFolder();
  mkdirSync(at('deep/inner'), { recursive: true });
  symlinkSync('deep/inner', at('shortcut'));
  symlinkSync('../real', at('deep/inner/link'));
  await save(at('shortcut/link'));
  expect(readFileSync(at('deep/real'), 'utf8')).toBe(MAIL);
});

test.skipIf(process.getuid?.() !== 0)('keeps the owner, the group and the permissions', async () => {
  const path = inScratchFolder()('theirs');
  writeFileSync(path, 'old', { mode: 0o640 });
  chownSync(path, 1234, 5678);
  await save(path);
  expect(statSync(path)).toMatchObject({ uid: 1234, gid: 5678, mode: 0o100640 });
});

test.each([
  ['none/mail.eml', 'ENOENT'],
  ['file/mail.eml', /ENOTDIR|ENOENT/],
  ['loop', 'ELOOP'],
  ['astray', 'ENOENT'],
])('an error at %s names that path, and no draft', async (name, code) => {
  const at = inScratchFolder();
  writeFileSync(at('file'), '');
  symlinkSync('loop', at('loop'));
  symlinkSync('none/mail.eml', at('astray'));
  const error = await save(at(name)).catch((thrown) => thrown);
  expect(error.code).toMatch(code);
  expect([error.path, error.message.endsWith(`'${at(name)}'`), error.stack.includes('.part')]).toEqual([
    at(name),
    true,
    false,
  ]);
  expect(readdirSync(at())).toHaveLength(3);
});

test('so does one on closing', async () => {
  const at = inScratchFolder();
  const writer = fileSink(at('taken')).getWriter();
  await writer.write(new Uint8Array(1));
  mkdirSync(at('taken'));
  await expect(writer.close()).rejects.toMatchObject({
    path: at('taken'),
    message: expect.not.stringContaining('.part'),
  });
  expect(readdirSync(at())).toEqual(['taken']);
});

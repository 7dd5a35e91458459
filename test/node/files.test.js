import { chmodSync, readdirSync, readFileSync, statSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { Message } from 'wasmime';
import { fileSink, openFile } from 'wasmime/node';
import { SAMPLE, scratchFolder } from '../support/mail.js';

function sampleFile() {
  const folder = scratchFolder();
  const path = join(folder, 'mail.eml');
  writeFileSync(path, SAMPLE);
  return { folder, path };
}

test('a file is read, and its attachment saved', async () => {
  const { folder, path } = sampleFile();
  const file = openFile(pathToFileURL(path));
  const part = Message.from(file).getAttachmentPart(0);
  await part.saveContent(fileSink(join(folder, 'out.png')));
  expect(new Uint8Array(readFileSync(join(folder, 'out.png')))).toEqual(part.getBinaryContent());
  expect(new Message().addAttachmentPart(file, 'a/b').getAttachmentPart(0).getFilename()).toBe('mail.eml');
  file.close();
});

test('a message can be saved over the file that it is read from, which keeps its permissions', async () => {
  const { folder, path } = sampleFile();
  chmodSync(path, 0o600);
  const file = openFile(path);
  await Message.from(file).removeAttachmentPart(1).save(fileSink(path));
  file.close();
  expect(Message.from(readFileSync(path)).getAttachmentCount()).toBe(1);
  expect([readdirSync(folder), statSync(path).mode & 0o777]).toEqual([['mail.eml'], 0o600]);
});

test('a closed or shrunken file gives a clear error', () => {
  const { path } = sampleFile();
  const file = openFile(path);
  const message = Message.from(file);
  truncateSync(path, 10);
  expect(() => message.toBytes()).toThrow(expect.objectContaining({ code: 'source-truncated' }));
  file[Symbol.dispose]();
  file.close();
  expect(() => message.toBytes()).toThrow(expect.objectContaining({ code: 'source-closed' }));
});

test('what is no regular file is refused', async () => {
  const { folder } = sampleFile();
  expect(() => openFile(join(folder, 'none'))).toThrow(/ENOENT/);
  expect(() => openFile(folder)).toThrow(/regular file/);
  await expect(new Message().save(fileSink(folder))).rejects.toThrow(/regular file/);
  await expect(new Message().save(fileSink(join(folder, 'none', 'x')))).rejects.toThrow(/ENOENT/);
});

test('a failure halfway leaves no file, and the old one as it was', async () => {
  const { folder, path } = sampleFile();
  const failure = new Error('disk gone');
  function read(start, end) {
    if (start > 500_000) throw failure;
    return new Uint8Array(end - start);
  }
  const message = new Message().addAttachmentPart({ size: 1e6, read }, 'a/b');
  await expect(message.save(fileSink(path))).rejects.toBe(failure);
  await expect(message.getAttachmentPart(0).saveContent(fileSink(join(folder, 'new')))).rejects.toBe(failure);

  const writer = fileSink(join(folder, 'other')).getWriter();
  await writer.write(SAMPLE);
  await expect(writer.write('text')).rejects.toThrow(TypeError);
  expect([readdirSync(folder), new Uint8Array(readFileSync(path))]).toEqual([['mail.eml'], SAMPLE]);
});

test('empty content makes an empty file', async () => {
  const path = join(scratchFolder(), 'empty');
  await Message.from('A: b\n\n').saveContent(fileSink(path));
  expect(statSync(path).size).toBe(0);
});

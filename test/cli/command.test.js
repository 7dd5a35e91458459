import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, symlinkSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Message } from 'wasmime';
import { version } from '../../package.json';
import { Progress } from '../../src/cli/terminal.ts';
import { fromRoot } from '../../tools/targets.js';
import { leaf, multipart, SAMPLE, scratchFolder } from '../support/mail.js';

const run = (args, input, script = 'build/node/cli.js') =>
  spawnSync(process.execPath, [fromRoot(script), ...args], { input, encoding: 'utf8' });

test('prints the headers, the tree and the text', () => {
  const { stdout, stderr, status } = run([fromRoot('demo/sample.eml')]);
  expect([stderr, status]).toEqual(['', 0]);
  for (const line of [
    'From:     Zoë Lindström <zoe@example.org>',
    '│     └─ image/png  427 B  hills.png',
    'by the Süderbrücke',
  ]) {
    expect(stdout).toContain(line);
  }
  expect(run(['-'], SAMPLE).stdout).toBe(stdout);
  expect(run([], '', 'tools/start.js').stdout).toBe(stdout);
});

test.each([[[]], [['--json']]])('warns where content is garbled or cut off, with %j', (flags) => {
  const head = 'Content-Type: multipart/mixed; boundary=b\n\n--b\nContent-Type: text/plain; charset=utf-8\n\n';
  const { stdout, stderr, status } = run([...flags, '-'], Buffer.from(`${head}caf\xe9!`, 'latin1'));
  expect(stdout).toContain('caf\ufffd!');
  expect(stderr.split('\n')).toEqual([
    `wasmime: warning: Invalid characters, at byte ${head.length}`,
    `wasmime: warning: Unclosed multipart, at byte ${head.length + 5}`,
    '',
  ]);
  expect(status).toBe(0);
});

test('--json, --help and --version', () => {
  expect(JSON.parse(run(['--json', '-'], SAMPLE).stdout)).toEqual(Message.from(SAMPLE).toObject({ content: false }));
  expect(run(['--help']).stdout).toContain('--extract DIR');
  expect(run(['--version']).stdout).toBe(`${version}\n`);
});

test('control characters from mail never reach the terminal', () => {
  const nasty = '\x1b]0;x\x07\x9b\x7f\b\u202e';
  const mail = `Subject: ${nasty}=?utf-8?Q?=0D=0A?=\n${multipart('mixed', 'b', leaf('text/plain', `${nasty}\r`), leaf(`a/b; name="${nasty}"`, ''))}`;
  for (const args of [['-'], ['--json', '-'], ['--extract', scratchFolder(), '-']]) {
    expect(run(args, mail).stdout.replaceAll('\n', '')).toMatch(/^[^\p{Cc}\u202e]+$/u);
  }
  expect(JSON.parse(run(['--json', '-'], mail).stdout).subject).toBe(`${nasty}\r\n`);
});

test('--extract goes on when nobody reads the output', async () => {
  const folder = scratchFolder();
  const child = spawn(process.execPath, [fromRoot('build/node/cli.js'), '--extract', folder, '-']);
  child.stdout.destroy();
  child.stdin.end(multipart('mixed', 'b', leaf('text/plain', 'x'.repeat(500_000)), leaf('a/b; name=file', 'data')));
  expect(await once(child, 'exit')).toEqual([0, null]);
  expect(readFileSync(join(folder, 'file'), 'utf8')).toBe('data');
});

test.skipIf(process.platform === 'win32')('an interrupted --extract leaves no part of a file', async () => {
  const [path, folder] = [join(scratchFolder(), 'large.eml'), scratchFolder()];
  writeFileSync(path, leaf('a/b; name=file', ''));
  truncateSync(path, 4e9);
  const child = spawn(process.execPath, [fromRoot('build/node/cli.js'), '--json', '--extract', folder, path]);
  await vi.waitUntil(() => readdirSync(folder).length === 2, { timeout: 60_000, interval: 5 });
  child.kill('SIGTERM');
  expect([await once(child, 'exit'), readdirSync(folder)]).toEqual([[null, 'SIGTERM'], []]);
});

test('--extract stays in its folder, and never overwrites or follows a link', () => {
  const [folder, outside] = [scratchFolder(), scratchFolder()];
  writeFileSync(join(folder, 'a.txt'), 'mine');
  symlinkSync(join(outside, 'target'), join(folder, 'link'));
  const names = ['a.txt', '../a.txt', `${outside}/b`, '..', 'link', '.profile'];
  const mail = multipart('mixed', 'b', ...names.map((name, n) => leaf(`a/b; name="${name}"`, `${n}`)));
  expect(run(['--extract', folder, '-'], mail).status).toBe(0);
  const saved = readdirSync(folder)
    .filter((name) => name !== 'link')
    .map((name) => [name, readFileSync(join(folder, name), 'utf8')]);
  expect(Object.fromEntries(saved)).toEqual({
    'a.txt': 'mine',
    'a (2).txt': '0',
    'a (3).txt': '1',
    b: '2',
    attachment: '3',
    'link (2)': '4',
    profile: '5',
  });
  expect(readdirSync(outside)).toEqual([]);
});

test.each(['', '\ufeff'])('lists a mailbox, but shows a single message that has a From line (after %j)', (mark) => {
  const entry = (subject) => `From a Tue Mar  5 10:20:31 2024\nFrom: Ann <a@b>\nSubject: ${subject}\n\nHello\n\n`;
  const mbox = mark + entry('one') + entry('two');
  expect(run(['-'], mbox).stdout).toMatch(/^ +1 +Ann +one\n +2 +Ann +two\n$/);
  expect(JSON.parse(run(['--json', '-'], mbox).stdout).map(({ subject }) => subject)).toEqual(['one', 'two']);
  expect(run(['-'], mark + entry('one')).stdout).toContain('Hello');
});

test.each([
  [['/no/such.eml'], '', 1, 'wasmime: /no/such.eml: no such file or directory'],
  [[fromRoot('docs')], '', 1, 'directory'],
  [['-'], '', 1, 'an empty file'],
  [['--json', '-'], '%PDF-1.7', 1, 'a PDF document'],
  [['-'], `A: ${'x'.repeat(3e6)}`, 1, 'limits.maxHeaderBytes'],
  [[], '', 2, 'Expected one FILE'],
  [['--bogus'], '', 2, '--bogus'],
])('%j fails with one line', (args, input, exitCode, cause) => {
  const { stdout, stderr, status } = run(args, input);
  expect([stdout, status, stderr.split('\n').length]).toEqual(['', exitCode, 2]);
  expect(stderr).toContain(cause);
});

test.each([
  [true, ['\r\x1b[KReading 2.0 MB of 4.0 MB (50%)', '\r\x1b[K']],
  [false, []],
])('long work shows progress if standard error is a terminal: %s', (isTTY, wanted) => {
  const written = [];
  const now = vi.spyOn(performance, 'now').mockReturnValue(0);
  vi.spyOn(process, 'stderr', 'get').mockReturnValue({ isTTY, write: (text) => written.push(text) });
  onTestFinished(() => vi.restoreAllMocks());
  const progress = new Progress();
  progress.show('Reading', 1e6, 4e6);
  now.mockReturnValue(1000);
  progress.show('Reading', 2e6, 4e6);
  progress.clear();
  expect(written).toEqual(wanted);
});

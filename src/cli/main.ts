#!/usr/bin/env node
import { once } from 'node:events';
import { getSystemErrorMap, parseArgs } from 'node:util';
import manifest from '../../package.json';
import { Message } from '../index.js';
import { damageLines, headerLines, summaryLine, treeLines } from './describe.js';
import { Extractor } from './extract.js';
import { openMail } from './input.js';
import { Progress, safeJson, safeLine, safeText } from './terminal.js';

const HELP = `Usage: wasmime [options] FILE

Prints a message's main headers, its parts and its text, or lists the messages
of an mbox. FILE may be - for standard input.

  --json         print the message as JSON, without attachments' content;
                 for an mbox, an array of them
  --extract DIR  save the attachments in DIR, never over an existing file
  -h, --help     print this
  -v, --version  print the version`;

const OPTIONS = {
  json: { type: 'boolean' },
  extract: { type: 'string' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const;

const FAILED = 1;
const MISUSED = 2;
const progress = new Progress();
/** Whether there is work to finish even if nobody reads the output any more. */
let isExtracting = false;
let isUnheard = false;

async function print(text: string, end = '\n'): Promise<void> {
  progress.clear();
  // The listener at the end of this file deals with errors.
  if (!isUnheard && !process.stdout.write(text + end)) await once(process.stdout, 'drain').catch(() => {});
}

function complain(problem: string): void {
  progress.clear();
  process.stderr.write(`wasmime: ${safeLine(problem)}\n`);
}

function fail(problem: string, exitCode: number): void {
  complain(problem);
  process.exitCode = exitCode;
}

async function printMessage(message: Message): Promise<void> {
  await print([...headerLines(message), '', ...(await treeLines(message)), ''].join('\n'));
  const part = message.getTextPart() ?? message.getHtmlPart() ?? (message.getChild(0) ? null : message);
  const stream = part?.isTextPart() || part?.isMultiPart() ? part.getContentStream() : null;
  const decoder = new TextDecoder();
  let last = '\n';
  for await (const chunk of stream ?? []) {
    const text = decoder.decode(chunk, { stream: true });
    // A CRLF may straddle two chunks.
    await print(safeText(last === '\r' ? text.replace(/^\n/, '') : text), '');
    last = text.slice(-1) || last;
  }
  if (last !== '\n' && last !== '\r') await print('');
}

async function run(path: string, json: boolean, folder: string | undefined): Promise<void> {
  const mail = await openMail(path, progress);
  const extractor = folder === undefined ? null : new Extractor(folder);
  isExtracting = extractor !== null;
  async function extract(message: Message): Promise<void> {
    for await (const saved of extractor?.save(message) ?? []) if (!json) await print(`Saved ${safeLine(saved)}`);
  }

  if (mail instanceof Message) {
    const refusal = mail.getErrors().find(({ code }) => code === 'not-mail');
    if (refusal) throw new Error(refusal.message);
    await (json ? print(safeJson(mail.toObject({ content: false }), 2)) : printMessage(mail));
    await extract(mail);
    for (const line of damageLines(mail)) complain(`warning: ${line}`);
    return;
  }
  let count = 0;
  if (json) await print('[', '');
  for await (const message of mail) {
    if (json) await print(`${count > 0 ? ',' : ''}\n${safeJson(message.toObject({ content: false }))}`, '');
    else await print(summaryLine(message, count + 1));
    await extract(message);
    count++;
  }
  if (json) await print('\n]');
}

function explain(error: unknown, input: string): string {
  const { errno, path = input, message } = error as NodeJS.ErrnoException;
  return `${path}: ${getSystemErrorMap().get(errno ?? 0)?.[1] ?? message}`;
}

function readArguments() {
  try {
    return parseArgs({ options: OPTIONS, allowPositionals: true });
  } catch (error) {
    fail(`${(error as Error).message.split('. ')[0]}. Try --help`, MISUSED);
    return null;
  }
}

async function main(): Promise<void> {
  const parsed = readArguments();
  if (!parsed) return;
  const { values, positionals } = parsed;
  if (values.help) return print(HELP);
  if (values.version) return print(manifest.version);
  if (positionals.length !== 1) return fail('Expected one FILE, or - for standard input. Try --help', MISUSED);
  const [path] = positionals;
  try {
    await run(path, values.json === true, values.extract);
    progress.clear();
  } catch (error) {
    fail(explain(error, path === '-' ? 'standard input' : path), FAILED);
  }
}

process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  // A reader such as `head` has all it wants.
  if (error.code !== 'EPIPE') fail(explain(error, 'standard output'), FAILED);
  isUnheard = true;
  if (!isExtracting) process.exit();
});

await main();

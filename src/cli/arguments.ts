// From the command line to what is asked for.
import { parseArgs } from 'node:util';

/** What `--help` prints. */
export const HELP = `Usage: wasmime [options] FILE...

Prints a message's main headers, its parts and its text, or lists the messages
of a mailbox. FILE is a message (.eml, .emlx, Outlook .msg, winmail.dat), an
mbox, a folder (a Maildir, Apple's exported .mbox), or - for standard input.

  --text           print only the text
  --json           print the message as JSON, without attachments' content;
                   for a mailbox or several files, an array of them
  --eml            print the message as MIME: wasmime --eml a.msg > a.eml
  --extract DIR    save the attachments in DIR, never over an existing file
  -m, --message N  take only message N of a mailbox, as its list numbers them
  -h, --help       print this
  -v, --version    print the version`;

const OPTIONS = {
  text: { type: 'boolean' },
  json: { type: 'boolean' },
  eml: { type: 'boolean' },
  extract: { type: 'string' },
  message: { type: 'string', short: 'm' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const;

const FORMAT_FLAGS = ['text', 'json', 'eml'] as const;

/** How messages are printed. An overview is for people. */
export type Format = (typeof FORMAT_FLAGS)[number] | 'overview';

/** The work that the arguments ask for. */
export interface Job {
  readonly paths: readonly string[];
  readonly format: Format;
  /** Where to save attachments, if anywhere. */
  readonly folder: string | null;
  /** Which message to take, from 1, if only one. */
  readonly number: number | null;
}

/** Arguments that make no sense. */
export class UsageError extends Error {}

/** Reads the command's arguments, or throws a `UsageError`. */
export function readArguments(): Job | 'help' | 'version' {
  const { values, positionals: paths } = parse();
  if (values.help) return 'help';
  if (values.version) return 'version';

  const [format = 'overview', rival] = FORMAT_FLAGS.filter((flag) => values[flag]);
  if (rival) throw new UsageError(`Expected only one of --${format} and --${rival}`);
  if (paths.length === 0) throw new UsageError('Expected one FILE or more, or - for standard input');
  if (paths.length > 1 && values.eml)
    throw new UsageError('Expected one FILE with --eml, which writes to standard output');
  if (values.extract === '') throw new UsageError('Expected a folder after --extract');
  return { paths, format, folder: values.extract ?? null, number: readNumber(values.message, paths) };
}

function parse() {
  try {
    return parseArgs({ options: OPTIONS, allowPositionals: true });
  } catch (error) {
    const [firstSentence] = (error as Error).message.split(/\.\s/);
    throw new UsageError(firstSentence);
  }
}

function readNumber(text: string | undefined, paths: readonly string[]): number | null {
  if (text === undefined) return null;
  if (!/^[1-9]\d*$/.test(text)) throw new UsageError('Expected a number from 1 after --message');
  if (paths.length > 1) throw new UsageError('Expected one FILE with --message');
  return Number(text);
}

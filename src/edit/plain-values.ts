// A fast path for composing, where it saves a third of the time: the values of the content headers that we write are
// noted down, as the core does for those that it reads, and so need not be parsed back.
import { PlainValues } from '../core/header-lines.js';
import type { HeaderBlock } from '../header/block.js';
import type { HeaderParameters } from '../header/encode.js';
import { CONTENT_DISPOSITION, CONTENT_TYPE, type HeaderKey, TRANSFER_ENCODING } from '../header/names.js';

/** What is read back just as it was given. */
const PLAIN_WORD = /^[\w.+=-]{1,60}$/;
const PLAIN_TYPE = /^[a-z\d.+-]+\/[a-z\d.+-]+$/;
const PLAIN_ENCODING = /^(7bit|8bit|base64|quoted-printable)$/;
const PLAIN_NAME = /^[a-z]+$/;

/** Gives the plain values of a block, or `null` if only parsing would tell. */
export function plainValuesIn(headers: HeaderBlock): PlainValues | null {
  if (headers.plain) return headers.plain;
  const hasAny = [CONTENT_TYPE, CONTENT_DISPOSITION, TRANSFER_ENCODING].some((key) => headers.findLine(key) >= 0);
  return hasAny ? null : new PlainValues();
}

/** Gives the values as they are once a header has been set, or `null` if that one is not plain. */
export function withField(
  before: PlainValues,
  key: HeaderKey,
  value: string,
  parameters: HeaderParameters = {},
): PlainValues | null {
  if (!Object.keys(parameters).every((name) => PLAIN_NAME.test(name) && isPlainParameter(parameters[name])))
    return null;
  const { charset, boundary, name, filename } = parameters as Record<string, string | null | undefined>;
  const after = Object.assign(new PlainValues(), before);
  if (key === CONTENT_TYPE) {
    if (!PLAIN_TYPE.test(value)) return null;
    after.type = value;
    after.charset = charset?.toLowerCase() ?? null;
    after.boundary = boundary ?? null;
    after.name = name ?? null;
  } else if (key === CONTENT_DISPOSITION) {
    if (value !== 'inline' && value !== 'attachment') return null;
    after.disposition = value;
    after.filename = filename ?? null;
  } else if (key === TRANSFER_ENCODING) {
    if (!PLAIN_ENCODING.test(value)) return null;
    after.encoding = value;
  }
  return after;
}

function isPlainParameter(value: unknown): boolean {
  return value == null || (typeof value === 'string' && PLAIN_WORD.test(value));
}

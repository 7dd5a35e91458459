// Keys, resolvers and a plain reading of RFC 6376, for the tests, the fuzzer and the benchmark. Nothing here uses DNS.
import { createHash, generateKeyPairSync, sign } from 'node:crypto';

/** Makes a key pair: the private key as PEM, and the public one as a DNS record. */
export function makeKey(type, modulusLength = 2048) {
  const { privateKey, publicKey } = generateKeyPairSync(type, { modulusLength });
  const spki = publicKey.export({ type: 'spki', format: 'der' });
  const p = (type === 'rsa' ? spki : spki.subarray(-32)).toString('base64');
  const pem = privateKey.export({ type: 'pkcs8', format: 'pem' });
  return { type, privateKey, publicKey, pem, p, record: `v=DKIM1; k=${type}; p=${p}` };
}

/** Answers from records by name, as `node:dns` would, and lists in `asked` what it was asked. */
export function resolverOf(records) {
  const resolveTxt = async (name) => {
    resolveTxt.asked.push(name);
    if (!Object.hasOwn(records, name)) throw Object.assign(new Error(name), { code: 'ENOTFOUND' });
    return [records[name]].flat().map((record) => record.match(/.{0,255}/gs));
  };
  resolveTxt.asked = [];
  return resolveTxt;
}

/** Canonicalises the lines of a body, one character to a byte, and leaves its end as it is. */
export function canonicalLines(body, form) {
  const lines = body.split(/\r?\n/);
  const relax = (line) => line.replace(/[ \t]+/g, ' ').replace(/ $/, '');
  return (form === 'relaxed' ? lines.map(relax) : lines).join('\r\n');
}

/** Gives the `bh=` of a body. */
export function bodyHashOf(body, form) {
  const lines = canonicalLines(body, form).split('\r\n');
  while (lines.at(-1) === '') lines.pop();
  const canonical = lines.length === 0 && form === 'relaxed' ? '' : `${lines.join('\r\n')}\r\n`;
  return createHash('sha256').update(canonical, 'latin1').digest('base64');
}

/** Signs all of some headers, `simple/simple`, under any tags, sound or not. A tag that is `null` is left out. */
export function signWithTags(key, headers, body, tags = {}) {
  const h = headers.map((header) => header.split(':')[0]).join(':');
  const usual = { v: 1, a: `${key.type}-sha256`, d: 'example.org', s: 'mail', h, bh: bodyHashOf(body, 'simple') };
  const list = Object.entries({ ...usual, ...tags }).filter(([, value]) => value !== null);
  const field = `DKIM-Signature: ${list.map(([name, value]) => `${name}=${value}; `).join('')}b=`;
  const data = Buffer.from([...headers, field].join('\r\n'));
  const signature =
    key.type === 'rsa'
      ? sign('sha256', data, key.privateKey)
      : sign(null, createHash('sha256').update(data).digest(), key.privateKey);
  return [field + signature.toString('base64'), ...headers, '', body].join('\r\n');
}

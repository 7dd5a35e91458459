// The short cuts of the grammars must find what the general paths do.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Header } from 'wasmime';
import { codes } from '../support/mail.js';

const oneOf = (...values) => fc.constantFrom(...values);
const joined = (...pieces) => fc.tuple(...pieces).map((all) => all.join(''));

test('simple mailboxes equal those of the whole grammar', () => {
  const word = oneOf('Ann', 'J.', "O'Neil", '=?utf-8?Q?Zo=C3=AB?=', '=?x?Q?a', 'b?=', '/o=x', '.', 'a@b', '(c)', 'é');
  const name = fc.array(word, { maxLength: 3 }).map((words) => words.join(' '));
  const address = oneOf('a@x.org', 'a.b+c=d@x', 'a.@x.', "'a@x'", 'a', '=?@x');
  const mailbox = fc.oneof(
    address,
    joined(name, oneOf(' <', '<', '  <'), address, oneOf('>')),
    joined(oneOf('"', '" '), name, oneOf('" <', '"<', ', x" <'), address, oneOf('>')),
  );
  const list = fc.array(joined(mailbox, oneOf('', '', ' (Ann)', ' '), oneOf(', ', ',', ',\r\n\t')), { maxLength: 4 });
  const read = (value) => {
    const header = Header.from('To', value);
    const facts = (one) => [one.getName(), one.getEmail(), one.getComments().map(String)];
    return [header.getAddresses().map(facts), codes(header)];
  };
  const property = fc.property(list, (items) => {
    const value = items.join('').replace(/,\s*$/, '');
    // A leading comma means nothing (RFC 5322 §4.4), but leaves all to the whole grammar.
    expect(read(value)).toEqual(read(`,${value}`));
  });
  fc.assert(property, { numRuns: 3000, seed: 1 });
});

test('any instant is read back, in the standard form and in others', () => {
  const instants = fc.date({ min: new Date('1000-01-01'), max: new Date('9999-12-31'), noInvalidDate: true });
  const property = fc.property(instants, (instant) => {
    const wanted = Math.floor(instant.getTime() / 1000) * 1000;
    for (const text of [instant.toUTCString(), `(c) ${instant.toUTCString()}`, instant.toISOString()]) {
      expect(Header.from('Date', text).getDateTime().getTime()).toBe(wanted);
    }
  });
  fc.assert(property, { numRuns: 1000, seed: 1 });
});

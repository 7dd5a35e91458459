import { REPORT } from './mail.js';
import { bytesOf, lines, utf8 } from './tools.js';

/** Cases for the header classes and their parts. */
export const headers = {
  'looks headers up': {
    run({ AddressHeader, HeaderConsts, Message }) {
      const message = Message.from(lines('X-Tag: a@example.org', 'x-tag: b', 'Message-ID: <m@example.org>', ''));
      return [
        [message.getHeader('X-TAG', 1).getName(), message.getHeader('X-Tag', 2), message.getHeaderValue('No', 'none')],
        [message.getHeaderValue('messageid'), message.getHeaderValue(HeaderConsts.MESSAGE_ID)],
        [message.getAllHeaders().length, message.getAllHeadersByName('x-tag').length],
        [message.getRawHeaders()[0], [...message.getRawHeaderIterator()][1]],
        message.getHeaderAs('X-Tag', AddressHeader).getEmail(),
        Message.from(REPORT).getHeaderParameter('Content-Type', 'boundary'),
      ];
    },
    expected: [
      ['x-tag', null, 'none'],
      ['m@example.org', 'm@example.org'],
      [3, 2],
      [
        ['X-Tag', 'a@example.org'],
        ['x-tag', 'b'],
      ],
      'a@example.org',
      'mixed',
    ],
  },

  'chooses a header class by name, and takes a subclass': {
    run(wasmime) {
      const classes = {
        Subject: 'SubjectHeader',
        'Resent-To': 'AddressHeader',
        Expires: 'DateHeader',
        References: 'IdHeader',
        Autocrypt: 'ParameterHeader',
        Received: 'ReceivedHeader',
        'X-Other': 'GenericHeader',
      };
      class DomainHeader extends wasmime.AddressHeader {
        getDomain = () => this.getEmail().split('@')[1];
      }
      return [
        Object.entries(classes).map(([name, type]) => wasmime.Header.from(name, '').constructor === wasmime[type]),
        wasmime.Message.from(REPORT).getHeaderAs('From', DomainHeader).getDomain(),
        DomainHeader.from('X-Other: a@example.net').getDomain(),
      ];
    },
    expected: [Array(7).fill(true), 'example.org', 'example.net'],
  },

  'reads text headers': {
    run({ CommentPart, Header, HeaderPart, Message }) {
      const header = Header.from('X-Note', '"quoted" (aside) =?koi8-r?B?8NLJ18XU?=');
      const comment = header.getAllParts().find((part) => part instanceof CommentPart);
      return [
        [header.getValue(), header.getDecodedValue(), header.getRawValue(), header.toString()],
        [header.getComments(), comment.getComment(), header.getParts()[0] instanceof HeaderPart],
        Header.from('Subject: (a) =?utf-8?Q?=E2=82?=\r\n =?utf-8?Q?=AC?=').getValue(),
        [bytesOf, utf8].map((encode) => Message.from(encode(lines('Subject: Grüße', ''))).getSubject()),
      ];
    },
    expected: [
      [
        'quoted Привет',
        '"quoted" (aside) Привет',
        '"quoted" (aside) =?koi8-r?B?8NLJ18XU?=',
        'X-Note: "quoted" (aside) =?koi8-r?B?8NLJ18XU?=',
      ],
      [['aside'], 'aside', true],
      '(a) €',
      ['Grüße', 'Grüße'],
    ],
  },

  'reads addresses': {
    run({ AddressGroupPart, AddressPart, Header }) {
      const header = Header.from('To: Ann <ann@example.com> (desk), Crew: bo@example.com, cy@example.com;');
      const [ann] = header.getAddresses();
      const [crew] = header.getGroups();
      return [
        [header.getEmail(), header.getPersonName(), header.hasAddress('CY@example.com'), header.getAddresses().length],
        [ann instanceof AddressPart, ann.getName(), ann.getValue(), ann.getComments()[0].getComment()],
        [crew instanceof AddressGroupPart, crew.getName(), crew.getAddresses().length, crew.getAddress(1).getEmail()],
      ];
    },
    expected: [
      ['ann@example.com', 'Ann', true, 3],
      [true, 'Ann', 'ann@example.com', 'desk'],
      [true, 'Crew', 2, 'cy@example.com'],
    ],
  },

  'reads dates': {
    run: ({ Header }) =>
      ['Tue, 12 May 2026 08:30:00 +0545', '1 Jan 99 00:00 EST', 'soon']
        .map((value) => Header.from('Date', value))
        .map((header) => [header.getDateTime(), header.getUtcOffset()]),
    expected: [
      ['2026-05-12T02:45:00.000Z', 345],
      ['1999-01-01T05:00:00.000Z', -300],
      [null, null],
    ],
  },

  'reads identifiers': {
    run({ Header }) {
      const header = Header.from('References: <a@example.org> (old)\r\n <b@example.org>');
      return [header.getId(), header.getIds()];
    },
    expected: ['a@example.org', ['a@example.org', 'b@example.org']],
  },

  'reads parameters': {
    run({ Header, ParameterPart }) {
      const header = Header.from("Content-Type: text/plain; name*1*=%A9.txt; name*0*=UTF-8'fr'caf%C3");
      const name = header.getParts().findLast((part) => part instanceof ParameterPart);
      return [
        [header.getValue(), header.hasParameter('NAME'), header.getValueFor('name'), header.getValueFor('x', 'none')],
        [name.getName(), name.getCharset(), name.getLanguage()],
      ];
    },
    expected: [
      ['text/plain', true, 'café.txt', 'none'],
      ['name', 'utf-8', 'fr'],
    ],
  },

  'reads a Received header': {
    run({ Header, ReceivedDomainPart }) {
      const header = Header.from(
        'Received: from helo (out.example.org [192.0.2.1]) by mx (in.example.com [IPv6:2001:db8::1])\r\n' +
          ' with ESMTPS id 42; Tue, 12 May 2026 08:30:00 +0000',
      );
      const from = header.getParts().find((part) => part instanceof ReceivedDomainPart);
      return [
        [header.getFromName(), header.getFromHostname(), header.getFromAddress()],
        [from.getEhloName(), from.getHostname(), from.getAddress()],
        [header.getByName(), header.getByHostname(), header.getByAddress()],
        [header.getValueFor('with'), header.getValueFor('id'), header.getDateTime()],
      ];
    },
    expected: [
      ['helo', 'out.example.org', '192.0.2.1'],
      ['helo', 'out.example.org', '192.0.2.1'],
      ['mx', 'in.example.com', '2001:db8::1'],
      ['ESMTPS', '42', '2026-05-12T08:30:00.000Z'],
    ],
  },
};

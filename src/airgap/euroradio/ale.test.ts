import { once } from 'node:events';
import net from 'node:net';
import { describe, expect, it, vi } from 'vitest';
import { headerCheck } from './crc';
import { AleTransport, answerOverTcp, callOverTcp, KeyTable } from './index';
import { bytes, chunkings, hex } from './testing/bytes';
import { Heard, RBC } from './testing/pair';

function read(chunks: Uint8Array[]) {
  const events: unknown[] = [];
  const transport = new AleTransport({ write: () => {}, hangUp: () => events.push('hang up') });
  transport.user = {
    receive: (primitive) => events.push({ ...primitive, data: hex(primitive.data) }),
    lost: (fault) => events.push(fault),
  };
  for (const chunk of chunks) transport.push(chunk);
  transport.bearerLost();
  return events;
}

const checked = (header: string) => header + headerCheck(bytes(header)).toString(16).padStart(4, '0');

describe('ALE', () => {
  it('reads packets with the headers of Subset-098 table 14, at every chunk boundary', () => {
    const [au1, au3, dt] = ['11'.repeat(13), '33'.repeat(9), '55'.repeat(34)];
    const stream = `001E011A000001011089 02000007 015805EB 03 ${au1} 0011011A000101038D12 ${au3}`;
    for (const chunks of chunkings(bytes(`${stream} 002A011A00020103C6E0 ${dt} 000B011A0003010457A0 100000`))) {
      expect(read(chunks)).toEqual([
        { type: 'request', calling: { type: 'engine', id: 7 }, called: RBC, data: au1 },
        { type: 'data', data: au3 },
        { type: 'data', data: dt },
        'hang up',
        { type: 'release', data: '100000' },
      ]);
    }
  });

  it.each([
    ['001E011A000001011088', 'an ALE header has a wrong CRC'],
    [checked('FFFF011000000103'), 'an ALE packet claims a length of 65537 bytes'],
    [checked('0001011000000103'), 'an ALE packet claims a length of 3 bytes'],
    [checked('0008011000000109'), 'an ALE packet has the unknown type 9'],
    [checked('0008011000050103'), 'ALE packet 5 came in place of 0'],
  ])('hangs up at %s', (stream, fault) => {
    for (const chunks of chunkings(bytes(stream))) expect(read(chunks)).toEqual(['hang up', fault]);
  });

  it('tells a packet that was cut short from a clean loss', () => {
    expect([read([bytes('001E')]), read([])]).toEqual([['the connection ended within an ALE packet'], [undefined]]);
  });
});

describe('safe connections over TCP', () => {
  it('serve many units at once, and report a refused one as lost', async () => {
    const keys = new KeyTable();
    const server = net.createServer((socket) => {
      const connection = answerOverTcp(
        socket,
        { keys },
        {
          called: (_, called) => connection.accept(called),
          data: (message) => connection.send(Uint8Array.of(connection.peer.id, ...message)),
          ended: () => {},
        },
      );
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const address = { host: '127.0.0.1', port: (server.address() as net.AddressInfo).port };
    const users = Array.from({ length: 20 }, () => new Heard());
    const calls = users.map((user, engine) => callOverTcp(address, { keys, engine, called: RBC }, user));
    for (const call of calls) call.send(bytes('AB'));
    const expected = users.map((_, engine) => ['connected', hex(Uint8Array.of(engine, 0xab))]);
    await vi.waitFor(() => expect(users.map(({ events }) => events)).toEqual(expected), 10_000);
    expect(() => calls[0]!.sendHighPriority(bytes('10'))).toThrow('packet switching has no high priority data');
    for (const call of calls) call.release();
    await once(server.close(), 'close');

    const refused = new Heard();
    callOverTcp(address, { keys, engine: 1, called: RBC }, refused);
    await vi.waitFor(() => expect(refused.events).toEqual(['lost']), 10_000);
  });
});

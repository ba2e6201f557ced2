import net from 'node:net';
import { describe, expect, it, vi } from 'vitest';
import { freePorts } from '../../bench/ports';
import { bytes } from '../../src/airgap/euroradio/testing/bytes';
import type { ChannelContext } from '../channel';
import { open } from './channel';
import { Modem } from './modem';
import { settings } from './settings';
import { radio } from './testing/radio';

vi.setConfig({ testTimeout: 60_000 });

const [FIRST, SECOND, ANY] = [5768683, 5768784, 0xffffff];
const KMAC = '0123456789ABCDEF FEDCBA9876543210 1133557799BBDDFF';

describe.each(['packet', 'circuit'] as const)('with %s switching', (switching) => {
  it('registers both terminals by one request, and is silent until then', async () => {
    const { lab, unit, channel, fromUnit, fromLab } = await radio(switching, { lab: { quietMs: 60_000 } });
    expect(channel.silent?.()).toBe(true);
    fromUnit('SA-REGISTRATION.Request', 0x26210f);
    await lab.next(`REGISTRATION.Request ${0x26210f}`);
    await vi.waitFor(() => expect(channel.silent?.()).toBe(false), 10_000);
    expect(unit.events).toEqual([]);
    fromLab('SA-REGISTRATION.Indication', 0x26210f);
    await unit.next(`REGISTRATION.Indication ${0x26210f}`);
    expect(lab.events).toEqual([]);
  });

  it('keeps the connections to two RBCs apart, and ends each in its own way', async () => {
    const { lab, unit, fromUnit, fromLab, connect } = await radio(switching);
    await connect(FIRST);
    await connect(SECOND);
    fromUnit('SA-DATA.Request', SECOND, { bytes: bytes('9B7E') });
    await lab.next(`DATA.Request ${SECOND} 9B7E`);
    fromLab('SA-DATA.Indication', FIRST, { bytes: bytes('10'), wrongMac: true });
    fromLab('SA-DATA.Indication', FIRST, { bytes: bytes('18') });
    fromLab('SA-DISCONNECT.Indication', FIRST, { lost: true });
    await unit.next(
      `DATA.Indication ${FIRST} 10 wrongMac=true`,
      `DATA.Indication ${FIRST} 18`,
      `DISCONNECT.Indication ${FIRST} lost=true`,
    );
    await connect(FIRST);
    fromLab('SA-DISCONNECT.Indication', SECOND);
    await unit.next(`DISCONNECT.Indication ${SECOND}`);
    fromUnit('SA-DISCONNECT.Request', FIRST);
    await lab.next(`DISCONNECT.Request ${FIRST}`);
    await connect(SECOND);
  });

  it('lets the lab refuse a call or lose it, and the unit give one up', async () => {
    const { lab, unit, fromUnit, fromLab, request } = await radio(switching);
    for (const [peer, lost] of [
      [FIRST, true],
      [FIRST, undefined],
      [1, true],
      [1, undefined],
    ] as const) {
      await request(peer);
      fromLab('SA-DISCONNECT.Indication', peer, { lost });
      await unit.next(`DISCONNECT.Indication ${peer}${lost ? ' lost=true' : ''}`);
    }
    for (const peer of [FIRST, 1]) {
      await request(peer);
      fromUnit('SA-DISCONNECT.Request', peer);
      await lab.next(`DISCONNECT.Request ${peer}`);
    }
  });

  it('answers the short number as the RBC that confirms, with data that follow at once', async () => {
    const { lab, unit, fromUnit, fromLab, request } = await radio(switching);
    await request(ANY);
    fromLab('SA-CONNECT.Confirm', SECOND);
    fromLab('SA-DATA.Indication', SECOND, { bytes: bytes('20') });
    await unit.next(`CONNECT.Confirm ${SECOND}`, `DATA.Indication ${SECOND} 20`);
    fromUnit('SA-DATA.Request', SECOND, { bytes: bytes('9B') });
    await lab.next(`DATA.Request ${SECOND} 9B`);
  });

  it('reaches an infill unit with a key from the table', async () => {
    const keys = [{ trackside: 77, kmac: KMAC }];
    const { lab, unit, fromUnit, fromLab } = await radio(switching, { lab: { keys }, unit: { keys } });
    fromUnit('SA-CONNECT.Request', 77, { peerType: 'RIU', phone: '4711' });
    await lab.next(`CONNECT.Request 77 peerType=RIU${switching === 'circuit' ? ' phone=4711' : ''}`);
    fromLab('SA-CONNECT.Confirm', 77);
    await unit.next('CONNECT.Confirm 77');
  });

  it('fails where the keys differ or one is missing, and shows none', async () => {
    const { lab, notes, fromUnit, fromLab, request } = await radio(switching, {
      lab: { keys: [{ trackside: FIRST, kmac: KMAC }] },
    });
    const remedy = 'check "keys" in the bench file against the keys of the unit';
    fromUnit('SA-CONNECT.Request', FIRST);
    await lab.next(
      expect.stringMatching('^CONNECT'),
      `failure: the connection to RBC 352/1515 failed: the other end disconnected with a wrong MAC in AU2 (reason 4, sub-reason 2); ${remedy}`,
    );
    await request(1);
    fromLab('SA-CONNECT.Confirm', 1);
    await lab.next(`failure: the connection to RBC 0/1 failed: there is no key for RBC 0/1 and engine 7; ${remedy}`);
    expect(notes.join()).not.toMatch(/[\da-f]{16}/i);
  });

  it('does not take a connection that breaks for a release', async () => {
    const { lab, far, connect } = await radio(switching, { lab: { hdlc: { t1Ms: 200, t4Ms: 200 } } });
    await connect(FIRST);
    far.reset?.();
    await lab.next(expect.stringMatching(/^failure: the connection to RBC 352\/1515 (was lost|failed)/));
  });
});

describe('high priority data', () => {
  it('go by circuit switching only', async () => {
    const [circuit, packet] = [await radio('circuit'), await radio('packet')];
    for (const each of [circuit, packet]) await each.connect(FIRST);
    circuit.fromLab('SA-HP-DATA.Indication', FIRST, { bytes: bytes('10') });
    await circuit.unit.next(`HP-DATA.Indication ${FIRST} 10`);
    expect(() => packet.fromLab('SA-HP-DATA.Indication', FIRST, { bytes: bytes('10') })).toThrow(
      'packet switching has no high',
    );
  });
});

describe('a link that fails', () => {
  it('names a message that was never acknowledged, even at the end of a run', async () => {
    const { lab, fromLab, connect, close } = await radio('circuit', { answerMs: 300 });
    await connect(FIRST);
    const deaf = vi.spyOn(Modem.prototype, 'push').mockReturnValue();
    fromLab('SA-DATA.Indication', FIRST, { bytes: bytes('18') });
    await close();
    deaf.mockRestore();
    expect(lab.events).toEqual(['failure: a message from RBC 352/1515 did not reach the unit within 0.3 s']);
  });

  it('names the terminal whose cable is gone', async () => {
    const { lab, far } = await radio('packet');
    const close = far.close.bind(far);
    far.close = () => {};
    await close();
    await vi.waitFor(
      () => expect(lab.events).toContain('failure: terminal 2: the far end closed the connection'),
      10_000,
    );
  });

  it('names what came on the packet port in place of ALE', async () => {
    const { lab, port } = await radio('packet');
    net
      .connect(port, '127.0.0.1')
      .on('error', () => {})
      .end('GET / HTTP/1.0\r\n\r\n');
    await lab.next('failure: a call failed: an ALE header has a wrong CRC');
  });

  it('names what cannot be opened, and leaves nothing open', async () => {
    const [port = 0, closed = 0] = await freePorts(2);
    const opening = (more: object) =>
      open(settings.parse({ driver: 'gsm-r', ...more }), { answerMs: 10_000 } as ChannelContext);
    await expect(opening({ packet: { port }, terminals: [{ port: closed }] })).rejects.toThrow(
      'terminal 1: the connection was refused',
    );
    await expect(opening({ packet: { port }, terminals: [{ path: 'no such port' }] })).rejects.toThrow(
      'terminal 1: the port cannot be opened',
    );
    const taken = await radio('packet');
    await expect(opening({ packet: { port: taken.port }, terminals: [{ port: closed }] })).rejects.toThrow(
      `the lab cannot listen on 127.0.0.1:${taken.port}: the port is in use`,
    );
  });
});

describe('the key table of a bench file', () => {
  it.each([
    [[{ kmac: KMAC.slice(1) }], 'has 47'],
    [[{ kmac: `${KMAC}G` }], 'another character'],
    [[{ kmac: BigInt(`0x${KMAC.replaceAll(' ', '')}`) }], 'in quotes'],
    [[{ key: KMAC }], 'is { trackside, engine, kmac }'],
    [[{ [KMAC]: 1, kmac: KMAC }], 'is { trackside, engine, kmac }'],
    [[KMAC], 'is { trackside, engine, kmac }'],
    [KMAC, 'is a list'],
    [[{ kmac: KMAC }, { kmac: null }], 'the same couple'],
  ])('is refused without being quoted (%#)', (keys, complaint) => {
    const { error } = settings.safeParse({ driver: 'gsm-r', terminals: [{ port: 1 }], keys });
    const told = error?.issues.map(({ path, message }) => `${path.join('.')}: ${message}`).join('\n');
    expect(told).toContain(complaint);
    expect(told).not.toMatch(/[\da-f]{8}/i);
  });
});

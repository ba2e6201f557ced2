import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import type { Bearer, Transport } from '../../src/airgap/euroradio';
import { chunkings } from '../../src/airgap/euroradio/testing/bytes';
import { Modem } from './modem';
import { Registrations } from './registrations';
import { Terminal } from './terminal';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const text = (bytes: Uint8Array | string) => Buffer.from(bytes).toString('latin1');
const transportInto = (events: string[]) =>
  ({
    push: (chunk: Uint8Array) => events.push(text(chunk)),
    bearerLost: () => events.push('lost'),
  }) as unknown as Transport;

function plugged() {
  const events: string[] = [];
  const bearers: Bearer[] = [];
  let said = '';
  const terminal = new Terminal(
    (bytes) => (said += text(bytes)),
    {
      register: (_, network) => events.push(`register ${network.toString(16)}`),
      call: (number, bearer) => (events.push(`call ${number}`), bearers.push(bearer), transportInto(events)),
      note: (note) => events.push(note),
      fail: (cause) => events.push(`failure: ${cause}`),
    },
    { networks: ['26210', '214510'], replies: { '+cgmr': 'rev 7' } },
  );
  const type = (typed = '') => {
    if (typed) terminal.push(Buffer.from(typed, 'latin1'));
    const lines = said.split(/[\r\n]+/).filter(Boolean);
    said = '';
    return lines;
  };
  return { terminal, events, bearers, type };
}

function withoutEcho() {
  const lab = plugged();
  expect(lab.type('ATE0\r')).toEqual(['ATE0', 'OK']);
  return lab;
}

describe('a terminal', () => {
  it.each([
    ['AT', ['OK']],
    ['at &d2 s0=0 v1 +cbst=71,0,0;+cbst?', ['+CBST: 71,0,0', 'OK']],
    ['ATS12?', ['050', 'OK']],
    ['AT+COPS=?', ['+COPS: (1,"","","26210"),(1,"","","214510")', 'OK']],
    ['AT+CREG?;+COPS?', ['+CREG: 0,0', '+COPS: 1', 'OK']],
    ['AT+CGATT=1;+CGDCONT=1,"IP","a;b,c";+CGACT=1,1;+CGATT?', ['+CGATT: 1', 'OK']],
    ['AT+CGMR', ['rev 7', 'OK']],
    ['\x7e\x01noise+++AT+CSX\bQ', ['+CSQ: 31,0', 'OK']],
    ['ATV0', ['0']],
    ['ATQ1', []],
    ['ATO', ['NO CARRIER']],
    ['AT+COPS=1,0,"GSM-R"', ['ERROR']],
    ['AT=', ['ERROR']],
  ])('answers %j', (line, answer) => {
    expect(withoutEcho().type(`${line}\r`)).toEqual(answer);
  });

  it('names a command that it does not know, but not its values, and fails where it cannot serve the unit', () => {
    const { type, events } = withoutEcho();
    expect([type('AT+CLCK="SC",1,"4711"\r'), type('AT+CGDATA="PPP",1\r')]).toEqual([['ERROR'], ['ERROR']]);
    expect(events).toEqual([
      'AT+CLCK is not known, and was answered with ERROR; "replies" can give it an answer',
      'failure: the unit asks for PPP (AT+CGDATA), which this driver does not provide',
    ]);
  });

  it('answers a registration when the network has, and not before', () => {
    const { terminal, type, events } = withoutEcho();
    expect([type('AT+CREG=1;+COPS=1,2,"26210";+COPS?\r\n'), events]).toEqual([[], ['register 26210f']]);
    terminal.registered(0x214510);
    expect(type()).toEqual([]);
    terminal.registered(0x26210f);
    expect(type()).toEqual(['+CREG: 1', '+COPS: 1,2,"26210"', 'OK']);
    expect([type('AT+COPS=0\r'), type('AT+CREG?\r')]).toEqual([['+CREG: 0'], ['ERROR', '+CREG: 1,0', 'OK']]);
  });

  it('tells commands from data at every chunk boundary', () => {
    for (const chunks of chunkings(Buffer.from('ATE0\rATD*751#0035 21515\r~AT\r+++~'))) {
      const { terminal, type, events } = plugged();
      for (const chunk of chunks) terminal.push(chunk);
      vi.advanceTimersByTime(5000);
      expect([type(), events[1], events.slice(2).join('')]).toEqual([
        ['ATE0', 'OK', 'CONNECT 4800'],
        'call 003521515',
        '~AT\r+++~',
      ]);
    }
  });

  it('leaves a call for an escape between two guard times, and hangs up', () => {
    const { type, events, bearers } = withoutEcho();
    type('ATD1500\r');
    vi.advanceTimersByTime(1000);
    for (const plus of '+++') type(plus);
    vi.advanceTimersByTime(999);
    expect(type()).toEqual([]);
    vi.advanceTimersByTime(1);
    expect([type(), type('ATH\r'), events.at(-1)]).toEqual([['OK'], ['OK'], 'lost']);

    type('ATD1500\r');
    bearers[0]!.hangUp();
    bearers[1]!.write(Buffer.from('data'));
    bearers[1]!.hangUp();
    expect(type()).toEqual(['data', 'NO CARRIER']);
  });
});

it('two terminals that ask for one network make one request, and one that asks again makes another', () => {
  const events: string[] = [];
  const registrations = new Registrations((network) => events.push(`request ${network}`));
  const [first, second] = ['first', 'second'].map((name) => ({ registered: () => events.push(name) }));
  registrations.apply(first!, 1);
  registrations.confirm(1);
  registrations.apply(second!, 1);
  registrations.apply(second!, 1);
  registrations.apply(first!, 1);
  registrations.apply(first!, 2);
  expect(events).toEqual(['request 1', 'second', 'request 1', 'request 2']);
});

describe("the on-board's side of a terminal", () => {
  function dialling() {
    const events: string[] = [];
    const written: string[] = [];
    const modem = new Modem((data) => written.push(text(data)));
    let bearer!: Bearer;
    modem.dial('1500', (given) => ((bearer = given), transportInto(events)));
    bearer.write(Buffer.from('early'));
    for (let count = 0; count < 3; count++) modem.push(Buffer.from('\r\nOK\r\n'));
    expect(written.splice(0)).toEqual(['ATZ\r', 'ATE0S12=10\r', 'AT+CBST=70,0,0;+CREG=1\r', 'ATD*751#1500\r']);
    return { modem, events, written, bearer };
  }

  it('takes NO CARRIER between frames, and not inside one, at every chunk boundary', () => {
    const frame = '~\x03\r\nNO CARRIER\r\nxy~';
    for (const chunks of chunkings(Buffer.from(`\r\nCONNECT 4800\r\n${frame}\r\nNO CARRIER\r\n`))) {
      const { modem, events, written } = dialling();
      for (const chunk of chunks) modem.push(chunk);
      expect([written, events.join('')]).toEqual([['early'], `${frame}\r\nNO CARRIER\r\nlost`]);
    }
  });

  it('reports a call that fails', () => {
    const { modem, events } = dialling();
    modem.push(Buffer.from('\r\nBUSY\r\n'));
    expect([events, modem.load]).toEqual([['lost'], 0]);
  });

  it('hangs up by itself if the other end does not', () => {
    const { modem, written, bearer } = dialling();
    modem.push(Buffer.from('\r\nCONNECT\r\n'));
    bearer.hangUp();
    vi.advanceTimersByTime(1000);
    modem.push(Buffer.from('\r\nOK\r\n'));
    expect(written).toEqual(['early', '+++', 'ATH\r']);
  });
});

import fc from 'fast-check';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { rejectedBy } from './hdlc-control';
import { encodeHdlcFrame, HdlcDeframer } from './hdlc-framing';
import { HdlcLink, LINK_DEFAULTS } from './hdlc-link';
import { bytes, chunkings, hex } from './testing/bytes';
import { pair } from './testing/pair';
import { decodeTpdu } from './tpdu';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const contentsOf = (frames: string[]) =>
  new HdlcDeframer(126).push(bytes(frames.join(''))).map((frame) => (frame.ok ? hex(frame.content) : frame.cause));
const framed = (...contents: string[]) =>
  bytes(contents.map((content) => hex(encodeHdlcFrame(bytes(content)))).join(''));
const plain = (...contents: string[]) => contents.map((content) => content.replaceAll(' ', ''));

/** The called side of a link that is up, with the test as the caller. */
function responder() {
  const written: string[] = [];
  const events: (string | undefined)[] = [];
  const bearer = { write: (frame: Uint8Array) => written.push(hex(frame)), hangUp: () => events.push('hang up') };
  const link = new HdlcLink('responder', bearer, LINK_DEFAULTS, {
    data: (segment, numbered) => events.push((numbered ? '' : 'UI ') + hex(segment)),
    ended: (fault) => events.push(fault),
    damaged: (cause) => events.push(cause),
  });
  const answerTo = (...contents: string[]) => {
    link.push(framed(...contents));
    return contentsOf(written.splice(0));
  };
  expect(answerTo('017F')).toEqual(['0173']);
  return { link, events, answerTo };
}

describe('the HDLC link', () => {
  it('takes a second SABME as a new attempt, but not after the first I frame', () => {
    const { answerTo, events } = responder();
    expect(answerTo('017F')).toEqual(['0173']);
    expect(answerTo('01 00 00 AA')).toEqual(['010102']);
    expect(answerTo('017F')).toEqual(['0353']);
    answerTo('0373');
    expect(events).toEqual(['AA', 'hang up', 'an HDLC SABME frame came on a link that was up']);
  });

  it('asks once for the frames that are missing, and delivers in order', () => {
    const { answerTo, events } = responder();
    expect(answerTo('01 04 00 CC', '01 06 00 DD')).toEqual(plain('01 0D 00 02'));
    expect(answerTo('01 00 00 AA', '01 02 00 BB', '01 02 00 BB')).toEqual(plain('01 01 08'));
    expect(events).toEqual(['AA', 'BB', 'CC', 'DD']);
  });

  it('keeps to its window, repeats what is rejected, and waits while the other end is busy', () => {
    const { link, answerTo } = responder();
    for (let count = 0; count < 16; count++) link.send(Uint8Array.of(count));
    expect(answerTo()).toHaveLength(14);
    expect(answerTo('03 0D 02 06')).toEqual(plain('03 02 00 01', '03 06 00 03'));
    expect(answerTo('03 05 1C')).toEqual([]);
    expect(answerTo('03 01 1C')).toEqual(plain('03 1C 00 0E', '03 1E 00 0F'));
    expect(rejectedBy({ type: 'SREJ', command: false, poll: false, expected: 120, data: bytes('FD 03 08') })).toEqual([
      120, 126, 127, 0, 1, 4,
    ]);
  });

  it.each([
    ['REJ with FRMR', '03 09 00', ['01 87 09 00 00 01 01', '03 53']],
    ['an N(R) that is too high with FRMR', '03 01 02', ['01 87 01 02 00 01 08', '03 53']],
    ['FRMR with DISC', '03 87 0000000000', ['03 53']],
    ['DISC with UA', '01 53', ['01 73']],
    ['a poll', '01 01 01', ['01 01 01']],
    ['no stray UA', '03 73', []],
  ])('answers %s', (_, frame, answers) => {
    expect(responder().answerTo(frame)).toEqual(plain(...answers));
  });

  it('reads the same at every chunk boundary', () => {
    for (const chunks of chunkings(framed('01 00 00 7E', '55 00 00', '01 03 7D', '01 02 00 BB'))) {
      const { link, events } = responder();
      for (const chunk of chunks) link.push(chunk);
      expect(events).toEqual(['7E', 'address or control field', 'UI 7D', 'BB']);
    }
  });

  it('gives a silent link up after T4, and N2 + 1 times T1', () => {
    const { events, answerTo } = responder();
    vi.advanceTimersByTime(2000 + 5 * 1500 - 1);
    expect([answerTo(), events]).toEqual([Array(5).fill('030101'), []]);
    vi.advanceTimersByTime(1);
    expect(events).toEqual(['hang up', 'the HDLC link got no answer for 7.5 s']);
  });
});

describe('circuit switching', () => {
  it('sends SABME, then AU1 in a CR, in segments of 34 bytes', () => {
    const { written } = pair('circuit', { train: { random: () => bytes('0011223344556677') } });
    const header = '18 EF 0000 0001 20 C1 05 10 02 012345 C2 05 10 01 5805EB 87 02 0001';
    expect(written.train[0]).toBe('7E017FEF9D7E');
    expect(contentsOf(written.train).slice(1, 3)).toEqual(
      plain(`01 00 00 0180 ${header} 42 012345 01 0011`, '01 02 00 0100 223344556677'),
    );
  });

  it('sends high priority data in a UI frame, without a MAC', () => {
    const { track, heard, written, flush } = pair('circuit');
    track.sendHighPriority(bytes('1002'));
    flush();
    expect(contentsOf(written.track.slice(-1))).toEqual(plain('03 03 0100 04 F0 0001 80 1002'));
    expect(heard.train.events).toEqual(['connected', 'high 1002']);
  });

  it('stays up while idle', () => {
    const { train, flush } = pair('circuit');
    for (let second = 0; second < 60; second++) {
      vi.advanceTimersByTime(1000);
      flush();
    }
    expect(train.state).toBe('connected');
  });

  it('delivers all, once and in order, when frames are damaged', () => {
    const gaps = fc.array(fc.integer({ min: 4, max: 30 }), { minLength: 1, maxLength: 40 });
    fc.assert(
      fc.property(gaps, (between) => {
        let [turn, count] = [0, 0];
        const meddle = (frame: Uint8Array) => {
          if (++count < between[turn % between.length]!) return [frame];
          [turn, count] = [turn + 1, 0];
          return [frame.map((byte, index) => (index === 2 ? byte ^ 0x40 : byte))];
        };
        const { train, track, heard, flush } = pair('circuit', { meddle });
        const messages = Array.from({ length: 30 }, (_, index) => new Uint8Array(20 * index + 1).fill(index));
        for (const message of messages) for (const end of [train, track]) end.send(message);
        for (let step = 0; step < 600; step++) {
          vi.advanceTimersByTime(500);
          flush();
        }
        for (const { events } of Object.values(heard)) expect(events).toEqual(['connected', ...messages.map(hex)]);
        vi.clearAllTimers();
      }),
      { seed: 37, numRuns: 30 },
    );
  });

  it.each([
    ['02 10 00', 'the unknown code 16'],
    ['09 F0 0002 80', 'a wrong length'],
    ['06 E0 0000 0001 40', 'asks for class 4, not 2'],
    ['06 E0 0000 0001 20', 'lacks a TSAP'],
    ['14 E0 0000 0001 20 C1051002000007 C2051100000001', 'name different applications'],
    ['04 70 0001 02', 'the X.224 error 2'],
  ])('refuses the TPDU %s', (tpdu, complaint) => {
    expect(() => decodeTpdu(bytes(tpdu))).toThrow(complaint);
  });

  it('ends with a fault at a segment that makes no sense', () => {
    const { heard, written, transports } = pair('circuit');
    const sent = contentsOf(written.train).filter((frame) => /^01.[02468ACE]/.test(frame)).length;
    const acknowledged = contentsOf(written.train).at(-1)!.slice(4, 6);
    transports.track.push(framed(`01 ${hex(Uint8Array.of(sent << 1))} ${acknowledged} 7777`));
    expect(heard.track.ending).toEqual({ cause: 'fault', text: 'a segment has no T.70 header' });
  });
});

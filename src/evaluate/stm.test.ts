import { describe, expect, it } from 'vitest';
import { encodeStm, toHex, type StmFunction, type StmPacket } from '../language';
import type { Conditions, Observable } from '../record';
import { RUN_INFO } from '../record/testing/run-info';
import { between, Run } from './testing/run';

const sent = (packet: Conditions | undefined, over: StmFunction = 'control', stm = 9): Observable => ({
  kind: 'stm',
  stm,
  function: over,
  packet,
});
const ORDER_DA = { NID_PACKET: 14, NID_STMSTATEORDER: 7 } as const;
const WINDOW = between(2000, 9000);

class StmRun extends Run {
  constructor() {
    const unit = { ...RUN_INFO.bench.unit, fitted: { euroloop: false, radioInfill: false, stms: [9, 20] } };
    super({ unit, observes: ['JRU', 'STM'] });
    this.alive = ['JRU', 'STM'];
  }

  event(event: 'connect' | 'disconnect', io: 'I' | 'O' = 'I'): this {
    this.log({ kind: 'stm', io, event, stm: 9, function: 'control' });
    return this;
  }

  message(packets: StmPacket[], over: StmFunction = 'control', stm = 9, NID_STM = stm): this {
    this.log({ kind: 'stm', io: 'O', event: 'data', stm, function: over, hex: toHex(encodeStm({ NID_STM, packets })) });
    return this;
  }

  multicastUntil(end: number): this {
    while (this.now < end)
      this.at(this.now + 500).message([{ NID_PACKET: 9, T_ODOCYCLE: 50, T_ODOMAXPROD: 1 }], 'odometer', 255);
    return this;
  }
}

describe('a packet to an STM', () => {
  it('answers one step, and each other packet of its message another', () => {
    const run = new StmRun()
      .event('connect')
      .multicastUntil(3000)
      .message([ORDER_DA, { NID_PACKET: 7, Q_OVR_STATUS: 1 }]);
    for (const packet of [
      ORDER_DA,
      { NID_PACKET: 7 },
      { NID_PACKET: 14 },
      { NID_PACKET: 7, Q_OVR_STATUS: 0 },
    ] as Conditions[])
      run.expect(sent(packet), WINDOW);
    run.expect(sent({ NID_PACKET: 9, T_ODOCYCLE: 50 }, 'odometer'), WINDOW);
    expect(run.verdicts()).toEqual(['passed', 'passed', 'failed', 'failed', 'passed']);
  });

  it.each<[string, Parameters<StmRun['message']>]>([
    ['to another STM', [[ORDER_DA], 'control', 20]],
    ['with another STM in its header', [[ORDER_DA], 'control', 9, 20]],
    ['over another connection', [[ORDER_DA], 'biu']],
  ])('does not count when it goes %s', (_, message) => {
    const run = new StmRun()
      .event('connect')
      .multicastUntil(3000)
      .message(...message);
    run.expect(sent(ORDER_DA), WINDOW);
    expect(run.verdicts()).toEqual(['failed']);
  });

  it('is compared as UTF-8', () => {
    const run = new StmRun().at(3000).message([{ NID_PACKET: 180, items: [{ NID_DATA: 1, X_VALUE: 'Köln' }] }]);
    run.expect(sent({ NID_PACKET: 180, X_VALUE: 'Köln' }), WINDOW);
    expect(run.verdicts()).toEqual(['passed']);
  });
});

describe('a NOT step on the STM interface', () => {
  it.each<[string, (run: StmRun) => unknown, string, RegExp]>([
    [
      'the STM is connected and the unit is heard',
      (run) => run.event('connect').multicastUntil(10_000),
      'passed',
      /alive/,
    ],
    [
      'the packet comes',
      (run) => run.event('connect').multicastUntil(4000).message([ORDER_DA]),
      'failed',
      /NID_STMSTATEORDER=7/,
    ],
    [
      'the STM never connected',
      (run) => run.multicastUntil(10_000),
      'not-judged',
      /no connection to the control function/,
    ],
    [
      'the connection closes',
      (run) => run.event('connect').multicastUntil(4000).event('disconnect').multicastUntil(10_000),
      'not-judged',
      /no connection .* at 4/,
    ],
    [
      'the bus falls silent',
      (run) => run.event('connect').multicastUntil(4000),
      'not-judged',
      /STM link was alive after 4/,
    ],
    [
      'the packet comes over another connection',
      (run) => run.event('connect').multicastUntil(4000).message([ORDER_DA], 'biu').multicastUntil(10_000),
      'not-judged',
      /cannot be read/,
    ],
  ])('when %s', (_, script, verdict, reason) => {
    const run = new StmRun();
    script(run);
    run.expect(sent(ORDER_DA), WINDOW, { negated: true });
    const [check] = run.checks();
    expect(check!.verdict).toBe(verdict);
    expect(JSON.stringify(check)).toMatch(reason);
  });

  it.each([
    [sent({ NID_PACKET: 15 }), /has no packet 15 to send/],
    [sent({ NID_PACKET: 139 }), /has no packet 139 to send/],
    [sent({ NID_PACKET: 14, NID_STMSTATE: 7 }), /never have a variable NID_STMSTATE/],
    [sent(ORDER_DA, 'control', 3), /not fitted with STM 3/],
  ])('is not judged if it could never fail: %#', (observable, reason) => {
    const run = new StmRun().event('connect').multicastUntil(10_000);
    run.expect(observable, WINDOW, { negated: true });
    const [check] = run.checks();
    expect(check!.verdict).toBe('not-judged');
    expect(JSON.stringify(check)).toMatch(reason);
  });
});

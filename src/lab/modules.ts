import type { AdaptorSignal, FffisSignal, SignalFromUnit } from '../language';
import { Agenda } from './agenda';
import { Bts } from './bts/bts';
import { Cms } from './cms';
import type { Context } from './context';
import { Dis } from './dis/dis';
import { messageOf } from './halt';
import { Tim } from './integrity/tim';
import { Jrs } from './jrs';
import { Lms } from './lms/lms';
import { Lsc } from './lsc/lsc';
import { RealTime } from './lsc/real-time';
import { Rms } from './rms/rms';
import { Sms } from './sms/sms';
import { Sss } from './sss';
import { Tds } from './tds';
import { Tis } from './tis/tis';
import { Tms } from './tms/tms';

/** The modules of Subset-094 6.4, and the order in which they act in each phase of 6.1.2. */
export class Modules {
  readonly lsc: Lsc;
  readonly tis: Tis;
  readonly tms: Tms;
  readonly tim: Tim;
  readonly cms: Cms;
  readonly tds: Tds;
  readonly bts: Bts;
  readonly lms: Lms;
  readonly rms: Rms;
  readonly sms: Sms;
  readonly dis: Dis;
  readonly agenda: Agenda;
  readonly realTime: RealTime | undefined;
  /** Takes what comes on the line of an odometer or a cold movement detector. */
  deviceLine: ((signal: FffisSignal | AdaptorSignal) => void) | undefined;
  private readonly sss: Sss;
  private readonly jrs: Jrs;
  private readonly serveLoops = (until: number): void => this.lms.serve(until);

  constructor(
    private readonly lab: Context,
    seed: number,
  ) {
    this.jrs = new Jrs(lab);
    this.lsc = new Lsc(lab, this.jrs);
    this.tis = new Tis(lab);
    this.tms = new Tms(lab, this.tis);
    this.sss = new Sss(lab, this.tms, seed);
    this.tim = new Tim(lab, this.tms, this.tis);
    this.cms = new Cms(lab);
    this.tds = new Tds(lab);
    this.bts = new Bts(lab, this.tms);
    this.rms = new Rms(lab, this.tms);
    this.lms = new Lms(lab, this.tms);
    this.sms = new Sms(lab, this.lsc);
    this.dis = new Dis(lab);
    this.agenda = new Agenda(lab, this.tms);
    const { pacer } = lab.adaptor;
    this.realTime = pacer && new RealTime(lab, pacer, this, (signal) => this.route(signal));
  }

  /** Simulation start and initial communication (6.1.2.3 and 6.1.2.4), as the cycle at time 0. */
  async start(): Promise<void> {
    await this.lab.adaptor.open();
    this.lsc.test(true);
    this.cms.report();
    if (!this.lab.bench.device) this.tds.start();
    this.sendState();
    await this.exchange();
  }

  cycle(): void | Promise<void> {
    this.tms.move();
    this.lms.plan();
    this.bts.cycle(this.serveLoops);
    this.serveLoops(Infinity);
    this.realTime?.takeOutputs();
    this.sendState();
    this.rms.cover();
    this.agenda.cycle();
    this.rms.cycle();
    this.sms.cycle();
    return this.exchange();
  }

  /** Simulation stop (6.1.2.6). Each part is tried whatever became of the one before; a failure is logged as a halt. */
  async stop(): Promise<void> {
    const { adaptor, clock } = this.lab;
    if (!adaptor.isOpen) return;
    const parts: (() => void | Promise<void>)[] = [
      () => this.lsc.restore(),
      () => this.rms.powerOff(),
      () => this.lsc.test(false),
      () => adaptor.advance(clock.time),
      () => this.takeOutputs(),
      () => adaptor.close(),
    ];
    for (const part of parts) {
      try {
        await part();
      } catch (error) {
        this.lab.ler.halt('error', messageOf(error));
      }
    }
  }

  private sendState(): void {
    const { tms } = this;
    tms.report();
    this.sss.cycle();
    // A device under test has no train interface.
    if (this.lab.bench.device) return;
    this.tim.cycle();
    this.tis.cycle(tms.location, tms.drivetrain.pipePressure);
  }

  private exchange(): void | Promise<void> {
    const conclude = (): void => {
      this.takeOutputs();
      this.lsc.survey();
    };
    const advancing = this.lab.adaptor.advance(this.lab.clock.time);
    return advancing ? advancing.then(conclude) : conclude();
  }

  private takeOutputs(): void {
    this.realTime?.takeOutputs();
    const { inbox } = this.lab.adaptor;
    if (inbox.length > 0) for (const signal of inbox.splice(0)) this.route(signal);
  }

  private route(signal: SignalFromUnit): void {
    if (signal.port === 'DMI') this.dis.receive(signal.changes);
    else if (signal.port === 'RTM') this.rms.receive(signal);
    else if (signal.port === 'STM') this.sms.receive(signal);
    else if (signal.port === 'FFFIS' || (signal.port === 'CMD' && this.deviceLine)) this.deviceLine?.(signal);
    else if (signal.port === 'JRI') this.jrs.receive(signal.bytes);
    else if (signal.port.startsWith('TIU')) this.tis.receive(signal, this.tms.location);
    else this.lsc.receive(signal);
  }
}

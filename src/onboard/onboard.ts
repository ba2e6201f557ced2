import type { FffisSignal, SignalFromUnit, SignalToUnit } from '../language';
import { Adaptor } from './adaptor/adaptor';
import { showState } from './dmi/indications';
import { findFault } from './faults';
import type { OnboardConfig } from './kernel/config';
import { STANDARD_RULES } from './kernel/rules';
import { Unit } from './kernel/unit';
import { ExternalOdometer } from './odometry/external';
import { receiveRadio } from './radio/inbox';

type Queued = Exclude<SignalToUnit, FffisSignal>;

/** An ETCS on-board of SRS 3.6.0 behind its test adaptor. Signals go in and come out; nothing else can be reached. */
export class Onboard {
  readonly #unit: Unit;
  readonly #adaptor: Adaptor;
  #odometer: ExternalOdometer | undefined;
  #waiting: Queued[] = [];

  /** Throws if `config.fault` names no fault. */
  constructor(config: OnboardConfig, emit: (signal: SignalFromUnit) => void) {
    const fault = config.fault === undefined ? undefined : findFault(config.fault);
    const rules = { ...STANDARD_RULES, ...fault?.rules?.(STANDARD_RULES) };
    const output = (signal: SignalFromUnit): void => {
      const changed = fault?.output ? fault.output(signal) : signal;
      if (changed) emit(changed);
    };
    this.#unit = new Unit(config, rules, output, (body) => (fault?.record ? fault.record(body) : body));
    this.#adaptor = new Adaptor(this.#unit);
  }

  /** The signal takes effect in the next cycle. */
  receive(signal: SignalToUnit): void {
    if (signal.port === 'ODO') this.#adaptor.receive(signal);
    else if (signal.port === 'FFFIS')
      (this.#odometer ??= new ExternalOdometer(this.#unit, this.#adaptor)).receive(signal.bytes);
    else this.#waiting.push(signal);
  }

  /** Runs one cycle, at a lab time in ms. */
  advance(time: number): void {
    const unit = this.#unit;
    unit.time = time;
    if (this.#waiting.length > 0) this.#takeInputs();
    if (unit.working) unit.functions.runProcedures();
    this.#odometer?.cycle();
    unit.modes.settle();
    if (unit.working) unit.functions.runSupervision();
    unit.modes.settle();
    unit.reports.flush();
    unit.tiu.flush();
    showState(unit);
    unit.dmi.flush();
    unit.recorder.flush();
  }

  #takeInputs(): void {
    const unit = this.#unit;
    const signals = this.#waiting;
    this.#waiting = [];
    for (const signal of signals) {
      this.#take(signal);
      unit.modes.settle();
    }
  }

  #take(signal: Queued): void {
    const unit = this.#unit;
    switch (signal.port) {
      case 'LTM':
        return unit.euroloop.sense(signal);
      case 'BTM':
        if (unit.working) unit.reader.read(signal.bytes, this.#adaptor.readingAt(signal.time), signal.time);
        return;
      case 'RTM':
        if (unit.working && !unit.radioInfill.receive(signal)) receiveRadio(unit, signal);
        return;
      case 'STM':
        if (unit.working) unit.stms.receive(signal);
        return;
      case 'DMI':
        if (unit.working) unit.dialogue.handle(signal.input);
        return;
      default:
        return this.#adaptor.receive(signal);
    }
  }
}

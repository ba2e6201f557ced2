import type { TrainInputs } from '../kernel/kernel';
import type { AdaptorBody, AdaptorMessage, JruBody } from '../kernel/language';
import type { Unit } from '../kernel/unit';

const ACTIVE = 1;
const FAILED = 3;
const BOTH_DESKS = 4;
const HIGHEST_PRESSURE = 60;

const CABS = [undefined, undefined, 'A', 'B'] as const;
const CONTROLLER = ['neutral', 'neutral', 'forward', 'backward'] as const;
const INTEGRITY = [undefined, 'lost', 'confirmed'] as const;
const M_DIRECTION_CONTROLLER = { neutral: 0, backward: 1, forward: 2 };

/** The state of the train interface's inputs, whose changes are recorded (JRU 30 to 41). */
export class Inputs implements TrainInputs {
  cab: TrainInputs['cab'];
  controller: TrainInputs['controller'] = 'neutral';
  sleeping = false;
  passiveShunting = false;
  nonLeading = false;
  traction = false;
  integrity: TrainInputs['integrity'];
  specialBrakes = { regenerative: false, eddyCurrent: false, magneticShoe: false, ep: false, additional: false };
  brakePressure: number | undefined;
  configuration: AdaptorBody<82> = {
    M_REGENERATIVEBRAKE: 0,
    M_EDDYCURRENTBRAKE: 0,
    M_MAGNETICSHOEBRAKE: 0,
    M_ELECTROPNEUMATICBRAKE: 0,
    Q_SPECADDBRAKEINDADH: 0,
    Q_TRACTIONCUTOFFINTERFACE: 1,
    Q_SERVICEBRAKEINTERFACE: 1,
    Q_SERVICEBRAKEFEEDBACK: 0,
  };
  /** M_TRAIN_DATA_ENTRY. */
  private entryType = 1;
  private readonly recorded = new Map<number, string>();

  constructor(private readonly unit: Unit) {}

  receive(message: AdaptorMessage<10 | 12 | 20 | 21 | 30 | 32 | 80 | 82>): void {
    switch (message.NID_TEST_MESSAGE) {
      case 21:
        this.brakePressure = message.P_BRAKEPRESSURE <= HIGHEST_PRESSURE ? message.P_BRAKEPRESSURE / 10 : undefined;
        return;
      case 12:
        if (message.M_SETSPEED_ST === ACTIVE) this.unit.unsupported('the display of the set speed');
        return;
      case 10:
        this.takeStatus(message);
        break;
      case 20:
        this.specialBrakes = {
          regenerative: message.M_REGENERATIVEBRAKE_ST === ACTIVE,
          eddyCurrent: message.M_EDDYCURRENTBRAKE_ST === ACTIVE,
          magneticShoe: message.M_MAGNETICSHOEBRAKE_ST === ACTIVE,
          ep: message.M_ELECTROPNEUMATICBRAKE_ST === ACTIVE,
          additional: message.M_ADDITIONALBRAKE_ST === ACTIVE,
        };
        break;
      case 30:
      case 80:
        if ([1, 2, 3].includes(message.M_TRAINDATAENTRYTYPE)) this.entryType = message.M_TRAINDATAENTRYTYPE - 1;
        break;
      default: {
        const { NID_TEST_MESSAGE, ...configuration } = message;
        this.configuration = configuration;
      }
    }
    this.recordChanges();
  }

  /** At power-up. */
  recordAll(): void {
    this.recorded.clear();
    this.recordChanges();
  }

  private takeStatus(status: AdaptorMessage<10>): void {
    const { M_SLEEPING_ST, M_PASSIVESHUNTING_ST, M_NONLEADING_ST, M_TRAININTEGRITY_ST, M_TRACTION_ST } = status;
    const { position } = this.unit;
    const flags = [M_SLEEPING_ST, M_PASSIVESHUNTING_ST, M_NONLEADING_ST, M_TRAININTEGRITY_ST, M_TRACTION_ST];
    if (status.M_CAB_ST >= BOTH_DESKS || status.M_DIRECTIONCONTROLLER_ST > 3 || flags.includes(FAILED)) {
      this.unit.unsupported('both desks open, or a failed input of TIU-1');
    }
    const cab = CABS[status.M_CAB_ST];
    if (cab && this.cab && cab !== this.cab) {
      // One desk is closed before the other is opened (5.12.2).
      this.cab = undefined;
      this.unit.modes.settle();
      this.unit.startOfMission.followDesk();
    }
    this.cab = cab;
    const orientation = cab === 'A' ? 1 : -1;
    if (cab && orientation !== position.orientation) position.turn(orientation);
    this.controller = CONTROLLER[status.M_DIRECTIONCONTROLLER_ST] ?? 'neutral';
    this.sleeping = M_SLEEPING_ST === ACTIVE;
    this.passiveShunting = M_PASSIVESHUNTING_ST === ACTIVE;
    this.nonLeading = M_NONLEADING_ST === ACTIVE;
    this.traction = M_TRACTION_ST === ACTIVE;
    this.integrity = INTEGRITY[M_TRAININTEGRITY_ST];
  }

  private recordChanges(): void {
    // The direction controller and the type of entry are recorded anew with each cab that is activated.
    if (!this.cab) for (const number of [39, 41]) this.recorded.delete(number);
    for (const body of this.records()) {
      const state = body && Object.values(body).join();
      if (!body || !state || this.recorded.get(body.NID_MESSAGE) === state) continue;
      this.recorded.set(body.NID_MESSAGE, state);
      this.unit.record(body);
    }
  }

  private records(): (JruBody | undefined)[] {
    const { cab, specialBrakes: brakes, configuration: fitted } = this;
    const when = (condition: unknown, body: JruBody): JruBody | undefined => (condition ? body : undefined);
    return [
      { NID_MESSAGE: 30, M_SLEEPING: +this.sleeping },
      { NID_MESSAGE: 31, M_PASSIVE_SHUNTING: +this.passiveShunting },
      { NID_MESSAGE: 32, M_NON_LEADING: +this.nonLeading },
      when(fitted.M_REGENERATIVEBRAKE, { NID_MESSAGE: 33, M_RB_STATUS: +brakes.regenerative }),
      when(fitted.M_MAGNETICSHOEBRAKE, { NID_MESSAGE: 34, M_MSB_STATUS: +brakes.magneticShoe }),
      when(fitted.M_EDDYCURRENTBRAKE, { NID_MESSAGE: 35, M_ECB_STATUS: +brakes.eddyCurrent }),
      when(fitted.M_ELECTROPNEUMATICBRAKE, { NID_MESSAGE: 36, M_EP_STATUS: +brakes.ep }),
      when(fitted.Q_SPECADDBRAKEINDADH, { NID_MESSAGE: 37, M_AB_STATUS: +brakes.additional }),
      { NID_MESSAGE: 38, M_CAB_A_STATUS: +(cab === 'A'), Q_CAB_B: 1, M_CAB_B_STATUS: +(cab === 'B') },
      when(cab, { NID_MESSAGE: 39, M_DIRECTION_CONTROLLER: M_DIRECTION_CONTROLLER[this.controller] }),
      { NID_MESSAGE: 40, M_TRACTION_STATUS: +this.traction },
      when(cab, { NID_MESSAGE: 41, M_TRAIN_DATA_ENTRY: this.entryType }),
    ];
  }
}

// The supervision on a stand-in for the kernel, so that a test can put the train anywhere at any speed.
import type { Level, Mode, TrackPacket } from '../../../language';
import { Brakes } from '../../kernel/brakes';
import type { Situation } from '../../kernel/function';
import { Functions } from '../../kernel/functions';
import type { Contents, Information, InformationKind } from '../../kernel/information';
import type { Answer, Kernel, Request, TrainData, TrainInputs } from '../../kernel/kernel';
import { DEFAULT_VALUES, type NationalValues } from '../../kernel/national-values';
import { STANDARD_RULES } from '../../kernel/rules';
import { Location, type Reference } from '../../position/location';
import { Position } from '../../position/position';
import { DELETION, type StoredData } from '../../tables/deletion';
import { createSupervision } from '..';

/** 200 m long, with A_safe 0.8 m/s², A_expected 0.5 m/s², T_be 3 s and T_bs 4 s, so T_indication is 9 s. */
export const TRAIN: TrainData = {
  ...{ V_MAXTRAIN: 40, NC_CDTRAIN: 2, NC_TRAIN: 4, L_TRAIN: 200, T_TRACTION_CUT_OFF: 0 },
  ...{ M_BRAKE_POSITION: 0, M_NOM_ROT_MASS: 16, M_LOADINGGAUGE: 2, N_AXLE: 32, M_AXLELOADCAT: 4, M_AIRTIGHT: 1 },
  tractionSystems: [{ M_VOLTAGE: 1, NID_CTRACTION: 0 }],
  nationalSystems: [],
  Q_BRAKE_CAPT_TYPE: 1,
  configurations: [
    {
      M_BRAKE_GAMMA_CONF: 0,
      T_BRAKE_EMERGENCY: 60,
      emergencySections: [
        {
          V_BRAKE_EMERGENCY_COMP: 0,
          A_BRAKE_EMERGENCY_COMP: 100,
          dryFactors: Array.from({ length: 10 }, () => ({ M_KDRY_RST: 16 })),
          M_KWET_RST: 20,
        },
      ],
      T_BRAKE_SERVICE: 80,
      serviceSections: [{ V_BRAKE_SERVICE_COMP: 0, A_BRAKE_SERVICE_COMP: 50 }],
    },
  ],
};

const CONFIGURATION: TrainInputs['configuration'] = {
  ...{ M_REGENERATIVEBRAKE: 0, M_EDDYCURRENTBRAKE: 0, M_MAGNETICSHOEBRAKE: 0, M_ELECTROPNEUMATICBRAKE: 0 },
  ...{ Q_SPECADDBRAKEINDADH: 0, Q_TRACTIONCUTOFFINTERFACE: 1, Q_SERVICEBRAKEINTERFACE: 1, Q_SERVICEBRAKEFEEDBACK: 0 },
};

// prettier-ignore
const KINDS: Record<number, InformationKind[]> = {
  12: ['movementAuthority', 'signallingSpeed'], 15: ['movementAuthority'], 16: ['repositioning'], 21: ['gradient'],
  27: ['ssp'], 39: ['trackCondition'], 40: ['trackCondition'], 51: ['axleLoadProfile'], 52: ['brakingDistance'],
  65: ['tsr'], 66: ['tsrRevocation'], 68: ['trackCondition'], 69: ['trackCondition'], 70: ['routeSuitability'],
  71: ['adhesion'], 72: ['text'], 76: ['text'], 79: ['geographicalPosition'], 88: ['levelCrossing'],
  138: ['reversingArea'], 139: ['reversingSupervision'], 141: ['tsrGradient'], 180: ['lssmaOn'], 181: ['lsMarker'],
};

interface Options {
  mode?: Mode;
  level?: Level;
  train?: TrainData;
  national?: Partial<NationalValues>;
  configuration?: Partial<TrainInputs['configuration']>;
}

/**
 * The front end starts at the LRBG, at 0, and all distances count from there. The safe front ends are always 10 m off,
 * the antenna is 5 m behind the front end, and the inaccuracy of the speed is not compensated.
 */
export function harness({ mode = 'FS', level = 'L2', train = TRAIN, national, configuration }: Options = {}) {
  const config = { engineId: 1, antennaOffset: 5, odometerAccuracy: { fixed: 0, proportional: 0 } };
  const position = new Position(config, STANDARD_RULES);
  const group: Reference = { id: 7, reading: 0, place: 0, accuracy: 10, nominal: 1, unlinked: false };
  position.setLrbg(group);
  position.reading = -5;

  const shown: Record<string, unknown> = {};
  const [symbols, statuses, requests] = [new Set<string>(), new Set<string>(), new Set<Request>()];
  const said = { trips: [] as number[], answers: [] as Answer[], records: [] as object[], gaps: [] as string[] };
  const tiu = { commands: {} as object, sent: [] as object[] };
  const put = <T>(set: Set<T>, member: T, on: boolean): void => void (on ? set.add(member) : set.delete(member));
  const specialBrakes = { regenerative: true, eddyCurrent: true, magneticShoe: true, ep: true, additional: false };
  const inputs = {
    ...{ cab: 'A' as const, sleeping: false, passiveShunting: false, nonLeading: false, traction: true },
    ...{ integrity: undefined, specialBrakes, configuration: { ...CONFIGURATION, ...configuration } },
    controller: 'forward' as TrainInputs['controller'],
    brakePressure: 5,
  };
  const kernel: { -readonly [Key in keyof Kernel]: Kernel[Key] } = {
    ...{ config, position, mode, level, inputs, rules: STANDARD_RULES, time: 0, ntc: undefined, majorVersion: 2 },
    ...{ trainData: train, trainLength: train.L_TRAIN, slipperyByDriver: false, overrideActive: false },
    national: { ...DEFAULT_VALUES, Q_NVINHSMICPERM: true, ...national },
    staffResponsible: { speed: 40, end: undefined },
    brakes: new Brakes(),
    dmi: {
      symbol: (symbol, on) => put(symbols, symbol, on),
      status: (text, on) => put(statuses, text, on),
      set: (key, value) => void (shown[key] = value),
      ask: (request) => put(requests, request, true),
      withdraw: (request) => put(requests, request, false),
      offer: () => undefined,
      sound: () => undefined,
      toggled: { 'Speed information': false, 'Geographical position': false, 'Tunnel stopping area': false },
    },
    tiu: { command: (change) => void (tiu.commands = change), send: (message) => void tiu.sent.push(message) },
    isActive: (name) => STANDARD_RULES.activeFunctions[name].has(kernel.mode),
    trip: (condition) => void said.trips.push(condition),
    deleteBeyond: (at: number, situation: Situation) => functions.deleteBeyond(at, situation),
    passedGroup: (id) => (id === group.id ? group : undefined),
    answer: (_rbc, answer) => void said.answers.push(answer),
    record: (body) => void said.records.push(body),
    unsupported: (what) => void said.gaps.push(what),
  };
  const supervision = createSupervision(kernel);
  const functions = new Functions(supervision.functions, []);

  function information<Kind extends InformationKind>(
    kind: Kind,
    content: Contents[Kind],
    packets: readonly TrackPacket[] = [],
    infillAt?: number,
  ): Information<Kind> {
    const at = (metres: number): Location => new Location(group, (infillAt ?? 0) + metres, position);
    return { kind, content, packets, at, group, time: kernel.time, infill: !!infillAt, radio: { rbc: 1, stamp: 9 } };
  }

  function receive(packets: readonly TrackPacket[], infillAt?: number): void {
    for (const packet of packets) {
      for (const kind of KINDS[packet.NID_PACKET] ?? [])
        functions.accept(information(kind, packet as never, packets, infillAt));
    }
    cycle();
  }

  function cycle(ms = 100): void {
    kernel.time += ms;
    functions.runSupervision();
  }

  /** One cycle with the front end at a location. A negative speed is backwards. */
  function at(front: number, speed = position.speed): void {
    position.reading = front - 5;
    position.speed = Math.abs(speed);
    position.heading = speed < 0 ? -1 : 1;
    cycle();
  }

  /** Runs on, a metre a cycle, and gives the first location at which something holds. */
  function runUntil(speed: number, holds: () => unknown): number {
    for (let front = Math.round(position.front); Math.abs(front) < 5000; front += Math.sign(speed)) {
      at(front, speed);
      if (holds()) return front;
    }
    return Infinity;
  }

  function enter(next: Mode): void {
    const from = kernel.mode;
    kernel.mode = next;
    functions.delete((Object.keys(DELETION) as StoredData[]).filter((data) => DELETION[data].has(next)));
    functions.modeEntered(from);
    cycle();
  }

  function acknowledge(): void {
    const [request] = requests;
    requests.delete(request!);
    request!.acknowledged();
    cycle();
  }

  return {
    ...{
      kernel,
      inputs,
      supervision,
      functions,
      brakes: kernel.brakes,
      shown,
      symbols,
      statuses,
      requests,
      tiu,
      ...said,
    },
    ...{ information, receive, cycle, at, runUntil, enter, acknowledge },
  };
}

export type Harness = ReturnType<typeof harness>;

import { versionCode, type SystemVersion, type TrackPacketOf, type TrainMessage } from '../../language';
import type { RbcMessage } from './messages';

/** What an RBC can answer by itself. */
export interface RoutineAnswers {
  /** Confirms a registration with the radio network. */
  registration: boolean;
  /** Confirms a safe connection. */
  connection: boolean;
  /** Message 155 gets 32, the system version. */
  sessionStart: boolean;
  /** Message 157 gets 41, train accepted, if the position is not valid. */
  startOfMission: boolean;
  /** Validated train data get 8, the acknowledgement. */
  trainData: boolean;
  /** Message 156 gets 39, the acknowledgement. */
  sessionEnd: boolean;
  /** Message 150 gets 24 with packet 42, the order to terminate the session. */
  endOfMission: boolean;
}

export function allAnswers(on: boolean): RoutineAnswers {
  return {
    registration: on,
    connection: on,
    sessionStart: on,
    startOfMission: on,
    trainData: on,
    sessionEnd: on,
    endOfMission: on,
  };
}

export interface RbcIdentity {
  /** The ETCS identity: NID_C and NID_RBC. */
  id: number;
  phone: string;
  version: SystemVersion;
}

const VALID_POSITION = 1;

export function carriesTrainData(message: TrainMessage<SystemVersion>): boolean {
  return message.packets.some(({ NID_PACKET }) => NID_PACKET === 11);
}

export function answersTo(message: TrainMessage<SystemVersion>, on: RoutineAnswers, rbc: RbcIdentity): RbcMessage[] {
  const answers: RbcMessage[] = [];
  const { NID_MESSAGE } = message;
  if (NID_MESSAGE === 155 && on.sessionStart) answers.push({ NID_MESSAGE: 32, M_VERSION: versionCode(rbc.version) });
  if (NID_MESSAGE === 157 && on.startOfMission) {
    const status = 'Q_STATUS' in message ? message.Q_STATUS : message.Q_STATUSLRBG;
    if (status !== VALID_POSITION) answers.push({ NID_MESSAGE: 41 });
  }
  if (on.trainData && carriesTrainData(message)) answers.push({ NID_MESSAGE: 8 });
  if (NID_MESSAGE === 156 && on.sessionEnd) answers.push({ NID_MESSAGE: 39 });
  if (NID_MESSAGE === 150 && on.endOfMission)
    answers.push({ NID_MESSAGE: 24, packets: [sessionOrder(rbc, 'terminate')] });
  return answers;
}

/** Packet 42, for both directions and for sleeping units too. */
export function sessionOrder(
  { id, phone }: Omit<RbcIdentity, 'version'>,
  order: 'establish' | 'terminate',
): TrackPacketOf<42> {
  return {
    NID_PACKET: 42,
    Q_DIR: 2,
    Q_RBC: Number(order === 'establish'),
    NID_C: id >> 14,
    NID_RBC: id & 0x3fff,
    NID_RADIO: BigInt(`0x${phone.padEnd(16, 'F')}`),
    Q_SLEEPSESSION: 1,
  };
}

// The digital signals of Subset-094 8.2, tables 7 to 13, by the variables of 8.3 that say the same.

/** One or more adjacent wires, the most significant first. */
interface DigitalSignal {
  /** The test message, and its variable. */
  message: number;
  variable: string;
  wires: number;
  /** The levels on the wires for a code of the variable. */
  levels(code: number): number;
}

/** Low for the codes that say "active", high for any other (tables 9 and 11). */
const lowFor = (message: number, variable: string, ...codes: number[]): DigitalSignal => ({
  message,
  variable,
  wires: 1,
  levels: (code) => (codes.includes(code) ? 0 : 1),
});

/** What the lab drives, as coils, in the default order of the pins. */
export const INPUTS = {
  start: lowFor(1, 'M_STARTTEST', 1),
  power: lowFor(2, 'M_POWERUPEVC', 1),
  systemFailure: lowFor(3, 'M_SYSTEMFAILURE', 1),
  isolate: lowFor(5, 'M_ISOLATION_CM', 1),
  sleeping: lowFor(10, 'M_SLEEPING_ST', 1),
  passiveShunting: lowFor(10, 'M_PASSIVESHUNTING_ST', 1),
  nonLeading: lowFor(10, 'M_NONLEADING_ST', 1),
  cabA: lowFor(10, 'M_CAB_ST', 2, 4),
  cabB: lowFor(10, 'M_CAB_ST', 3, 4),
  directionController: {
    message: 10,
    variable: 'M_DIRECTIONCONTROLLER_ST',
    wires: 2,
    levels: (code) => (code >= 1 && code <= 3 ? code - 1 : 3),
  },
  // 01 is "not integer" (8.3.3.36).
  trainIntegrity: lowFor(10, 'M_TRAININTEGRITY_ST', 2),
  traction: lowFor(10, 'M_TRACTION_ST', 1),
  regenerativeBrake: lowFor(20, 'M_REGENERATIVEBRAKE_ST', 1),
  magneticShoeBrake: lowFor(20, 'M_MAGNETICSHOEBRAKE_ST', 1),
  eddyCurrentBrake: lowFor(20, 'M_EDDYCURRENTBRAKE_ST', 1),
  electropneumaticBrake: lowFor(20, 'M_ELECTROPNEUMATICBRAKE_ST', 1),
  additionalBrake: lowFor(20, 'M_ADDITIONALBRAKE_ST', 1),
  brakePressure: { message: 21, variable: 'P_BRAKEPRESSURE', wires: 6, levels: (code) => code },
  coldMovement: { message: 70, variable: 'M_COLDMOVEMENT', wires: 2, levels: (code) => code },
  // 8.2.2.1.7 a.
  backward: { message: 60, variable: 'Q_TEST_VEL', wires: 1, levels: (code) => Number(code === 2) },
} satisfies Record<string, DigitalSignal>;

/** What the lab reads, as discrete inputs. */
export const OUTPUTS = {
  isolated: lowFor(11, 'M_ISOLATION_ST', 1),
  serviceBrake: lowFor(22, 'M_SERVICEBRAKE_CM', 1),
  emergencyBrake: lowFor(22, 'M_EMERGENCYBRAKE_CM', 1),
  regenerativeBrakeInhibition: lowFor(23, 'M_REGENERATIVEBRAKE_CM', 1),
  magneticShoeBrakeInhibition: lowFor(23, 'M_MAGNETICSHOEBRAKE_CM', 1),
  eddyCurrentServiceInhibition: lowFor(23, 'M_EDDYCURRENTBRAKE_CM', 1, 3),
  eddyCurrentEmergencyInhibition: lowFor(23, 'M_EDDYCURRENTBRAKE_CM', 2, 3),
  pantograph: lowFor(40, 'M_PANTOGRAPH_CM', 1),
  airTightness: lowFor(40, 'M_AIRTIGHTNESS_CM', 1),
  mainPowerSwitch: lowFor(40, 'M_MAINPOWERSWITCH_CM', 1),
  tractionCutOff: lowFor(40, 'M_TRACTIONCUTOFF_CM', 1),
} satisfies Record<string, DigitalSignal>;

/** The codes that wires can stand for, where those are not 1 and 2. */
const CODES: Record<string, number[]> = {
  M_CAB_ST: [1, 2, 3, 4],
  M_DIRECTIONCONTROLLER_ST: [1, 2, 3, 0],
  M_EDDYCURRENTBRAKE_CM: [1, 2, 3, 6],
  M_COLDMOVEMENT: [0, 1, 2, 3],
  P_BRAKEPRESSURE: [...Array(64).keys()],
};

export type SignalName = keyof typeof INPUTS | keyof typeof OUTPUTS;
export type Pin = DigitalSignal & { name: SignalName; address: number };
export type Variables = { NID_TEST_MESSAGE: number } & Record<string, number>;

export const addressesOf = ({ address, wires }: Pin): number[] =>
  Array.from({ length: wires }, (_, wire) => address + wire);

/** The level of each wire that a message sets, by address. */
export function levelsOf(pins: readonly Pin[], message: Variables): Map<number, boolean> {
  const wires = pins
    .filter((pin) => pin.message === message.NID_TEST_MESSAGE)
    .flatMap((pin) => {
      const levels = pin.levels(message[pin.variable]!);
      return addressesOf(pin).map(
        (address, wire) => [address, Boolean((levels >> (pin.wires - 1 - wire)) & 1)] as const,
      );
    });
  return new Map(wires);
}

/** The messages that the wires stand for, in the order of the pins. */
export function messagesOf(pins: readonly Pin[], isHigh: (address: number) => boolean): Variables[] {
  const messages = new Map<number, Variables>();
  const read = (pin: Pin): number =>
    addressesOf(pin).reduce((levels, address) => levels * 2 + Number(isHigh(address)), 0);
  for (const { message, variable } of pins) {
    const own = pins.filter((pin) => pin.variable === variable);
    const code = (CODES[variable] ?? [1, 2]).find((each) => own.every((pin) => pin.levels(each) === read(pin)))!;
    messages.set(message, { ...messages.get(message), NID_TEST_MESSAGE: message, [variable]: code });
  }
  return [...messages.values()];
}

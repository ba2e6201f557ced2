import type { TiuCommand } from '../../record';
import type { Decoded } from './decode';
import { valueOf } from './variables';
import { SeriesMap, type Item, type Sample } from './series';

type Coding = readonly [message: number, variable: string, on: readonly number[], off: readonly number[]];

/** Subset-094 8.3.2 and 8.3.3. Any other code is "information not available", a fail state or spare. */
const CODINGS: Record<TiuCommand, Coding> = {
  isolation: [11, 'M_ISOLATION_ST', [1], [2]],
  serviceBrake: [22, 'M_SERVICEBRAKE_CM', [1], [2]],
  emergencyBrake: [22, 'M_EMERGENCYBRAKE_CM', [1], [2]],
  inhibitRegenerativeBrake: [23, 'M_REGENERATIVEBRAKE_CM', [1], [2]],
  inhibitEddyCurrentServiceBrake: [23, 'M_EDDYCURRENTBRAKE_CM', [1, 3], [2, 4, 6]],
  inhibitEddyCurrentEmergencyBrake: [23, 'M_EDDYCURRENTBRAKE_CM', [2, 3], [1, 5, 6]],
  inhibitMagneticShoeBrake: [23, 'M_MAGNETICSHOEBRAKE_CM', [1], [2]],
  lowerPantograph: [40, 'M_PANTOGRAPH_CM', [1], [2]],
  airTightness: [40, 'M_AIRTIGHTNESS_CM', [1], [2]],
  openMainSwitch: [40, 'M_MAINPOWERSWITCH_CM', [1], [2]],
  tractionCutOff: [40, 'M_TRACTIONCUTOFF_CM', [1], [2]],
};

/** The NID_TEST_MESSAGE that holds a command. */
export const messageWith = (command: TiuCommand): number => CODINGS[command][0];

/** What a TIU message says of each command that it holds. Undefined is unknown. */
export function commandsIn(message: number, { own }: Decoded): [TiuCommand, boolean | undefined][] {
  return Object.entries(CODINGS)
    .filter(([, coding]) => coding[0] === message)
    .map(([command, [, variable, on, off]]) => {
      const code = Number(valueOf(own, variable));
      return [command as TiuCommand, on.includes(code) || (off.includes(code) ? false : undefined)];
    });
}

/** The commands to the train over time. */
export class CommandHistory extends SeriesMap<TiuCommand, Sample<boolean | undefined>> {
  add({ time, index }: Item, message: number, decoded: Decoded): void {
    for (const [command, value] of commandsIn(message, decoded)) this.of(command).add({ time, index, slack: 0, value });
  }
}

import { expect, type Condition, type EtcsFixtures } from 'playwright-etcs';

/** The clauses are those of the Odometer FFFIS, 97E2675B. */
export const clauses = (...ids: string[]): string[] => ids.map((id) => `@req:Odometer-FFFIS/${id}`);

/** M_PACKETUSER. */
export const [CONFIGURATION, BALISE, MEASUREMENT, STATUS, ACKNOWLEDGEMENT] = [0x01, 0x02, 0x81, 0x82, 0x83];
/** Q_CMD_OK. */
export const DONE = 0;
export const HIGHEST_COUNT = 2 ** 27 - 1;

/** Q_CONTROL with the same mode for acceleration, speed and space. */
export const allIn = (mode: number): number => mode * 0b001_001_001;
export const between = (min: number, max: number): Condition => ({ min, max });

/** Powers the odometer up, and has it measure. */
export async function startOdometer({ lab, kernel }: Pick<EtcsFixtures, 'lab' | 'kernel'>, cycle = 0.1): Promise<void> {
  await lab.powerOn();
  await lab.wait(3);
  await kernel.configure({ cycle });
  await expect(kernel).toBeSent(STATUS, { Q_CMD_OK: DONE });
  await expect(kernel).toBeSent(MEASUREMENT, {}, { within: cycle + 1.5 });
}

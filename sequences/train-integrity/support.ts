import { expect, packets, type Condition, type EtcsFixtures } from 'playwright-etcs';

export const Q_LENGTH = { none: 0, device: 1, driver: 2, lost: 3 };

/** The ids are those of the Dutch ERTMS programme's specification of the train integrity function. */
export const requirements = (...ids: string[]): string[] => ids.map((id) => `@req:Train-integrity/${id}`);

/** Asks for a position report now, and expects this in it. */
export async function expectReport(rbc: EtcsFixtures['rbc'], report: Record<string, Condition>): Promise<void> {
  await rbc.send({ NID_MESSAGE: 24, packets: [packets.positionReportParameters({ when: 'now' })] });
  await expect(rbc).toReceive(136, { packets: [{ NID_PACKET: 0, ...report }] }, { within: 1.5 });
}

/** Has the unit report every second. */
export function reportEverySecond(rbc: EtcsFixtures['rbc']): Promise<void> {
  return rbc.send({ NID_MESSAGE: 24, packets: [packets.positionReportParameters({ everySeconds: 1 })] });
}

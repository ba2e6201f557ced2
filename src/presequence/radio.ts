import { sessionOrder, type BaliseGroup, type Facility } from '../lab';
import { MODES, type Mode, type TrackPacket } from '../language';
import { expectUnit } from './waits';

/** The position that the unit reported last in a message of this number. */
function reportIn({ rbc }: Facility, message: number): { NID_LRBG: number; M_MODE: number } | undefined {
  const packets: readonly object[] = rbc.received(message)?.packets ?? [];
  return packets.find((packet): packet is { NID_LRBG: number; M_MODE: number } => 'M_MODE' in packet);
}

/** Sends an authority (message 3) or other track description (24), once the RBC may refer to the group (SRS 3.6.2.2.2 b). */
export async function describeTrack(
  facility: Facility,
  NID_MESSAGE: 3 | 24,
  lrbg: BaliseGroup,
  packets: TrackPacket[],
): Promise<void> {
  const reported = (): boolean => [136, 157].some((message) => reportIn(facility, message)?.NID_LRBG === lrbg.lrbg);
  await expectUnit(facility, `report balise group ${lrbg.id} as its LRBG`, reported);
  await facility.rbc.send({ NID_MESSAGE, NID_LRBG: lrbg.lrbg, packets });
}

export function expectModeReport(facility: Facility, mode: Mode): Promise<void> {
  return expectUnit(facility, `report ${mode}`, () => reportIn(facility, 136)?.M_MODE === MODES.indexOf(mode));
}

export function expectSession(facility: Facility): Promise<void> {
  return expectUnit(facility, 'establish a session', () => facility.rbc.session && facility.rbc.connected);
}

export function expectNoSession(facility: Facility): Promise<void> {
  return expectUnit(facility, 'terminate its session', () => !facility.rbc.session && !facility.rbc.connected);
}

/** Orders the unit to terminate its session, if it has one (SRS 3.5.5.1 a). */
export async function terminateSession(facility: Facility): Promise<void> {
  const { rbc } = facility;
  if (!rbc.connected) return;
  await expectSession(facility);
  await rbc.send({ NID_MESSAGE: 24, packets: [sessionOrder(rbc, 'terminate')] });
  await expectNoSession(facility);
}

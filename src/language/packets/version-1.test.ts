import { describe, expect, it } from 'vitest';
import { decodeRadio, decodeTelegram, encodeRadio, encodeTelegram, packets, type TrackPacket } from '..';

// prettier-ignore
const header = { Q_UPDOWN: 1, M_VERSION: 17, Q_MEDIA: 0, N_PIG: 0, N_TOTAL: 0, M_DUP: 0, M_MCOUNT: 255, NID_C: 1, NID_BG: 1, Q_LINK: 1 };

const media = {
  telegram: (packet: TrackPacket) => decodeTelegram(encodeTelegram({ ...header, packets: [packet] })),
  message: (packet: TrackPacket) =>
    decodeRadio(encodeRadio({ NID_MESSAGE: 24, T_TRAIN: 0, M_ACK: 0, NID_LRBG: 0, packets: [packet] }, '1.1'), '1.1'),
};
const ssp = (...categories: NonNullable<Parameters<typeof packets.speedProfile>[0]['categories']>) =>
  packets.speedProfile({ speed: 100, length: Infinity, categories });

describe.each(Object.entries(media))('a friendly packet in a %s of version 1', (_, send) => {
  // The codes are those of SRS 6.5.1.5.34, 6.5.1.5.26 and 6.5.1.5.28.
  it.each<[TrackPacket, object]>([
    [ssp({ cantDeficiency: 275, speed: 120 }), { sections: [{ categories: [{ NC_DIFF: 0, V_DIFF: 24 }] }] }],
    [ssp({ cantDeficiency: 130, speed: 120 }), { sections: [{ categories: [{ NC_DIFF: 3 }] }] }],
    [ssp({ category: 'freight P', replaces: true, speed: 80 }), { sections: [{ categories: [{ NC_DIFF: 9 }] }] }],
    [packets.nationalValues({ shuntingSpeed: 20 }), { D_VALIDNV: 0, V_NVSHUNT: 4, Q_NVSRBKTRG: 1 }],
    [packets.modeProfile({ mode: 'SH', from: 10, supervisedStart: true }), { areas: [{ D_MAMODE: 10, M_MAMODE: 1 }] }],
    [packets.plainText({ text: 'a', acknowledgement: { brake: 'service' } }), { Q_TEXTCONFIRM: 2, X_TEXT: 'a' }],
    [
      {
        NID_PACKET: 68,
        Q_DIR: 1,
        Q_SCALE: 1,
        Q_TRACKINIT: 0,
        conditions: [{ D_TRACKCOND: 0, L_TRACKCOND: 1, M_TRACKCOND: 1 }],
      },
      { conditions: [{ M_TRACKCOND: 1 }] },
    ],
  ])('keeps its meaning (%#)', (packet, expected) => {
    expect(send(packet)).toMatchObject({ value: { packets: [expected] } });
  });

  it.each<[RegExp, TrackPacket]>([
    [/packet 27.*replaces: true/, ssp({ category: 'passenger', speed: 80 })],
    [/packet 80.*supervisedStart: true/, packets.modeProfile({ mode: 'OS', from: 0 })],
    [/Limited Supervision/, packets.modeProfile({ mode: 'LS', from: 0, supervisedStart: true })],
    [/packet 206/, packets.trackCondition({ condition: 'sound horn', from: 0, length: 1 })],
    [/Q_NVLOCACC/, packets.nationalValues({ locationAccuracy: 5 })],
    [/Q_CONFTEXTDISPLAY/, packets.plainText({ text: 'a', acknowledgement: { keep: true } })],
    [/Q_TEXTREPORT/, packets.plainText({ text: 'a', acknowledgement: { report: { id: 1, rbc: 1 } } })],
    [/emergency brake/, packets.plainText({ text: 'a', acknowledgement: { brake: 'emergency' } })],
    [/M_AXLELOAD\b/, packets.axleLoadSpeedProfile({ from: 0, length: 1, speeds: { C2: 40 } })],
    [/M_TRACTION/, packets.tractionChange({ at: 0, voltage: 'DC 3 kV' })],
    [/M_AXLELOAD\b/, packets.routeSuitability({ at: 0, axleLoad: 'C2' })],
    [/Q_SUITABILITY/, packets.routeSuitability({ at: 0, gauges: ['GA'] })],
  ])('or is refused with %s', (message, packet) => {
    expect(() => send(packet)).toThrow(message);
  });
});
